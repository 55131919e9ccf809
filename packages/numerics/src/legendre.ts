/** Pₖ(x) from the two polynomials before it: Bonnet's recurrence, DLMF 18.9.1. */
const bonnet = (k: number, x: number, last: number, before: number) =>
  ((2 * k - 1) * x * last - (k - 1) * before) / k;

/** P₀(x) … P_{count−1}(x). */
export function legendrePolynomials(x: number, count: number): number[] {
  const P = [1, x];
  for (let k = 2; k < count; k++) P[k] = bonnet(k, x, P[k - 1], P[k - 2]);
  return P;
}

/** (k − 1)/k, which spares the recurrence its division in a hot loop. */
const RATIOS = Float64Array.from({ length: 64 }, (_, k) => k && (k - 1) / k);

/** Adds `weight`·Pₖ(x) to each `out[k]`, of at most 64. */
export function addLegendre(x: number, weight: number, out: Float64Array): void {
  out[0] += weight;
  for (let k = 1, before = 0, last = weight; k < out.length; k++) {
    const next = (1 + RATIOS[k]) * x * last - RATIOS[k] * before;
    out[k] += next;
    before = last;
    last = next;
  }
}

/** Σ series[k] Pₖ(x). */
export function legendreSum(series: Float64Array, x: number): number {
  let sum = series[0];
  for (let k = 1, before = 0, last = 1; k < series.length; k++) {
    const next = bonnet(k, x, last, before);
    sum += series[k] * next;
    before = last;
    last = next;
  }
  return sum;
}

/** The coefficients of 1, x, x², … in Σ series[k] Pₖ(x). */
export function legendreToPowers(series: Float64Array): Float64Array {
  return toPowers(series, (k) => [(2 * k + 1) / (k + 1), (k + 1) / (k + 2)]);
}

/** Clenshaw's recurrence, on polynomials. For pₖ₊₁ = aₖ x pₖ − bₖ pₖ₋₁, `factors(k)` gives aₖ and bₖ₊₁. */
export function toPowers(series: Float64Array, factors: (k: number) => [number, number]): Float64Array {
  let next = new Float64Array(series.length);
  let afterNext = new Float64Array(series.length);
  for (let k = series.length - 1; k >= 0; k--) {
    const [a, b] = factors(k);
    for (let n = series.length - 1 - k; n >= 0; n--)
      afterNext[n] = (n > 0 ? a * next[n - 1] : series[k]) - b * afterNext[n];
    [next, afterNext] = [afterNext, next];
  }
  return next;
}
