import { erfc } from '@screen/special-functions';

/** A late window suits what has died out by the end of the range, and a gentle one what still oscillates there. */
const WINDOWS = [
  { centre: 0.85, steepness: 32 },
  { centre: 0.5, steepness: 10 },
];
/** Each is tried on these parts of the range, and the sums swing about their limit: that gives its error. */
const SCALES = [1, 0.91, 0.82, 0.73];

/** Σ terms·window, for terms at these `places` in a range that ends at 1, with the window that has the least error. */
export function windowedSum(terms: ArrayLike<number>, places: readonly number[]) {
  const sums = WINDOWS.map(({ centre, steepness }) => {
    const weights = SCALES.map((scale) =>
      places.map((place) => erfc((place / scale - centre) * steepness) / 2),
    );
    const [value, ...others] = weights.map((window) => dot(window, terms));
    return {
      value,
      error: 2 * Math.max(...others.map((other) => Math.abs(other - value))),
      weights: weights[0],
    };
  });
  return sums[1].error < sums[0].error ? sums[1] : sums[0];
}

export function dot(weights: readonly number[], terms: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * terms[i];
  return sum;
}
