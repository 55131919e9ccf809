import { legendrePolynomials } from '@screen/numerics/internal';

/** Ascending nodes on [−1, 1], and their weights. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const rules = new Map<number, Rule>();

/** The n-point Gauss–Legendre rule. The arrays are shared: do not write to them. */
export function gaussLegendre(n: number): Rule {
  let rule = rules.get(n);
  if (!rule) {
    rule = { nodes: new Float64Array(n), weights: new Float64Array(n) };
    for (let i = 0; 2 * i < n; i++) {
      let x = Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
      let slope = 1;
      for (let newtonStep = 0; newtonStep < 6; newtonStep++) {
        const P = legendrePolynomials(x, n + 1);
        slope = (n * (P[n - 1] - x * P[n])) / ((1 - x) * (1 + x));
        x -= P[n] / slope;
      }
      rule.nodes[i] = -x;
      rule.nodes[n - 1 - i] = x;
      rule.weights[i] = rule.weights[n - 1 - i] = 2 / ((1 - x) * (1 + x) * slope * slope);
    }
    rules.set(n, rule);
  }
  return rule;
}

/** Visits the nodes and weights of the n-point rule on each of so many equal `panels`. */
export function forEachGaussNode(
  n: number,
  from: number,
  to: number,
  panels: number,
  visit: (x: number, weight: number) => void,
): void {
  const { nodes, weights } = gaussLegendre(n);
  const half = (to - from) / panels / 2;
  for (let panel = 0; panel < panels; panel++)
    for (let i = 0; i < n; i++) visit(from + (2 * panel + 1 + nodes[i]) * half, weights[i] * half);
}
