import type { Complex } from '@screen/numerics/internal';

/** A trapezoid sum, and what is needed to judge it. */
export interface TrapezoidSum extends Complex {
  /** The even nodes less the odd ones: the error of the rule with twice the step. */
  readonly imbalance: number;
  /** The sum of the sizes of the terms. */
  readonly magnitude: number;
  /** A bound on what the ends leave out. */
  readonly truncation: number;
  readonly evaluations: number;
}

export interface Integral extends Complex {
  readonly error: number;
  readonly evaluations: number;
}

/** A path in t = η/μ, with nodes at s = exp(j·step + i·angle), and g on it as base + deviation. */
export interface Contour {
  /**
   * - `origin`: t = s; the base is `curvature`·t².
   * - `arc`: t = s/(1 + s), from 0 to 1; no base.
   * - `outer`: t = 1 + s; the base is `plateau`.
   * - `fresnel`: t = 1 + s, with the phase counted from t = 1; the base is g, and the sum is g
   *   continued from t < 1.
   */
  readonly path: 'origin' | 'arc' | 'outer' | 'fresnel';
  readonly alpha: number;
  readonly series: readonly number[];
  /** 0, or the whole coefficient of t² in g. */
  readonly curvature: number;
  /** 0, or the limit of g for large t. */
  readonly plateau: number;
  readonly angle: number;
  readonly step: number;
}

/**
 * ∫ exp(iωt − a(base + r)) (e^z − 1 − `linear`·z) dt, with z = −a(deviation − r). It covers
 * `from` ≤ ln|s| ≤ `to`, and goes on until each end is negligible or geometric.
 */
export interface PathIntegrand {
  /** a */
  readonly strength: number;
  /** ω */
  readonly frequency: number;
  /** r */
  readonly reference: number;
  readonly linear: 0 | 1;
  readonly from: number;
  readonly to: number;
  /** The terms go as |s| to this power for small s. */
  readonly power: number;
  /** An end may leave out the larger of `floor` and `precision` times the magnitude. */
  readonly precision: number;
  readonly floor: number;
}

/** For `from` ≤ Re ℓ < `to`: z^lowest Σ c[k] z^k, with z = exp(rate·(ℓ − origin)). */
export interface Expansion {
  readonly from: number;
  readonly to: number;
  readonly origin: number;
  readonly rate: Complex;
  readonly lowest: number;
  /** re, im, re, im, … */
  readonly coefficients: readonly number[];
}

/**
 * ∫₀¹ F(b) dt/t, with ln b = offset + ln g(t) − β ln t, at one angle between η and μ. The nodes are
 * v = first + j·step, with t^−decay = 1 + exp(v − exp(low − v) + exp(v − high)).
 */
export interface RatioRow {
  readonly alpha: number;
  /** 1 − cos θ */
  readonly versine: Complex;
  readonly series: readonly number[];
  readonly offset: Complex;
  readonly decay: number;
  readonly low: number;
  readonly high: number;
  readonly first: number;
  readonly step: number;
  /** Even. */
  readonly count: number;
}

export interface PowerLawKernels {
  /** What depends on the contour alone is computed once for all its sums. */
  contourSum(contour: Contour): (integrand: PathIntegrand) => TrapezoidSum;
  /** F is the sum of the expansions. */
  ratioSum(row: RatioRow, expansions: readonly Expansion[]): TrapezoidSum;
  /** Replaces each x > 0 by ln Γ(x). */
  logGamma(values: number[]): void;
  /** Γ(iy) Γ(dim − iβy) step/2π at y = (k + ½)·step, for −count ≤ k < count: re, im, re, im, … */
  mellinSamples(dim: number, beta: number, step: number, count: number): number[];
}
