// A factor exp(−x¹⁶) sums an endless oscillation to its Abel limit: it is flat enough to leave the start of
// the integral alone, and smooth enough to add nothing where it falls.

/** The taper is below rounding from this x on. */
export const TAPER_END = 1.26;

/** With this much phase before x = 1, the taper leaves about 1e-10 of the oscillation. */
export const TAPER_RADIANS = 200;

export function taperExponent(x: number): number {
  const fourth = x * x * x * x;
  return fourth * fourth * fourth * fourth;
}

/** Panel edges from `from` to `to` that include the `breaks` between, none more than `step` apart. */
export function logEdges(from: number, to: number, breaks: readonly number[] = [], step = 4): number[] {
  const edges = [from];
  for (const stop of [...breaks.filter((at) => at > from && at < to), to]) {
    const start = edges[edges.length - 1];
    const count = Math.ceil((stop - start) / step);
    for (let i = 1; i <= count; i++) edges.push(start + ((stop - start) * i) / count);
  }
  return edges;
}
