import type { Estimate } from '@screen/core';
import { firstFall } from '@screen/numerics';

/** The step in ln lag. Empirical: a dip that it skipped would show as a correlation below the level before the length. */
const STEP = Math.log(1.4);
const LONGEST_LAG = 1e100;
/** Doubles lose digits not far below. */
const SHORTEST_LAG = 1e-307;

/** The covariance R of one screen in one direction, ready for any lag. */
export interface Covariance {
  /** R(lag) − share · R(0). Errors that both have cancel. */
  covariance(lag: number, share?: number): Estimate;
  /** A wavenumber of the scan beyond which lies no more than `mass` of the variance. */
  wavenumberBelowLast(mass: number): number;
}

/** An estimate made from the covariance. */
export interface Reading extends Estimate {
  /** The error of the covariance from which its own comes. */
  readonly source: number;
}

/** The lag at which the covariance first falls to `level` times the variance. */
export function correlationLength(R: Covariance, level: number): Reading {
  const variance = R.covariance(0);
  const excess = (x: number) => R.covariance(Math.exp(x), level).value;
  // Up to this lag 1 − cos is at most fall/4 on all but 0.3 fall of the variance, so there is no crossing yet.
  const fall = 1 - level;
  const safeLag = Math.sqrt(fall / 2) / R.wavenumberBelowLast(0.3 * fall * variance.value);
  const [from, to] = [Math.log(Math.max(SHORTEST_LAG, safeLag)), Math.log(LONGEST_LAG)];
  const residual = 1e-4 * Math.min(variance.error, 1e-6 * variance.value);
  const root = firstFall(excess, 0, { from, to, step: () => STEP, width: 1e-13, residual });
  const lag = Math.exp(root?.x ?? to);
  const { error } = R.covariance(lag, level);
  // A correlation that is already below the level at the shortest lag has its length somewhere before.
  if (root?.x === from && root.value < -error) return { value: lag, error: lag, source: 0 };
  if (!root || root.x === from) return { value: lag, error: Infinity, source: error };
  const slope = Math.abs(excess(root.x + 1e-3) - excess(root.x - 1e-3)) / 2e-3;
  const source = error + Math.abs(root.value);
  return { value: lag, error: lag * Math.expm1(source / slope), source };
}
