import { type Complex, ONE, scale, shift, size, subtract } from '@screen/numerics/internal';
import type { Screen } from '@screen/structure';
import { regularPowerLawConstant } from '@screen/structure/internal';
import type { RouteContext } from '../route';
import type { Expansion, Integral, RatioRow } from './kernels';
import { radialExpansions } from './radial-integral';
import { differenceAtOne, smallRatioSeries } from './second-difference';

const MAX_ACCURACY = 36;
// Empirical, like the steps below. `npm run validate -- power-law` compares the errors with the tightest solve.
/** What h at a complex angle can add to the phase of b. */
const ANGLE_PHASE = 0.2;
/** At a complex b, what a series leaves out can be many times its next term. */
const SERIES_MARGIN = 3.5;

/** Integrals over the ratio t = |η|/|μ|, each at one angle between η and μ. */
export class Rows {
  /** Steps are chosen for an error of e^−accuracy times the magnitude of a sum. */
  readonly accuracy: number;
  readonly alpha: number;
  private readonly logStrength: number;
  /** h t^−β falls as t to this power. */
  private readonly decay: number;
  private readonly expansions: readonly Expansion[];

  constructor(
    { dim, U }: Screen,
    p: number,
    tolerance: number,
    private readonly context: RouteContext,
  ) {
    this.alpha = p - dim;
    const beta = this.alpha / 2;
    this.logStrength = Math.log(U) + Math.log(regularPowerLawConstant(dim, p));
    this.decay = Math.min(beta, 2 - beta);
    // The real part that is wanted can be as little as `decay` of the whole, and less in saturation.
    const wanted = (Math.min(tolerance, 1e-2) * this.decay) / Math.max(1, this.logStrength / 2);
    this.accuracy = Math.min(MAX_ACCURACY, (dim === 1 ? 2 : 3 + beta) - Math.log(wanted));
    const phase = (Math.PI / 2) * beta + (dim - 1) * ANGLE_PHASE;
    const { powerLaw } = context.kernels;
    this.expansions = radialExpansions(dim, beta, phase, this.accuracy + SERIES_MARGIN, powerLaw);
  }

  /**
   * ∫₀¹ F(b) dt/t with b = U C h t^−β k^−β, as a function of ln k, at the angle of this versine.
   * At a small angle h has a cusp that wide at t = 1; it is resolved down to the width `finest`.
   */
  atAngle(versine: Complex, finest: number): (logFrequency: Complex) => Integral {
    const { alpha, decay, accuracy, expansions } = this;
    const { budget, kernels } = this.context;
    const series = smallRatioSeries(alpha, subtract(ONE, versine));
    const step = 8 / (accuracy + 2);
    const cusp = Math.min(
      1,
      Math.max(Math.sqrt(2 * size(versine)), finest, Math.exp(-accuracy / (2 + alpha))),
    );
    const low = Math.log(decay * cusp) - 2;
    const first = low - Math.log(accuracy);
    const logPeak = Math.log(differenceAtOne(alpha));
    return (logFrequency) => {
      const offset = shift(scale(logFrequency, -alpha / 2), this.logStrength);
      // Beyond `high`, b is so small that F is linear in it.
      const top = Math.max(0, offset.re + logPeak + alpha);
      const high = top + Math.log1p(top) + 2;
      const count = 2 * Math.ceil((high + Math.log(accuracy) - first) / step / 2 + 0.5);
      const row: RatioRow = { alpha, versine, series, offset, decay, low, high, first, step, count };
      budget.spend(count);
      const { re, im, imbalance, magnitude, truncation } = kernels.powerLaw.ratioSum(row, expansions);
      // Outside its series for small b, F is rounded in absolute terms.
      const reach = offset.re + logPeak - expansions[0].to;
      const noise = 16 * Number.EPSILON * Math.max(1, (alpha / 2) ** 2);
      const rounding = reach > 0 ? noise * (1 + Math.min(reach + 0.5, 3) / decay) : 0;
      const error = this.ruleError(imbalance, magnitude) + truncation + rounding;
      return { re, im, error, evaluations: count };
    };
  }

  /** Roughly the length in ln t over which b is large and F = −1. */
  saturatedLength(frequency: number): number {
    return Math.max(0, this.logStrength - (this.alpha / 2) * Math.log(frequency)) / this.decay;
  }

  /** Halving the step squares the error. The imbalance can vanish by chance, so the design error stays. */
  ruleError(imbalance: number, magnitude: number): number {
    const measured = imbalance && (imbalance / magnitude) * imbalance;
    return measured + (Math.exp(-this.accuracy) + 6 * Number.EPSILON) * magnitude;
  }
}
