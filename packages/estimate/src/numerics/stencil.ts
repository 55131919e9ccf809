/**
 * Lagrange's polynomial through `count` consecutive points, from index `first`, for abscissae that never
 * change. Their denominators are found once, so that a value takes `count` steps and no division.
 */
export function stencil(xs: readonly number[], count: number) {
  const abscissae = Float64Array.from(xs);
  const factors = new Float64Array(xs.length * count).fill(1);
  for (let first = 0; first + count <= xs.length; first++) {
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++)
        if (j !== i) factors[first * count + i] /= xs[first + i] - xs[first + j];
    }
  }
  return (ys: Float64Array, first: number, x: number): number => {
    let sum = 0;
    let product = 1;
    for (let i = 0; i < count; i++) {
      const distance = x - abscissae[first + i];
      sum = sum * distance + factors[first * count + i] * ys[first + i] * product;
      product *= distance;
    }
    return sum;
  };
}
