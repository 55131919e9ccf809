/** Every panel of a table is a polynomial of this many coefficients in t ∈ [−1, 1]. */
export const TERMS = 16;

/** 1/n, since a division in a recurrence holds up every later term. */
export const RECIPROCALS = Float64Array.from({ length: TERMS + 1 }, (_, n) => 1 / n);

export function horner(coefficients: Float64Array, at: number, t: number): number {
  const square = t * t;
  let even = coefficients[at + TERMS - 2];
  let odd = coefficients[at + TERMS - 1];
  for (let n = at + TERMS - 4; n >= at; n -= 2) {
    even = even * square + coefficients[n];
    odd = odd * square + coefficients[n + 1];
  }
  return even + t * odd;
}

/**
 * p(t + up) + p(t + down) − 2 p(t), through divided differences so that nothing cancels.
 * `sum` is up + down, which the caller knows better than their addition gives it.
 */
export function secondDifference(
  coefficients: Float64Array,
  at: number,
  t: number,
  up: number,
  down: number,
  sum: number,
): number {
  let value = 0;
  let first = 0;
  let second = 0;
  for (let n = at + TERMS - 1; n >= at; n--) {
    second = second * (t + down) + first;
    first = first * (t + up) + value;
    value = value * t + coefficients[n];
  }
  return sum * first + down * (down - up) * second;
}

/** The coefficients of p(t + scale·u) in u. */
export function recentre(coefficients: Float64Array, at: number, t: number, scale: number): Float64Array {
  const shifted = coefficients.slice(at, at + TERMS);
  for (let done = 0, power = 1; done < TERMS; done++, power *= scale) {
    for (let n = TERMS - 2; n >= done; n--) shifted[n] += t * shifted[n + 1];
    shifted[done] *= power;
  }
  return shifted;
}
