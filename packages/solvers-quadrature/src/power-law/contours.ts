import { ONE } from '@screen/numerics/internal';
import type { RouteContext } from '../route';
import type { Contour, Integral, PathIntegrand, TrapezoidSum } from './kernels';
import { roughDifference, smallRatioSeries } from './second-difference';

export type Integrand = Pick<PathIntegrand, 'strength' | 'frequency' | 'reference' | 'linear' | 'power'>;

/** Where Re g ≥ 0: right at any strength. */
const SHALLOW = 0;
/** Wider, so with fewer nodes, where exp(iωt) dies before exp(−a g) can grow. */
const STEEP = 1;
/** For α > 2 the g of t < 1, continued far past 1, turns negative near the real axis. */
const NARROW = 2;

function sector(shape: number, alpha: number): Sector {
  if (shape === STEEP) return [0, (2 * Math.PI) / 3];
  return [shape === NARROW ? Math.PI / 8 : 0, Math.PI / 2 / Math.min(Math.max(alpha, 1), 2)];
}

/** An integral that is too small to be worth its nodes. */
export function atMost(error: number): Integral {
  return { re: 0, im: 0, error, evaluations: 0 };
}

// Empirical, like the steps below. `npm run validate -- power-law` compares the errors with the tightest solve.
/** Each level is this many e-folds more accurate than the last. */
const LEVEL_GAIN = 4;
const MAX_ACCURACY = 38;
/** Closer to 2 than this, the t² term of g is too like the t^α term to be taken out, or to need it. */
const GAUSSIAN_SLOPE = 2.1;
/** Below this, rounding in g less its limit would swamp the spectrum at small μ. */
const PLATEAU_SLOPE = 1.4;

/** Angles of ln s between which the integrand is bounded. The nodes lie midway. */
type Sector = readonly [low: number, high: number];

/** The trapezoid rule on the four paths, at one angle and step. */
class Rule {
  readonly precision: number;
  private readonly angle: number;
  private readonly step: number;
  /** The error as a fraction of that with twice the step. */
  private readonly gain: number;
  private readonly sums: Partial<Record<Contour['path'], (integrand: PathIntegrand) => TrapezoidSum>> = {};

  constructor(
    private readonly family: Contours,
    [low, high]: Sector,
    accuracy: number,
  ) {
    // The error falls as exp(−π·width/step), times a power of the step that grows with α.
    const exponent = accuracy + 3 + 2 * family.alpha;
    this.angle = (low + high) / 2;
    this.step = (Math.PI * (high - low)) / exponent;
    this.gain = 2 ** (2 + 2 * family.alpha) * Math.exp(-exponent / 2);
    this.precision = Math.exp(-accuracy);
  }

  /** Covers at least `from` ≤ ln|s| ≤ `to`. The result will be added to about `rest`. */
  integrate(path: Contour['path'], integrand: Integrand, from: number, to: number, rest: number): Integral {
    const { strength, frequency, reference, linear, power } = integrand;
    const { alpha, series, curvature, plateau, context } = this.family;
    const { angle, step, precision } = this;
    const floor = precision * Math.abs(rest);
    const onPath = { strength, frequency, reference, linear, from, to, power, precision, floor };
    const contour = { path, alpha, series, curvature, plateau, angle, step };
    this.sums[path] ??= context.kernels.powerLaw.contourSum(contour);
    const { re, im, imbalance, magnitude, truncation, evaluations } = this.sums[path](onPath);
    // Towards α = 4 the terms in t^α and t⁴ cancel.
    const rounding = 8 * Number.EPSILON * Math.max(1, 1.2 / (4 - alpha)) * magnitude;
    // Both measures can vanish by chance, so the error is never put below the one aimed at.
    const error = Math.max(this.gain * imbalance + truncation, precision * Math.abs(re)) + rounding;
    return { re, im, error, evaluations };
  }
}

/** The rules for one slope. Wavenumbers that use the same rule share the values of g. */
export class Contours {
  readonly series: readonly number[];
  /** The coefficient of t² in g where that is the leading term, otherwise 0. */
  readonly curvature: number;
  /** The limit of g for large t where g nears it quickly, otherwise 0. */
  readonly plateau: number;
  private readonly baseAccuracy: number;
  private readonly rules: Rule[] = [];

  constructor(
    readonly alpha: number,
    readonly context: RouteContext,
  ) {
    this.series = smallRatioSeries(alpha, ONE);
    this.curvature = alpha > GAUSSIAN_SLOPE ? (alpha * (alpha - 1)) / (alpha - 2) : 0;
    this.plateau = alpha < PLATEAU_SLOPE ? 2 / (2 - alpha) : 0;
    this.baseAccuracy = Math.min(MAX_ACCURACY, 2.5 + alpha - Math.log(Math.min(context.tolerance, 1e-2)));
  }

  /** The rule for a wavenumber with the given a, and ω = e^−turn. `rays`: for `origin` and `fresnel`. */
  rule(level: number, strength: number, turn: number, rays: boolean): Rule {
    const { alpha, curvature } = this;
    const accuracy = this.baseAccuracy + LEVEL_GAIN * level;
    // exp(iωt) has died by ln t = end.
    const end = turn + Math.log(2 * accuracy);
    const growth = Math.max(roughDifference(alpha, end), rays ? curvature * Math.exp(2 * end) : 0);
    let shape = SHALLOW;
    if (strength * growth < accuracy / 4) shape = STEEP;
    else if (rays && alpha > 2 && end > -0.5 && strength < accuracy) shape = NARROW;
    const index = 3 * level + shape;
    this.rules[index] ??= new Rule(this, sector(shape, alpha), accuracy);
    return this.rules[index];
  }

  /** The level that should cut the error by the factor `excess`, or the finest there is. */
  finerLevel(level: number, excess: number): number {
    const finest = Math.floor((MAX_ACCURACY - this.baseAccuracy) / LEVEL_GAIN);
    return Math.min(finest, level + Math.ceil(Math.log(2 * excess) / LEVEL_GAIN));
  }
}
