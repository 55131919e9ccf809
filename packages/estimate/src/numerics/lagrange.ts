/** The polynomial through `count` equally spaced values, starting at index `first`, read at `position`. */
export function lagrange(valueAt: (index: number) => number, first: number, count: number, position: number) {
  let sum = 0;
  for (let i = first; i < first + count; i++) {
    let weight = 1;
    for (let j = first; j < first + count; j++) if (j !== i) weight *= (position - j) / (i - j);
    sum += weight * valueAt(i);
  }
  return sum;
}
