/** (eˣ − 1)/x, which is 1 at 0: the form in which a pole and a zero cancel without losing digits. */
export function exprel(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}

/** exp(−g) − 1 + g, which keeps its digits as g → 0. */
export function expRemainder(g: number): number {
  if (Math.abs(g) > 0.25) return Math.exp(-g) - 1 + g;
  const high = 1 / 40320 - g * (1 / 362880 - g * (1 / 3628800 - g * (1 / 39916800 - g / 479001600)));
  const middle = 1 / 120 - g * (1 / 720 - g * (1 / 5040 - g * high));
  return g * g * (1 / 2 - g * (1 / 6 - g * (1 / 24 - g * middle)));
}

/** exp(−a) − exp(−b), where a − b = `gap`, with neither cancellation nor overflow. Either may be infinite. */
export function exponentialGap(a: number, b: number, gap = a === b ? 0 : a - b): number {
  return Math.sign(gap) * Math.exp(-Math.min(a, b)) * Math.expm1(-Math.abs(gap));
}
