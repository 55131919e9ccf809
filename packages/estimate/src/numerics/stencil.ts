/** Sets `out[k]` to the value at `at[k]`, for k from `from` up to `to`, from the first `known` of `ys`. */
type Interpolate = (
  ys: Float64Array,
  known: number,
  at: Float64Array,
  out: Float64Array,
  from: number,
  to: number,
) => void;

/**
 * Lagrange's polynomial through the `count` points around each place, for ascending abscissae that never change.
 * Their denominators are found once, so that a value takes `count` steps and no division. It is quickest for
 * places in order.
 */
export function stencil(xs: readonly number[], count: number): Interpolate {
  const abscissae = Float64Array.from(xs);
  const factors = new Float64Array(xs.length * count).fill(1);
  for (let first = 0; first + count <= xs.length; first++) {
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++)
        if (j !== i) factors[first * count + i] /= xs[first + i] - xs[first + j];
    }
  }
  const half = count >> 1;
  return (ys, known, at, out, from, to) => {
    for (let k = from, first = 0; k < to; k++) {
      const x = at[k];
      while (first + count < known && abscissae[first + half] <= x) first++;
      while (first > 0 && abscissae[first + half - 1] > x) first--;
      let sum = 0;
      let product = 1;
      for (let i = 0; i < count; i++) {
        const distance = x - abscissae[first + i];
        sum = sum * distance + factors[first * count + i] * ys[first + i] * product;
        product *= distance;
      }
      out[k] = sum;
    }
  };
}
