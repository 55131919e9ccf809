// One number, the order, sets every step and taper of a product rule, and its error falls exponentially with it.
// The constants are empirical: `npm run validate -- planes` counts the errors that they fail to cover.
import { type Estimate, meetsTolerance } from '@screen/core';

/** The error falls by about this many e-folds for each unit of the order. */
const RATE = 0.52;
/** So each order has a fifth of the error of the one before. */
export const STEP = 3;
const ORDERS = { least: 11, most: 42 };
/** A rule that is still far off after this many steps has met something that it does not resolve. */
const RAISES = 4;

/** The share of an integral that a rule of this order may leave out. */
export function faintAt(order: number): number {
  return Math.exp(-0.6 * order);
}

/**
 * Raises the order until what is `read` from two in a row meets the tolerance, or gives up. It starts with the one
 * that should have a relative `accuracy`. `prepare` gives the rules up to some order. Two rules can agree by chance,
 * so `read` adds a `typical` relative error of the finer to their difference.
 */
export function byRisingOrder<Rule>(
  accuracy: number,
  tolerance: number,
  prepare: (highest: number) => ((order: number) => Rule | undefined) | undefined,
  read: (fine: Rule, coarse: Rule, typical: number, order: number) => Estimate[],
): Estimate[] | undefined {
  let coarse: Rule | undefined;
  const first = Math.max(ORDERS.least, Math.round(-Math.log(accuracy) / RATE)) + STEP;
  const last = Math.min(ORDERS.most, first + RAISES * STEP);
  for (let order = first; order <= last; order += STEP) {
    const ruleOf = prepare(order);
    coarse ??= ruleOf?.(order - STEP);
    const fine = coarse && ruleOf?.(order);
    if (!coarse || !fine) break;
    const estimates = read(fine, coarse, 0.65 * Math.exp(-0.46 * order), order);
    if (estimates.every((estimate) => meetsTolerance(estimate, tolerance))) return estimates;
    const isInReach = ({ value, error, scale = value }: Estimate) =>
      error <= tolerance * Math.abs(scale) * Math.exp(RATE * (last - order));
    if (!estimates.every(isInReach)) break;
    coarse = fine;
  }
  return undefined;
}
