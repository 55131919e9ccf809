import { forEachGaussNode } from './gauss-legendre';

/** Three Gauss nodes for every half e-fold: about seven digits of a power law, with no estimate of the error. */
const NODES = 3;
const PANEL_WIDTH = 0.5;

type Breaks = readonly number[];

/** Visits the nodes and weights of ∫ dk over many decades: Gauss panels in ln k, between ascending breaks. */
export function forEachLogNode(
  from: number,
  to: number,
  breaks: Breaks,
  visit: (k: number, w: number) => void,
) {
  const ends = [from, ...breaks.filter((k) => k > from && k < to), to].map(Math.log);
  for (let i = 1; i < ends.length; i++) {
    const panels = Math.ceil((ends[i] - ends[i - 1]) / PANEL_WIDTH);
    forEachGaussNode(NODES, ends[i - 1], ends[i], panels, (log, weight) => {
      const k = Math.exp(log);
      visit(k, k * weight);
    });
  }
}

/** ∫ f dk by that rule. */
export function sumOverDecades(f: (k: number) => number, from: number, to: number, breaks: Breaks): number {
  let sum = 0;
  forEachLogNode(from, to, breaks, (k, weight) => {
    sum += weight * f(k);
  });
  return sum;
}

/** The same to ∞, where f ends as k^−slope. */
export function sumPowerTail(f: (k: number) => number, from: number, slope: number, breaks: Breaks): number {
  const to = 1e3 * Math.max(from, ...breaks);
  return sumOverDecades(f, from, to, breaks) + (f(to) * to) / (slope - 1);
}
