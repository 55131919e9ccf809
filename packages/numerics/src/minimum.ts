import type { Point } from './roots';

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The least value of a function with one valley, placed to within `width`: golden-section search. */
export function findMinimum(f: (x: number) => number, low: number, high: number, width: number): Point {
  let [near, far] = [low, high];
  let x = near + GOLDEN * (far - near);
  let value = f(x);
  while (Math.abs(far - near) > width) {
    const trial = x + GOLDEN * (far - x);
    const atTrial = f(trial);
    if (atTrial < value) [near, x, value] = [x, trial, atTrial];
    else [near, far] = [trial, near];
  }
  return { x, value };
}

/** The same over many decades of x > 0, to a relative `width`. */
export function findMinimumInLog(f: (x: number) => number, low: number, high: number, width: number): Point {
  const { x, value } = findMinimum((log) => f(Math.exp(log)), Math.log(low), Math.log(high), width);
  return { x: Math.exp(x), value };
}
