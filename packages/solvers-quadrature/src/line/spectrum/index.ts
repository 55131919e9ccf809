import { type Estimate, meetsTolerance } from '@screen/core';
import { type Piece, refine } from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import { type StructureTable, tabulate } from '@screen/structure/internal';
import { fresnelPhase } from '../../fresnel-phase';
import { FRESNEL_SPLIT, type RouteContext, type SpectrumEvaluator, type SplitSpectrum } from '../../route';
import { deferred } from '../fourier-pieces';
import {
  ANALYTIC_AND_FIRST_ORDER,
  ANALYTIC_FACTOR,
  type Branch,
  FIRST_ORDER,
  NOTHING,
  tabulatedGamma,
} from '../kernels';
import { type BranchContext, branchPieces } from './branch';
import { GaussianCore } from './faint-tail/gaussian-core';
import { jumpSpectrum } from './multiple-scattering';
import { planRipples, tailFrom } from './ringing/plan';

/** Beyond this γ, a level exp(−γ) is not worth subtracting. */
const OPAQUE = 30;
/** A Gaussian core whose transform has fallen by more than exp(−DEEP) is treated apart. */
const DEEP = 12;
/** From this depth on, the Gaussian is too wide to matter to the first order in the cusp. */
const UNDAMPED = 1e6;
/** Below this μP(μ), I is too small beside exp(−γ) to be found without subtracting anything. */
const FAINT = 1e-3;
/** How much a relative error in D may be magnified in I. */
const SENSITIVITY = 100;
/** Resolving ripples up to this μ₀r leaves less to their harmonics, at the price of more rounding. */
const LONG_REACH = 400;
/** With nothing subtracted, μI is no better than this. */
const REAL_AXIS_NOISE = 1e-15;
/** The rounding of γ, a second difference, as a share of the pieces that cancel in I. A subtraction magnifies it. */
const NOISE = {
  [NOTHING]: 3e-13,
  [FIRST_ORDER]: 1e-11,
  [ANALYTIC_FACTOR]: 3e-12,
  [ANALYTIC_AND_FIRST_ORDER]: 3e-12,
};
const MAX_PIECES = 400;
const NEAR_MISS = 4;

/** I(μ) = closed + Re[fresnel·exp(iμ²)] + the pieces from the cusps at η = 0 and η = μ. */
interface Decomposition {
  closed: number;
  closedError: number;
  fresnel: number;
  /** The rounding of the pieces at each cusp, as a share of their sizes. */
  noise: { origin: number; mirror: number };
  origin: Piece[];
  /** The pieces at η = μ, turned by the given phase. */
  mirror: (phase: number) => Piece[];
}

/**
 * I(μ) = 2 Re ∫₀^∞ exp(−γ(η, μ) + iμη) dη for any one-dimensional spectrum, on the real axis. The integral
 * runs outwards from the cusps of γ at η = 0 and η = μ, so its cost does not grow with μ.
 */
export class LineSpectrum implements SpectrumEvaluator {
  private readonly table: StructureTable;
  private evaluations = 0;
  private negligible = 0;
  /** The absolute error to reach, by the best guess so far at the answer. */
  private allowed = 0;

  constructor(
    private readonly screen: Screen,
    private readonly context: RouteContext,
    reach?: number,
  ) {
    this.table = tabulate(screen.shape, reach);
  }

  value(mu: number, negligible = 0): Estimate {
    const { screen, context, table } = this;
    let best = this.attempt(mu, negligible);
    const isGood = (slack = 1) =>
      best.error <= slack * negligible || meetsTolerance(best, slack * context.tolerance);
    const consider = (other: Estimate | undefined) => {
      const evaluations = best.evaluations + (other?.evaluations ?? 0);
      best = { ...(other && other.error < best.error ? other : best), evaluations };
    };
    // Where I is lost in rounding, a longer reach only adds more.
    if (!isGood() && table.ripples.length > 0 && best.error <= best.value / 10) {
      consider(new LineSpectrum(screen, context, LONG_REACH).attempt(mu, negligible));
    }
    // One of the many values in an integral is not worth a hundred times the work for a near miss.
    if (!isGood(negligible > 0 ? NEAR_MISS : 1))
      consider(jumpSpectrum(screen, mu, best.value + best.error, negligible, context));
    return best;
  }

  private attempt(mu: number, negligible: number) {
    this.negligible = negligible;
    this.evaluations = 0;
    const phase = fresnelPhase(mu);
    const { closed, closedError, fresnel, noise, origin, mirror } = this.separate(mu) ?? this.whole(mu);
    const known = closed + fresnel * Math.cos(phase);
    const mirrored = mirror(phase);
    const sum = this.sum([...origin, ...mirrored], known);
    const rounding = noise.origin * sizeOf(origin) + noise.mirror * sizeOf(mirrored);
    const value = known + sum.re;
    const error = sum.error + rounding + closedError + this.floor(mu, Math.abs(value), Math.abs(closed));
    // Lags overflow at wavenumbers far outside the stated domain.
    if (!Number.isFinite(value + error)) return { value: 0, error: Infinity, evaluations: this.evaluations };
    // A spectrum is positive, so a negative sum is noise of at least its own size.
    return { value: Math.max(0, value), error: Math.max(error, -2 * value), evaluations: this.evaluations };
  }

  split(mu: number, negligible = 0): SplitSpectrum {
    this.negligible = negligible;
    this.evaluations = 0;
    const parts = this.separate(mu);
    if (!parts) {
      // Only the first order of the Fresnel ripple can be told apart; the rest stays in `smooth`.
      const { value, error, evaluations = 0 } = this.value(mu, negligible);
      const re = -2 * this.density(mu) * Math.exp(-this.gammaAt(mu, 1, 0));
      return { smooth: value - re * Math.cos(fresnelPhase(mu)), re, im: 0, error, evaluations };
    }
    const near = this.sum(parts.origin, parts.closed);
    const rounding = parts.noise.origin * sizeOf(parts.origin);
    const smooth = parts.closed + near.re;
    const { re, im, error } = refine(parts.mirror(0), () => this.allowed / 2, MAX_PIECES);
    const total = near.error + rounding + error + parts.closedError + this.floor(mu, Math.abs(smooth), 0);
    return { smooth, re: parts.fresnel + re, im, error: total, evaluations: this.evaluations };
  }

  /** The whole axis at once, less the first order in γ, whose transform is the weak-scatter spectrum. */
  private whole(mu: number): Decomposition {
    const reference = this.gammaAt(mu, 1, Math.max(0, 1 / mu - mu));
    const context = this.branchContext(mu, false);
    // The first order grows with γ where exp(−γ) itself has died, and would then only add noise.
    const firstOrder = Math.exp(-reference) * this.gammaAt(mu, 1, tailFrom(context.plan, mu) / mu);
    const subtracted = reference < OPAQUE && firstOrder < 10 ? FIRST_ORDER : NOTHING;
    const branch = (side: Branch['side']): Branch => this.branch(mu, side, subtracted, reference);
    const weak = 4 * this.density(mu) * Math.sin(fresnelPhase(mu) / 2) ** 2;
    return {
      closed: subtracted === FIRST_ORDER ? Math.exp(-reference) * weak : 0,
      closedError: 0,
      fresnel: 0,
      noise: { origin: NOISE[subtracted], mirror: NOISE[subtracted] },
      origin: branchPieces(branch(0), 0, context),
      mirror: (phase) => this.mirrorPieces(branch, phase, context),
    };
  }

  /** Each cusp on its own, if they are far enough apart for the ripples of D as well. */
  private separate(mu: number): Decomposition | undefined {
    if (mu < FRESNEL_SPLIT) return undefined;
    const context = this.branchContext(mu, true);
    const { plan } = context;
    if (plan.some(({ averagedFrom }) => averagedFrom < Infinity && 4 * averagedFrom > mu)) return undefined;

    const P = this.density(mu);
    const { tolerance } = this.context;
    const isFaint = P * mu < FAINT && this.gammaAt(mu, 0, 1 / mu) < 1;
    const core = isFaint ? new GaussianCore(this.table, this.screen.U, mu, plan) : undefined;
    const depth = core?.depth ?? 0;
    // Where the analytic factor is nearly constant up to the Abel tail, so is that at the other cusp.
    const isLevel = Math.abs(depth) > tailFrom(plan, mu) ** 2 / 2;
    const negligible = (tolerance * P * mu) / 8;
    const gaussian = isLevel || depth > DEEP ? core?.transform(negligible / 8) : undefined;
    const isDeep =
      gaussian !== undefined &&
      Number.isFinite(gaussian.error) &&
      gaussian.error <= Math.max(REAL_AXIS_NOISE, negligible + (tolerance * gaussian.value) / 8);

    const isDamped = isDeep && depth > 0 && depth < UNDAMPED;
    const smoothed = isDamped ? core?.smoothed((chi) => this.density(chi), mu, plan) : undefined;
    const firstOrder = smoothed ?? (isDeep && isLevel ? P : undefined);
    const origin = !isDeep ? NOTHING : firstOrder === undefined ? ANALYTIC_FACTOR : ANALYTIC_AND_FIRST_ORDER;
    const mirror = isLevel ? ANALYTIC_AND_FIRST_ORDER : NOTHING;

    const reference = isLevel ? this.gammaAt(mu, 1, 0) : 0;
    const damping = smoothed === undefined ? 0 : 1 / (4 * depth);
    return {
      closed: isDeep ? gaussian.value / mu + 2 * (firstOrder ?? 0) : 0,
      closedError: isDeep ? gaussian.error / mu : 0,
      fresnel: isLevel ? -2 * P * Math.exp(-reference) : 0,
      noise: {
        origin: NOISE[origin],
        mirror: NOISE[mirror] * (isLevel ? 1 : Math.min(1, this.gammaAt(mu, 1, 0))),
      },
      origin: branchPieces(this.branch(mu, 0, origin, 0, damping), 0, context),
      mirror: (phase) =>
        this.mirrorPieces((side) => this.branch(mu, side, mirror, reference), phase, context),
    };
  }

  /** Beyond η = μ/2, γ is at least a third of γ(μ, μ): in strong scatter nothing comes from there. */
  private mirrorPieces(branch: (side: 1 | -1) => Branch, phase: number, context: BranchContext): Piece[] {
    const { mu } = branch(1);
    const pieces = () => [
      ...branchPieces(branch(1), phase, context),
      ...branchPieces(branch(-1), phase, context),
    ];
    const least = this.gammaAt(mu, 1, 0) / 3;
    return least < OPAQUE ? pieces() : [deferred((100 / mu) * Math.exp(-least), pieces)];
  }

  private sum(pieces: Piece[], known: number) {
    const allowed = ({ re }: { re: number }) => {
      this.allowed = Math.max(this.negligible, this.context.tolerance * Math.abs(known + re)) / 2;
      return this.allowed;
    };
    return refine(pieces, allowed, MAX_PIECES);
  }

  /** The error that no refinement removes: that of the table, of its lower end, and of rounding. */
  private floor(mu: number, size: number, closed: number): number {
    const { error, low, ripples } = this.table;
    // The ripple of a jump adds up logarithmically at resonance, and with it the rounding of its phase μ₀μ.
    let rounding = 4 * closed;
    for (const ripple of ripples) {
      const folds = Math.min(40, -Math.log(Math.abs(ripple.mu - mu) * mu));
      if (folds <= 0 || mu < FRESNEL_SPLIT) continue;
      const jump = Math.abs(this.screen.U * ripple.series[0]) / mu;
      rounding += 4 * folds * mu * mu * jump * Math.exp(-this.gammaAt(mu, 1, 0) / 3);
    }
    const beyondTable = low.alpha > 2 ? Math.min(1, (mu * low.edge) ** 3) : 0;
    return (
      size * SENSITIVITY * error +
      Math.min(size, 4 * this.density(mu)) * beyondTable +
      Number.EPSILON * rounding
    );
  }

  private branch(
    mu: number,
    side: Branch['side'],
    subtracted: Branch['subtracted'],
    reference: number,
    damping = 0,
  ): Branch {
    return { table: this.table, U: this.screen.U, mu, side, subtracted, reference, damping };
  }

  private branchContext(mu: number, separate: boolean): BranchContext {
    return {
      kernels: this.context.kernels.line,
      plan: planRipples(this.table, mu),
      separate,
      negligible: () => this.allowed / 32,
      spend: (evaluations) => {
        this.evaluations += evaluations;
        this.context.budget.spend(evaluations);
      },
    };
  }

  private density(mu: number): number {
    return this.screen.U * this.screen.shape.density(mu);
  }

  private gammaAt(mu: number, side: Branch['side'], x: number): number {
    return this.screen.U * tabulatedGamma({ table: this.table, mu, side }, x);
  }
}

function sizeOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { re }) => sum + Math.abs(re), 0);
}
