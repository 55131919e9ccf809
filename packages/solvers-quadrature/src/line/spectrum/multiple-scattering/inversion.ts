import type { Budget } from '@screen/core';
import { size } from '@screen/numerics/internal';
import { type Rate, REACH } from './rate';
import { ALIASED, type TiltedSeries } from './series';
import { type Point, taperedSum, WIDER } from './tapers';

const FEWEST_POINTS = 24;
const MAX_POINTS = 20_000;
/** A point sums over all panels of w, and takes about as long as this many evaluations on the real axis. */
const POINT_COST = 100;
/** A later peak of F is passed over only if it is this low; or, beyond this x, if F falls on the way to it. */
const DEAD = 1e-30;
const NEAR = 128;
/** A taper leaks exp(−sharpness) of what cancels. */
const SHARPNESS = { min: 12, max: 38, margin: 4 };

/**
 * 2π times the density of the tilted total at its target: ∫ F(x) exp(−i·target·x) dx. The trapezoid rule is
 * exact but for totals that lie a period away. F peaks at x = 0 and at x = f, and a smooth taper around each
 * widens until the sum settles. `phase` is target·f, less whole turns.
 */
export function invert(
  series: TiltedSeries,
  { breaks, crowded, fresnel }: Rate,
  phase: number,
  allowed: (value: number) => number,
  budget: Budget,
): { value: number; error: number } {
  const characteristic = series.characteristic();
  const longest = (2 * Math.PI) / series.spread();
  // The step divides f, so that the second peak has an index, unless it lies within the first step.
  const peak = fresnel > longest ? Math.ceil(fresnel / longest) : 0;
  const step = peak ? fresnel / peak : longest;
  const points = new Map<number, Point>();
  let total = 0;
  const add = (index: number) => {
    if (points.has(index)) return;
    budget.spend(POINT_COST);
    const isFresnel = peak > 0 && index > peak / 2;
    const t = (isFresnel ? index - peak : index) * step;
    const { value, rounding } = characteristic(t, isFresnel);
    const turn = series.target * t + (isFresnel ? phase : 0);
    const weight = index === 0 ? step : 2 * step;
    const term = weight * (value.re * Math.cos(turn) + value.im * Math.sin(turn));
    // F is good to about 8 times its estimated rounding, and the phase to its last digit.
    const noise = weight * (8 * rounding + size(value) * Math.abs(turn)) * Number.EPSILON;
    points.set(index, { index, term, height: size(value), noise });
    total += Math.abs(term);
  };
  // Scatterings of nearly one size make F peak again at 2π over that size, perhaps after it has all but died.
  const revivals = crowded.map((length) => (2 * Math.PI) / length).filter((x) => x < REACH);
  const heights = revivals.map((x) => size(characteristic(x, false).value));

  const kink = nearestKink(breaks, series.target);
  const fresnelHeight = series.fresnelHeight();

  let best = { value: 0, error: Infinity };
  let sharpness = SHARPNESS.max;
  let goal = 0;
  const most = Math.min(MAX_POINTS, REACH / step);
  for (let count = FEWEST_POINTS; count < most; count = Math.ceil(WIDER * count)) {
    const reach = count * step;
    const fresnelBound = 4 * reach * fresnelHeight;
    const second = fresnelBound < Math.max(goal / 16, Number.EPSILON ** 2) ? 0 : peak;
    for (let i = 0; i < count; i++) {
      add(i);
      if (second > i) add(second - i);
      if (second > 0) add(second + i);
    }
    // What the taper leaks, what the step folds in, and the second peak if it is passed over.
    const omitted =
      total * Math.exp(-sharpness) + reach * Math.exp(ALIASED) + (second === peak ? 0 : fresnelBound);
    const sum = taperedSum([...points.values()], second, count, sharpness, kink * reach < sharpness);
    let rim = 0;
    for (const { index, height } of points.values())
      if (2 * index > count && index < count) rim = Math.max(rim, height);
    goal = allowed(Math.abs(sum.value));
    const mayRevive = revivals.some(
      (x, i) => x > reach / 5 && heights[i] > Math.max(DEAD, x < NEAR ? 0 : rim),
    );
    if (!mayRevive) {
      best = { value: sum.value, error: sum.error + sum.noise + omitted };
      if (best.error <= goal || (sum.error < 2 * sum.noise && sharpness === SHARPNESS.max)) break;
    }
    sharpness = Math.min(SHARPNESS.max, Math.max(SHARPNESS.min, Math.log(total / goal) + SHARPNESS.margin));
  }
  return best;
}

/** How far the target is from a sum of up to three breaks, where the density has a kink. Later ones are faint. */
function nearestKink(breaks: readonly number[], target: number): number {
  const steps = breaks.flatMap((at) => [at, -at]);
  let sums = [0];
  for (let n = 0; n < 3; n++) sums = [0, ...sums.flatMap((sum) => steps.map((step) => sum + step))];
  return sums.reduce((least, sum) => Math.min(least, Math.abs(sum - target)), Infinity);
}
