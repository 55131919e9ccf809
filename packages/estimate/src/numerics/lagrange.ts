/** The polynomial through `count` of the points (xs, ys), starting at index `first`, read at `x`. */
export function lagrange(
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
  first: number,
  count: number,
  x: number,
) {
  let sum = 0;
  for (let i = first; i < first + count; i++) {
    let above = ys[i];
    let below = 1;
    for (let j = first; j < first + count; j++) {
      if (j === i) continue;
      above *= x - xs[j];
      below *= xs[i] - xs[j];
    }
    sum += above / below;
  }
  return sum;
}
