import type { RouteContext } from '../route';
import { type Complex, ONE } from './complex';
import type { Contour, TrapezoidSum, Walk } from './kernels';
import { roughDifference, smallRatioSeries } from './second-difference';

export interface Integral extends Complex {
  readonly error: number;
  readonly evaluations: number;
}

export const NOTHING: Integral = { re: 0, im: 0, error: 0, evaluations: 0 };

/** Each level is this many e-folds more accurate than the last. */
const LEVEL_GAIN = 4;
const MAX_ACCURACY = 38;
/** Closer to 2 than this, the t² term of g is too like the t^α term to be taken out, or to need it. */
const GAUSSIAN_SLOPE = 2.1;
const STEEP = Math.PI / 3;

/** The trapezoid rule on the four paths, at one angle and step. */
class Rule {
  readonly precision: number;
  private readonly step: number;
  /** The error as a fraction of that with twice the step. */
  private readonly gain: number;
  private readonly sums: Partial<Record<Contour['path'], (walk: Walk) => TrapezoidSum>> = {};

  constructor(
    private readonly family: Contours,
    private readonly angle: number,
    accuracy: number,
  ) {
    // In ln s the integrand is bounded from the real axis to twice the angle, so the error falls as
    // exp(−2π·angle/step), times a power of the step that grows with α.
    const exponent = accuracy + 3 + 2 * family.alpha;
    this.step = (2 * Math.PI * angle) / exponent;
    this.gain = 2 ** (3 + family.alpha) * Math.exp(-exponent / 2);
    this.precision = Math.exp(-accuracy);
  }

  integrate(path: Contour['path'], walk: Walk): Integral {
    const { alpha, series, curvature, context } = this.family;
    const { angle, step } = this;
    this.sums[path] ??= context.kernels.powerLaw.contourSum({ path, alpha, series, curvature, angle, step });
    const { re, im, imbalance, magnitude, truncation, evaluations } = this.sums[path](walk);
    const rounding = 8 * Number.EPSILON * (1 + 0.2 / (4 - alpha)) * magnitude;
    return { re, im, error: this.gain * imbalance + truncation + rounding, evaluations };
  }
}

/** The rules for one slope. Wavenumbers that use the same rule share the values of g. */
export class Contours {
  readonly series: readonly number[];
  /** The coefficient of t² in g where that is the leading term, otherwise 0. */
  readonly curvature: number;
  private readonly baseAccuracy: number;
  private readonly rules: Rule[] = [];

  constructor(
    readonly alpha: number,
    readonly context: RouteContext,
  ) {
    this.series = smallRatioSeries(alpha, ONE);
    this.curvature = alpha > GAUSSIAN_SLOPE ? (alpha * (alpha - 1)) / (alpha - 2) : 0;
    this.baseAccuracy = Math.min(MAX_ACCURACY, 2.5 + alpha - Math.log(Math.min(context.tolerance, 1e-2)));
  }

  /**
   * Re g ≥ 0 up to twice the shallow angle. Beyond it exp(−a g) grows, so the steep angle, which
   * needs fewer nodes, serves only where exp(iωt), with ω = e^−turn, dies first.
   */
  rule(level: number, strength: number, turn: number): Rule {
    const accuracy = this.baseAccuracy + LEVEL_GAIN * level;
    const steep = strength * roughDifference(this.alpha, turn + Math.log(2 * accuracy)) < accuracy / 4;
    const index = 2 * level + (steep ? 1 : 0);
    const angle = steep ? STEEP : Math.PI / 4 / Math.min(Math.max(this.alpha, 1), 2);
    this.rules[index] ??= new Rule(this, angle, accuracy);
    return this.rules[index];
  }

  /** The level that should cut the error by the factor `excess`, or the finest there is. */
  finerLevel(level: number, excess: number): number {
    const finest = Math.floor((MAX_ACCURACY - this.baseAccuracy) / LEVEL_GAIN);
    return Math.min(finest, level + Math.ceil(Math.log(2 * excess) / LEVEL_GAIN));
  }
}
