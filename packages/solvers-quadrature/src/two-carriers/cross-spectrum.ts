// I₁₂(μ) = 2 ∫₀^∞ exp(−γ₁₂) cos μη dη, as an Abel limit. The expansion of exp(−γ₁₂) to first order about a distant
// value γ₀ has the transform exp(−γ₀) · 4 a P sin(μ²/2) sin(bμ²/2). Only the remainder is integrated: it is small in
// weak scatter, and holds the ringing of a break to second order alone.
import type { Estimate } from '@screen/core';
import type { SecondCarrier } from '@screen/core/internal';
import { type Complex, complex, rotate } from '@screen/numerics/internal';
import type { ComplexIntegral } from '@screen/quadrature';
import { PANEL_SIZE, type Piece, refine, tailWidth } from '@screen/quadrature/internal';
import { exponentialGap } from '@screen/special-functions/internal';
import type { Screen } from '@screen/structure';
import { coreBelow, fourierPieces, TAIL_START } from '../line/fourier-pieces';
import type { PanelSampler } from '../line/panel';
import { deferred } from '../pieces';
import type { RouteContext } from '../route';
import { CrossGamma } from './cross-gamma';
import { remainder } from './kernels';

/** The part of I₁₂ that comes from the lags around one cusp or both: Re[amplitude · exp(i · chirp · μ²)]. */
export interface Wave {
  readonly cusps: readonly Cusp[];
  readonly chirp: number;
}

export type Cusp = 'inner' | 'outer';

const WHOLE: Wave = { cusps: ['inner', 'outer'], chirp: 0 };
/** In radians: as far as `MAX_PIECES` can follow the ringing of a break. */
const LATEST_TAIL = 64 * TAIL_START;
/** Empirical: how far the relative error of D is magnified in each piece. The tests hold the error against the reference rows. */
const SENSITIVITY = 100;
/** A branch of more radians than this ends in an Abel tail, like the last, and not at a cut. */
const LONG_BRANCH = 225;
/** Below this share of the one-carrier spectra, roughly, the tolerance is relative to that share and not to I₁₂. */
const FAINT = 1e-6;
const MAX_PIECES = 400;

/** The cross-spectrum at one wavenumber. */
export class CrossSpectrum {
  readonly gamma: CrossGamma;
  /** The least γ₁₂, and how far γ₁₂ strays from γ₀: both as seen at η = 0, at the cusps and far out. */
  readonly least: number;
  readonly spread: number;
  private readonly reference: number;

  constructor(
    private readonly screen: Screen,
    private readonly carrier: SecondCarrier,
    readonly mu: number,
    private readonly context: RouteContext,
    /** In radians beyond the outer cusp. */
    private readonly tailStart = TAIL_START,
  ) {
    const gamma = new CrossGamma(screen, carrier, mu);
    this.gamma = gamma;
    // In the middle of the panel that stands for the tail.
    this.reference = gamma.at(gamma.outer + (tailStart + tailWidth(1) / 2) / mu);
    const seen = [gamma.atZero, gamma.at(gamma.inner), gamma.at(gamma.outer), this.reference];
    this.least = Math.min(...seen);
    this.spread = Math.max(...seen) - this.least;
  }

  /** I₁₂ itself. Beside a break of P the tail is moved outwards, while what it misses of the ringing matters. */
  value(): Estimate {
    const { screen, carrier, mu, context, tailStart } = this;
    const allowed = (value: number) => (context.tolerance * Math.abs(value)) / 2;
    const { re, error } = this.sum(WHOLE, (sum) => allowed(sum.re));
    const missed = this.resonance();
    const scale = Math.max(Math.abs(re), FAINT * Math.min(this.envelope(0) * Math.min(1, mu ** 4), 1 / mu));
    const own = { value: re, error: error + missed, scale };
    if (missed <= Math.max(error, allowed(re)) || tailStart >= LATEST_TAIL) return own;
    const later = new CrossSpectrum(screen, carrier, mu, context, 4 * tailStart).value();
    return later.error < own.error ? later : own;
  }

  /** The amplitude of one wave, to an absolute error. */
  amplitude(wave: Wave, allowed: number): ComplexIntegral {
    return this.sum(wave, () => allowed);
  }

  private sum(wave: Wave, allowed: (sum: Complex) => number): ComplexIntegral {
    const { mu, gamma } = this;
    const first = this.firstOrder(wave);
    // The remainder is at most exp(−least) spread²/2, and adds up over the cusps and a few radians beyond.
    const bound = Math.exp(-this.least) * this.spread ** 2 * (gamma.outer + 4 / mu);
    // The rounding of the Fresnel phase moves both waves.
    const turned =
      Number.EPSILON * mu * gamma.outer * Math.min(1, mu * gamma.outer) * this.envelope(this.least);
    const rounding = SENSITIVITY * gamma.table.error * (Math.abs(first.re) + Math.abs(first.im)) + 4 * turned;
    const known = { re: first.re, im: first.im, error: rounding, split: undefined };
    const pieces = [known, deferred(bound, () => this.remainderPieces(wave))];
    return refine(pieces, allowed, MAX_PIECES);
  }

  /** The amplitude 2aP of each wave in weak scatter, damped by exp(−gamma). */
  private envelope(gamma: number): number {
    const { screen, carrier, mu } = this;
    return 2 * carrier.a * screen.U * screen.shape.density(mu) * Math.exp(-gamma);
  }

  private firstOrder({ cusps, chirp }: Wave): Complex {
    const { mu, gamma } = this;
    const { b } = this.carrier;
    const envelope = this.envelope(this.reference);
    // The product keeps its digits as μ → 0, where the two waves cancel.
    if (cusps.length === 2 && chirp === 0)
      return complex(2 * envelope * Math.sin((mu * mu) / 2) * Math.sin((b * mu * mu) / 2));
    let [re, im] = [0, 0];
    for (const cusp of cusps) {
      const term = rotate(complex(cusp === 'inner' ? envelope : -envelope), mu * (gamma[cusp] - chirp * mu));
      re += term.re;
      im += term.im;
    }
    return { re, im };
  }

  /** Each cusp has the lags on either side of it: from η = 0 to half way between the two, and from there to ∞. */
  private remainderPieces({ cusps, chirp }: Wave): Piece[] {
    const { inner, outer } = this.gamma;
    const halfGap = (outer - inner) / 2;
    const phaseAt = (eta: number) => this.mu * (eta - chirp * this.mu);
    const pieces = cusps.flatMap((cusp) => {
      const [eta, before, after] = cusp === 'inner' ? [inner, inner, halfGap] : [outer, halfGap, Infinity];
      return [...this.branch(eta, -1, before, phaseAt(eta)), ...this.branch(eta, 1, after, phaseAt(eta))];
    });
    // A cut in the range leaves an end-point term with a phase of its own. It is handed to the wave beyond the cut,
    // whose own term it cancels. At η = 0 it is imaginary, and so no part of I₁₂.
    const endTerm = (eta: number, sign: number): Piece => {
      const { re, im } = rotate(this.endPointTerm(eta), phaseAt(eta));
      return { re: sign * re, im: sign * im, error: 0, split: undefined };
    };
    if (cusps.length === 1 && !this.isLong(halfGap))
      pieces.push(endTerm(inner + halfGap, cusps[0] === 'inner' ? 1 : -1));
    if (cusps[0] === 'inner' && chirp > 0 && !this.isLong(inner)) pieces.push(endTerm(0, -1));
    return pieces;
  }

  private isLong(length: number): boolean {
    return this.mu * length > (LONG_BRANCH * this.tailStart) / TAIL_START;
  }

  /** 2 ∫ remainder · exp(iμη) dη over `length` on one `side` of a cusp, where μη counts as `phase`. */
  private branch(cusp: number, side: 1 | -1, length: number, phase: number): Piece[] {
    const { mu, gamma, reference, context } = this;
    const branch = { gamma, reference, cusp, side };
    // The variable is y = μ |η − cusp|.
    const sample: PanelSampler = (spacing, from, to) => {
      context.budget.spend(PANEL_SIZE);
      return context.kernels.line.crossBranch(branch, spacing, from, to);
    };
    // Over a long branch the phase is common to all pieces, and its rounding counts in `sum`.
    const noise = SENSITIVITY * gamma.table.error + Number.EPSILON * Math.min(mu * gamma.outer, LONG_BRANCH);
    const cos = (2 / mu) * Math.cos(phase);
    const sin = (2 / mu) * Math.sin(phase);
    const place = (piece: Piece) => {
      const { re } = piece;
      const im = side * piece.im;
      piece.re = re * cos - im * sin;
      piece.im = re * sin + im * cos;
      piece.error = (2 / mu) * (piece.error + noise * (Math.abs(re) + Math.abs(im)));
      return piece;
    };
    // The first panel ends before γ₁₂ has grown by 1, and before the next cusp.
    const reach = Math.min(1, mu * Math.min(length, gamma.outer - gamma.inner));
    const growth = (y: number) => gamma.at(cusp + (side * y) / mu) - gamma.at(cusp);
    const core = this.spread < 1 ? reach : coreBelow(reach, 1e-12 * reach, growth);
    const abel = this.isLong(length);
    const fastest = gamma.table.ringings.at(-1)?.mu ?? 0;
    // Ringing far slower than cos μη adds up to little, even where a panel does not follow it.
    const turn = (from: number, to: number) => (4 * fastest > mu ? (fastest * (to - from)) / mu : 0);
    const range = {
      core,
      end: abel ? this.tailStart : mu * length,
      abel,
      limit: 0.8 * mu * length,
      hidesRinging: fastest > 0,
      edges: [],
      turn,
    };
    return fourierPieces(sample, range, place);
  }

  /** 2 ∫ remainder · exp(iμx) dx from η onwards, by parts: (2i/μ) Σ (i/μ)ⁿ f⁽ⁿ⁾, from differences of step 1/μ. */
  private endPointTerm(eta: number): Complex {
    const [f2, f1, f, g1, g2] = [-2, -1, 0, 1, 2].map((step) =>
      remainder(this.gamma.at(Math.abs(eta + step / this.mu)), this.reference),
    );
    const [first, second] = [(g1 - f1) / 2, g1 - 2 * f + f1];
    const [third, fourth] = [(g2 - f2) / 2 - 2 * first, g2 - 2 * f + f2 - 4 * second];
    const factor = 2 / this.mu;
    return complex(factor * ((7 / 6) * third - first), factor * (f - second + (13 / 12) * fourth));
  }

  /**
   * A bound on what the tail, which takes the remainder to be smooth, misses of the ringing cos μ₀η. That stays in step
   * with cos μη over 1/|μ − μ₀|. Its share of the remainder is the change of exp(−γ₁₂) from γ₀. In an integral over μ it cancels.
   */
  private resonance(): number {
    const { mu, gamma, reference } = this;
    const { inner, outer, weight } = gamma;
    const from = outer + this.tailStart / mu;
    let sum = 0;
    for (const ringing of gamma.table.ringings) {
      if (ringing.mu < mu / 2 || ringing.mu > 2 * mu) continue;
      const height =
        weight * ringing.amplitude(from) * Math.min(2, (ringing.mu ** 2 * (outer ** 2 - inner ** 2)) / 2);
      const inStep = 1 / Math.max(Math.abs(mu - ringing.mu), Number.EPSILON * mu);
      const change =
        Math.abs(exponentialGap(gamma.at(2 * from + inStep), reference)) + Math.exp(-reference) * height;
      // The height falls as 1/η at the slowest.
      sum += 2 * height * change * from * Math.log1p(inStep / from);
    }
    return sum;
  }
}
