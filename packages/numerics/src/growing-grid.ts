// Polynomial interpolation of a smooth function of a few variables, with a measured error. The grid grows by one layer of
// Leja's nodes at a time. Each layer is first predicted from those before it, and the worst miss is that axis's error.
import { lagrangeWeights } from './lagrange';

const MAX_NODES = 13;
/**
 * A miss can be small by chance, so it counts as at least a share of the one before, and the sum gets a margin.
 * Both are empirical: screen-table.test.ts holds the error against direct solves.
 */
const FASTEST_FALL = 1 / 8;
const SAFETY = 1.25;

export interface Interpolant {
  at(point: readonly number[]): number;
  /** Absolute, from the axes' last misses. */
  readonly error: number;
}

/** On the unit cube, to an absolute tolerance. `undefined` if that would take more than `maxValues` values of f. */
export function interpolateOnCube(
  f: (point: number[]) => number,
  axes: number,
  tolerance: number,
  maxValues: number,
): Interpolant | undefined {
  const nodes = lejaNodes();
  const counts: number[] = new Array(axes).fill(1);
  const sample = (index: number[]) => {
    const point = index.map((i) => nodes[i]);
    return { index, point, value: f(point) };
  };
  const samples = [sample(new Array(axes).fill(0))];
  const at = (point: readonly number[]) => {
    const weights = point.map((x, axis) => lagrangeWeights(nodes.slice(0, counts[axis]), x));
    let sum = 0;
    for (const { index, value } of samples)
      sum += index.reduce((term, i, axis) => term * weights[axis][i], value);
    return sum;
  };
  /** Of the last two layers along an axis, over the whole grid as it now is. */
  const errorAlong = (axis: number) => {
    const [last, before] = [1, 2].map((back) => missOf(axis, counts[axis] - back));
    return counts[axis] < 3 ? Infinity : Math.max(last, FASTEST_FALL * before);
  };
  const missOf = (axis: number, layer: number) => {
    const weights = lagrangeWeights(nodes.slice(0, Math.max(layer, 0)), nodes[layer]);
    const misses = new Map<string, number>();
    for (const { index, value } of samples.filter(({ index }) => index[axis] <= layer)) {
      const line = index.with(axis, 0).join();
      misses.set(line, (misses.get(line) ?? 0) + value * (index[axis] === layer ? -1 : weights[index[axis]]));
    }
    return Math.max(...[...misses.values()].map(Math.abs));
  };

  for (;;) {
    const errors = counts.map((_, axis) => errorAlong(axis));
    const error = SAFETY * errors.reduce((a, b) => a + b);
    if (error <= tolerance) return { at, error };
    const axis = errors.indexOf(Math.max(...errors));
    const first = samples.filter(({ index }) => index[axis] === 0);
    if (axis < 0 || counts[axis] === MAX_NODES || samples.length + first.length > maxValues) return undefined;
    samples.push(...first.map(({ index }) => sample(index.with(axis, counts[axis]))));
    counts[axis]++;
  }
}

/** From the middle on, each node has the greatest product of distances from those before it. */
function lejaNodes(): number[] {
  const candidates = Array.from({ length: 201 }, (_, i) => i / 200);
  const nodes = [0.5];
  const distance = (x: number) => nodes.reduce((product, node) => product * Math.abs(x - node), 1);
  while (nodes.length < MAX_NODES)
    nodes.push(candidates.reduce((a, b) => (distance(b) > distance(a) ? b : a)));
  return nodes;
}
