import { gaussLegendre } from '@screen/quadrature';

const PANEL_WIDTH = 0.5;
const NODES = 3;

/** Visits the nodes and weights of ∫ dk over a range of many decades: Gauss panels in ln k. */
export function forEachNode(
  from: number,
  to: number,
  breaks: readonly number[],
  visit: (k: number, weight: number) => void,
): void {
  const { nodes, weights } = gaussLegendre(NODES);
  const ends = [from, ...breaks.filter((k) => k > from && k < to), to].map(Math.log);
  for (let piece = 1; piece < ends.length; piece++) {
    const span = ends[piece] - ends[piece - 1];
    const panels = Math.ceil(span / PANEL_WIDTH);
    const half = span / panels / 2;
    for (let panel = 0; panel < panels; panel++) {
      for (let i = 0; i < NODES; i++) {
        const k = Math.exp(ends[piece - 1] + (2 * panel + 1 + nodes[i]) * half);
        visit(k, k * weights[i] * half);
      }
    }
  }
}

export function integrate(
  f: (k: number) => number,
  from: number,
  to: number,
  breaks: readonly number[],
): number {
  let sum = 0;
  forEachNode(from, to, breaks, (k, weight) => {
    sum += weight * f(k);
  });
  return sum;
}

/** ∫ f dk from `from` to ∞, where f ends as k^−slope. */
export function integrateTail(
  f: (k: number) => number,
  from: number,
  slope: number,
  breaks: readonly number[],
): number {
  const to = 1e3 * Math.max(from, ...breaks);
  return integrate(f, from, to, breaks) + (f(to) * to) / (slope - 1);
}
