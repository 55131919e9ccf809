// The multiple-scattering series (../../../multiple-scattering) on a line, where the rate is w = P(χ)(1 − cos μχ)/π.
// The constants in this folder are empirical. The tests hold the result against the real axis and the lowest term.
import type { Estimate, SolveContext } from '@screen/core';
import type { Screen } from '@screen/structure';
import { fresnelPhase } from '../../../fresnel-phase';
import { fromLogarithm } from '../../../underflow/from-logarithm';
import { invert } from './inversion';
import { largestScattering } from './largest-scattering';
import { type Rate, scatteringRate } from './rate';
import { TiltedSeries } from './series';

/** Nothing below exp(VANISHING) is a double, whatever factor stands before it here. */
const VANISHING = -800;
/** A tilt below this leaves no steps in I at the multiples of the largest scattering, and nor do this many of those. */
const GENTLE_TILT = 4;
const MANY_SCATTERINGS = 32;
/** How many small scatterings it takes to make up for a large one. Halves keep the target off their multiples. */
const SMALL_FOR_LARGE = [2.5, 4.5, 8.5, 16.5];
/** The density of the dropped terms is below their probability times this, over the limit of a small scattering. */
const PEAKEDNESS = 100;
/** The share of the tilted series' weight that may be dropped. */
const DROPPED = 1e-14;
/** No taper is wide enough to resolve the discontinuity of I at an inner scale from closer than this. */
const BESIDE_EDGE = 2e-3;
/** The polynomials for w may miss this share of the tolerance, down to rounding. I has that once for each scattering. */
const PRECISION = { share: 3e-4, finest: 3e-13 };

const UNKNOWN: Estimate = { value: 0, error: Infinity };

/** I(μ) where it is too faint for the real axis. `guess` is a rough I, or a bound on it. */
export function multipleScattering(
  screen: Screen,
  mu: number,
  guess: number,
  negligible: number,
  { tolerance, budget }: SolveContext,
): Estimate | undefined {
  const cut = largestScattering(screen, mu, Math.max(negligible, tolerance * guess) / 16, tolerance / 16);
  if (!cut || Math.abs(mu / cut.limit - 1) < BESIDE_EDGE) return undefined;

  const before = budget.spent;
  const precision = Math.max(PRECISION.finest, PRECISION.share * tolerance);
  /** The I of the scatterings up to `limit` alone, where an `absolute` error is good enough. */
  const upTo = (limit: number, absolute: number, neglectedRate = 0): Estimate => {
    const rate = scatteringRate(screen, mu, limit, precision);
    if (!rate) return UNKNOWN;
    const series = chooseSeries(rate, mu / limit);
    const neglected = neglectedRate * Math.exp(series.tilt);
    if (series.logWeight < VANISHING && neglected < 1) return { value: 0, error: 0 };
    // Within the bulk of the distribution, there is nothing faint to find.
    if (series.logWeight > 0 || neglected > tolerance) return UNKNOWN;

    const logUnit = series.logWeight - Math.log(limit);
    const allowed = (sum: number) => Math.max(Math.exp(Math.log(absolute) - logUnit), tolerance * sum) / 4;
    const tilted = invert(series, rate, fresnelPhase(mu), allowed, budget);
    const rateError = Math.abs(tilted.value) * (neglected + precision * (1 - series.logWeight));
    // A density is positive, so a negative sum is noise of at least its own size.
    const tiltedError = Math.max(tilted.error + rateError, -2 * tilted.value);
    const { value, error } = fromLogarithm(logUnit, Math.max(0, tilted.value), tiltedError);
    if (series.fewest === 0) return { value, error };

    const dropped = (PEAKEDNESS / (series.split * limit)) * Math.exp(series.logDropped());
    const slack = Math.max(absolute, tolerance * value) / 4;
    if (dropped <= slack / 16 || series.fewest > 1) return { value, error: error + dropped };
    // The terms with no large scattering matter, and are the same problem with a lower limit.
    const rest = upTo(series.split * limit, slack);
    const share = Math.exp(-series.largeRate);
    return { value: value + share * rest.value, error: error + share * rest.error };
  };

  const { value, error } = upTo(cut.limit, negligible, cut.neglectedRate);
  return {
    value: cut.share * value,
    error: cut.share * error + cut.shareError * value + cut.error,
    evaluations: budget.spent - before,
  };
}

/** The series less as many of its first terms as can be shown not to reach the target. */
function chooseSeries(rate: Rate, target: number): TiltedSeries {
  if (target <= 1) return new TiltedSeries(rate, target, 1, target / SMALL_FOR_LARGE[0]);
  const whole = new TiltedSeries(rate, target);
  if (whole.tilt < GENTLE_TILT || target > MANY_SCATTERINGS || whole.logWeight < VANISHING) return whole;
  const most = Math.ceil(target);
  for (let fewest = most; fewest >= Math.max(2, most - 1); fewest--) {
    const gap = target - fewest + 1;
    for (const count of gap < BESIDE_EDGE ? [] : SMALL_FOR_LARGE) {
      const part = new TiltedSeries(rate, target, fewest, gap / count);
      if (part.logDropped() - part.logWeight < Math.log((DROPPED * part.split) / PEAKEDNESS)) return part;
    }
  }
  return whole;
}
