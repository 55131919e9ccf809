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

/** P₀(x) … P_{count−1}(x), by Bonnet's recurrence. */
export function legendrePolynomials(x: number, count: number): number[] {
  const P = [1, x];
  for (let k = 2; k < count; k++) P[k] = ((2 * k - 1) * x * P[k - 1] - (k - 1) * P[k - 2]) / k;
  return P;
}
