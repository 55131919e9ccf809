type Numbers = ArrayLike<number>;

/** At x, the polynomial that is 1 at `xs[own]` and 0 at the others of `count` nodes from index `first` on. */
function cardinal(xs: Numbers, first: number, count: number, own: number, x: number): number {
  let above = 1;
  let below = 1;
  for (let j = first; j < first + count; j++) {
    if (j === own) continue;
    above *= x - xs[j];
    below *= xs[own] - xs[j];
  }
  return above / below;
}

/** The polynomial through `count` of the points (xs, ys), starting at index `first`, read at `x`. */
export function lagrange(xs: Numbers, ys: Numbers, first: number, count: number, x: number): number {
  let sum = 0;
  for (let i = first; i < first + count; i++) sum += ys[i] * cardinal(xs, first, count, i, x);
  return sum;
}

/** The weights with which values at the nodes `xs` interpolate at `x`. */
export function lagrangeWeights(xs: readonly number[], x: number): number[] {
  return xs.map((_, i) => cardinal(xs, 0, xs.length, i, x));
}

/** The cubic through `values[at + i·stride]` for i = −1, 0, 1, 2, read at i = t. */
export function cubic(values: Float64Array, at: number, stride: number, t: number): number {
  const outer = values[at + 2 * stride] * (t + 1) - values[at - stride] * (t - 2);
  const inner = values[at] * (t - 1) - values[at + stride] * t;
  return (outer * t * (t - 1)) / 6 + (inner * (t + 1) * (t - 2)) / 2;
}
