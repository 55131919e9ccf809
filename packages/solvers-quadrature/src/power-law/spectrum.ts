// I(μ) = 2μ Re ∫₀^∞ exp(−a g(t) + iωt) dt for one power law on a line, where t = η/μ, ω = μ² and γ = a g (Rino 2013).
// The path leaves the real axis at the singular points t = 0 and t = 1: by an arc between them and one ray for ω < 12,
// by two rays beyond. After a miss come finer steps, and then the arc for the rays. Manual: method-power-law.md.
import { type Estimate, meetsTolerance } from '@screen/core';
import { size } from '@screen/numerics/internal';
import { regularPowerLawConstant } from '@screen/structure/internal';
import { fresnelPhase } from '../fresnel-phase';
import type { RouteContext, SpectrumEvaluator, SplitSpectrum } from '../route';
import { atMost, Contours, type Integrand } from './contours';
import { differenceAtOne, roughDifference } from './second-difference';

/** From this ω on, t = 0 and t = 1 each have a ray of their own; below it an arc joins them. */
const SEPARATE = 12;
/** Past this ω the arc and its ray cancel too closely to be worth a try. */
const LONGEST_ARC = 1e6;
const MAX_ATTEMPTS = 4;
/** Terms that are this small may have been flushed to 0. */
const UNDERFLOW = 1e-300;

/** One wavenumber. */
interface Point {
  readonly mu: number;
  /** ω = μ² */
  readonly frequency: number;
  /** a */
  readonly strength: number;
  /** ln t where the exponential has turned by a radian. */
  readonly turn: number;
  /** g there. */
  readonly reference: number;
  /** ln t where t·exp(−a g) peaks, if that comes before the turn. */
  readonly core: number;
}

export class PowerLawSpectrum implements SpectrumEvaluator {
  private readonly alpha: number;
  private readonly constant: number;
  private readonly contours: Contours;
  /** A lower bound on g from t = 1 outwards. */
  private readonly leastOutside: number;

  constructor(
    private readonly U: number,
    p: number,
    private readonly context: RouteContext,
  ) {
    const alpha = p - 1;
    this.alpha = alpha;
    this.constant = U * regularPowerLawConstant(1, p);
    this.contours = new Contours(alpha, context);
    this.leastOutside = 0.9 * (alpha < 1 ? 2 / (2 - alpha) : differenceAtOne(alpha));
  }

  value(mu: number): Estimate {
    const point = this.locate(mu);
    if (point.frequency < SEPARATE) return this.refine((level) => this.joined(point, level));
    const rays = this.refine((level) => recombine(this.separate(point, level), mu));
    if (meetsTolerance(rays, this.context.tolerance) || point.frequency > LONGEST_ARC) return rays;
    // The rays cancel at a Fresnel null in weak scatter, and for steep slopes can leave their valley.
    const arc = this.refine((level) => this.joined(point, level));
    const { value, error } = arc.error < rays.error ? arc : rays;
    return { value, error, evaluations: (rays.evaluations ?? 0) + (arc.evaluations ?? 0) };
  }

  split(mu: number): SplitSpectrum {
    const point = this.locate(mu);
    return this.refine((level) => this.separate(point, level));
  }

  private locate(mu: number): Point {
    const { alpha } = this;
    const logMu = Math.log(mu);
    const strength = this.constant * Math.exp(alpha * logMu);
    const power = Math.min(alpha, 2);
    const peak = -Math.log((2 * power * strength) / Math.max(1, 2 - alpha)) / power;
    const turn = -2 * logMu;
    const reference = roughDifference(alpha, turn);
    return { mu, frequency: mu * mu, strength, turn, reference, core: Math.min(peak, turn, 0) };
  }

  /** Moves to finer contours, by as much as cancellation has cost, until the tolerance is met. */
  private refine<Result extends Estimate>(attempt: (level: number) => Result): Result {
    const { tolerance, budget } = this.context;
    let level = 0;
    let best = attempt(level);
    let evaluations = best.evaluations ?? 0;
    for (let n = 1; n < MAX_ATTEMPTS && best.error > tolerance * best.value; n++) {
      if (best.error === Infinity) break;
      const finer = this.contours.finerLevel(level, best.error / (tolerance * Math.abs(best.value)));
      if (finer === level) break;
      level = finer;
      const next = attempt(level);
      evaluations += next.evaluations ?? 0;
      if (next.error < best.error) best = next;
    }
    budget.spend(evaluations);
    return level === 0 ? best : { ...best, evaluations };
  }

  /**
   * An arc from 0 to 1 and a ray from 1. The tangent to exp(−a g) at the reference value of g is
   * taken out: its transform is the weak-scatter spectrum, damped.
   */
  private joined(point: Point, level: number): Estimate {
    const { mu, frequency, strength, turn, core } = point;
    const { plateau } = this.contours;
    const reference = plateau || point.reference;
    const rule = this.contours.rule(level, strength, turn, false);
    const { precision } = rule;
    const damping = Math.exp((this.alpha / 2 - 1) * turn - strength * reference);
    const weak = 2 * this.U * (Math.sin(frequency / 2) / frequency) ** 2 * damping;
    const inside: Integrand = { strength, frequency, reference, linear: 1, power: 1 };
    const outside: Integrand = { strength, frequency, reference: reference - plateau, linear: 1, power: 1 };
    const beyond = this.beyond(point, Math.min(reference, this.leastOutside));
    const alive = beyond > precision * this.coreSize(point);
    const outer = alive ? rule.integrate('outer', outside, Math.min(turn, 0), turn, weak) : atMost(beyond);
    const arc = rule.integrate('arc', inside, core, alive ? Math.max(0, -turn) : core, weak + outer.re);
    // The phase ω is rounded.
    const turning =
      Number.EPSILON *
      (this.U * damping * Math.abs(Math.sin(frequency) / frequency) + frequency * size(outer));
    const error = arc.error + outer.error + turning;
    return finish(mu, weak + arc.re + outer.re, error, arc.evaluations + outer.evaluations);
  }

  /**
   * A ray from 0 for the smooth part and one from 1 for the Fresnel oscillation. Where g starts as ct², the
   * Gaussian exp(−act²) is taken out, since the tail of I can be 1e-24 of its integrand.
   */
  private separate(point: Point, level: number): Estimate & SplitSpectrum {
    const { mu, frequency, strength, turn, core } = point;
    const rule = this.contours.rule(level, strength, turn, true);
    const { precision } = rule;
    const width = strength * this.contours.curvature;
    const gaussian =
      width && (Math.sqrt(Math.PI / width) / 2) * Math.exp((-frequency / (4 * width)) * frequency);
    const reference = width === 0 && strength * point.reference > 1 ? point.reference : 0;
    const alive = reference > 0 && this.beyond(point, reference) > precision * this.coreSize(point);
    const plain: Integrand = { strength, frequency, reference: 0, linear: 0, power: 1 + this.alpha };
    const integrand: Integrand =
      reference > 0 ? { strength, frequency, reference, linear: 0, power: 1 } : plain;
    const origin = rule.integrate('origin', integrand, core, alive ? turn : core, gaussian);
    const smooth = gaussian + origin.re;
    const bound = this.beyond(point, this.leastOutside);
    const fresnel =
      bound > precision * Math.abs(smooth)
        ? rule.integrate('fresnel', plain, turn, turn, smooth)
        : atMost(bound);
    const evaluations = origin.evaluations + fresnel.evaluations;
    const { value, error } = finish(mu, smooth, origin.error + fresnel.error, evaluations);
    if (error === Infinity) return { value, smooth: value, re: 0, im: 0, error, evaluations };
    return { value, smooth: value, re: -2 * mu * fresnel.re, im: -2 * mu * fresnel.im, error, evaluations };
  }

  /** A bound on the integral over the parts of a contour where Re g ≥ `level`. */
  private beyond({ strength, frequency }: Point, level: number): number {
    return (Math.exp(-strength * level) * 10 * (1 + strength * level)) / frequency;
  }

  /** A cautious guess at the integral around t = 0 in strong scatter. */
  private coreSize({ core }: Point): number {
    return 1e-3 * Math.exp(core - 1 / this.alpha);
  }
}

function finish(mu: number, integral: number, error: number, evaluations: number): Estimate {
  const value = 2 * mu * integral;
  const total = 2 * mu * error + rounding(value) + (1 + mu) * UNDERFLOW;
  return Number.isFinite(total)
    ? { value, error: total, evaluations }
    : { value: 0, error: Infinity, evaluations };
}

/** What the rounding of a and ω, and of the exponents that they enter, does to a value. */
function rounding(value: number): number {
  return Math.abs(value) * Number.EPSILON * (16 + 2 * Math.abs(Math.log(Math.abs(value) || 1)));
}

function recombine({ smooth, re, im, error, evaluations }: SplitSpectrum, mu: number): Estimate {
  if (re === 0 && im === 0) return { value: smooth, error, evaluations };
  const phase = fresnelPhase(mu);
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  const value = smooth + re * cos - im * sin;
  // Rounding that both parts share cancels with them at a Fresnel null.
  const shared = rounding(value) - rounding(smooth);
  const turning = Number.EPSILON * Math.abs(phase * (re * sin + im * cos));
  return { value, error: error + shared + turning, evaluations };
}
