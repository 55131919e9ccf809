// The multiple-scattering series (../../../multiple-scattering) on a plane, for k along b and beyond a sharp inner
// scale, which is the largest scattering. The rate is 4 P sin²(χ·b/2)/(2π)², and the plane is a − it·k/|k|.
// The constants in this folder are empirical. The tests hold the result against the real plane and the term n = 2.
import type { Estimate } from '@screen/core';
import { fromLogarithm, LOG_UNDERFLOW } from '../../../underflow/from-logarithm';
import type { Task } from '../integral/task';
import { scatteringRule } from './rule';
import { chooseTilt, MANY_SCATTERINGS, MAX_TILT } from './tilt';
import { trapezoidSum } from './trapezoid';

/** No taper is wide enough to resolve the step of I at the inner scale from closer than this ratio. */
const BESIDE_EDGE = 1.15;
/** The first range of a, in radians: of a standard deviation of the total, and of the largest scattering. */
const FIRST_RANGE = { spread: 12, scattering: 30 };
const WIDER = 1.7;
/** The first period across the wave, in standard deviations. The error is that of half of it. */
const FIRST_PERIOD = 13;
/** The relative error of the rule for the rate, which I has once for each scattering. */
const RULE_ERROR = 1e-11;
/** The integrand is below its peak, and confined to this many square radians of the largest scattering. */
const MAX_AREA = 1e8;

/** How many of the largest scatterings it takes to reach k; 0 if there is no largest, or k does not lie along b. */
export function scatteringsNeeded({ shape: { segments }, slice: { k, ky } }: Task): number {
  return segments && ky === 0 ? k / segments[segments.length - 1].to : 0;
}

/** The screen's I, where more than one scattering is needed. */
export function multipleScattering(task: Task): Estimate | undefined {
  const { U, b, k } = task.slice;
  const { segments } = task.shape;
  if (!segments || !(scatteringsNeeded(task) > BESIDE_EDGE) || U === 0) return undefined;
  const largest = segments[segments.length - 1].to;
  const coarseRule = scatteringRule(segments, U, b, { x: MAX_TILT / largest / 2, y: 1 / largest });
  const tilt = chooseTilt(coarseRule, k, largest);
  const logUnit = tilt.logPeak - tilt.t * k + Math.log(task.area);
  if (logUnit + Math.log(MAX_AREA / largest ** 2) < LOG_UNDERFLOW) return { value: 0, error: 0 };

  // A few scatterings of nearly one size make exp(−γ) peak again, at multiples of 2π over that size.
  const laterPeaks = k < MANY_SCATTERINGS * largest ? FIRST_RANGE.scattering / largest : 0;
  const range = {
    x: Math.max(FIRST_RANGE.spread / tilt.spread.x, laterPeaks),
    y: FIRST_RANGE.spread / tilt.spread.y,
    period: FIRST_PERIOD * tilt.spread.y,
  };
  let best = { value: 0, error: Infinity };
  for (;;) {
    const sum = trapezoidSum(task, segments, tilt, range);
    if (!sum) break;
    const { value, errors, noise } = sum;
    const fixed = noise + RULE_ERROR * (10 + tilt.t * k) * Math.abs(value);
    const error = errors.x + errors.y + errors.period + fixed;
    const isBetter = error < best.error;
    if (isBetter) best = { value, error };
    const allowed = task.context.tolerance * Math.abs(value);
    if (!(error > allowed && error > 2 * fixed) || (!isBetter && noise > allowed)) break;
    const short = (['x', 'y', 'period'] as const).filter(
      (size) => errors[size] > Math.max(allowed / 4, error / 30),
    );
    if (short.length === 0) break;
    for (const size of short) range[size] *= WIDER;
  }
  return fromLogarithm(logUnit, Math.max(0, best.value), Math.max(best.error, -best.value));
}
