import type { Budget } from '@screen/core';
import { size } from '../../../complex';
import { type JumpRate, REACH } from './rate';
import { ALIASED, type Walks } from './series';
import { type Point, settle, WIDER } from './tapers';

const FEWEST_POINTS = 24;
const MAX_POINTS = 20_000;
/** A point sums over all panels of w, and takes about as long as this many evaluations on the real axis. */
const POINT_COST = 100;
/** A later peak of F is passed over only if it is this low; or, beyond this x, if F falls on the way to it. */
const DEAD = 1e-30;
const NEAR = 128;
/** A window leaks exp(−sharpness) of what cancels. */
const SHARPNESS = { min: 12, max: 38, margin: 4 };

/**
 * 2π times the density of the tilted walks at their target: ∫ F(x) exp(−i·target·x) dx. The trapezoid rule is
 * exact but for walks that end a period away. F peaks at x = 0 and at x = f, and a smooth window around each
 * widens until the sum settles. `phase` is target·f, less whole turns.
 */
export function invert(
  walks: Walks,
  { breaks, crowded, fresnel }: JumpRate,
  phase: number,
  allowed: (value: number) => number,
  budget: Budget,
): { value: number; error: number } {
  const characteristic = walks.characteristic();
  const longest = (2 * Math.PI) / walks.spread();
  const mirror = fresnel > longest ? Math.ceil(fresnel / longest) : 0;
  const step = mirror ? fresnel / mirror : longest;
  const points = new Map<number, Point>();
  let total = 0;
  const add = (index: number) => {
    if (points.has(index)) return;
    budget.spend(POINT_COST);
    const isMirrored = mirror > 0 && index > mirror / 2;
    const t = (isMirrored ? index - mirror : index) * step;
    const { value, rounding } = characteristic(t, isMirrored);
    const turn = walks.target * t + (isMirrored ? phase : 0);
    const weight = index === 0 ? step : 2 * step;
    const term = weight * (value.re * Math.cos(turn) + value.im * Math.sin(turn));
    const noise = weight * (8 * rounding + size(value) * Math.abs(turn)) * Number.EPSILON;
    points.set(index, { index, term, height: size(value), noise });
    total += Math.abs(term);
  };
  // Jumps of nearly one length make F peak again at 2π over that length, perhaps after it has all but died.
  const revivals = crowded.map((length) => (2 * Math.PI) / length).filter((x) => x < REACH);
  const heights = revivals.map((x) => size(characteristic(x, false).value));

  const kink = nearestKink(breaks, walks.target);
  const mirrorHeight = walks.mirrorHeight();

  let best = { value: 0, error: Infinity };
  let sharpness = SHARPNESS.max;
  let target = 0;
  for (
    let count = FEWEST_POINTS;
    count * step < REACH && count < MAX_POINTS;
    count = Math.ceil(WIDER * count)
  ) {
    const reach = count * step;
    const mirrorBound = 4 * reach * mirrorHeight;
    const second = mirrorBound < Math.max(target / 16, Number.EPSILON ** 2) ? 0 : mirror;
    for (let i = 0; i < count; i++) {
      add(i);
      if (second > i) add(second - i);
      if (second > 0) add(second + i);
    }
    const unseen =
      total * Math.exp(-sharpness) + reach * Math.exp(ALIASED) + (second === mirror ? 0 : mirrorBound);
    const { value, unsettled, noise, rim } = settle(
      [...points.values()],
      second,
      count,
      sharpness,
      kink * reach < sharpness,
    );
    target = allowed(Math.abs(value));
    const mayRevive = revivals.some(
      (x, i) => x > reach / 5 && heights[i] > Math.max(DEAD, x < NEAR ? 0 : rim),
    );
    if (!mayRevive) {
      best = { value, error: unsettled + noise + unseen };
      if (best.error <= target || (unsettled < 2 * noise && sharpness === SHARPNESS.max)) break;
    }
    sharpness = Math.min(SHARPNESS.max, Math.max(SHARPNESS.min, Math.log(total / target) + SHARPNESS.margin));
  }
  return best;
}

/** How far the target is from a sum of up to three breaks, where the density has a kink. Later ones are faint. */
function nearestKink(breaks: readonly number[], target: number): number {
  const steps = breaks.flatMap((at) => [at, -at]);
  let sums = [0];
  for (let jumps = 0; jumps < 3; jumps++)
    sums = [0, ...sums.flatMap((sum) => steps.map((step) => sum + step))];
  return sums.reduce((least, sum) => Math.min(least, Math.abs(sum - target)), Infinity);
}
