import type { Budget, Estimate } from '@screen/core';
import { PANEL_SIZE, productRule } from '@screen/quadrature/internal';
import { gapPanels } from './gap-panels';
import { gammaOf, type Integrand, type Panel } from './integrand';
import { productPanels } from './product-panels';

const FACTOR = 4 / Math.PI;
/**
 * Past this γ(1, 1), or in strong scatter behind an inner scale, the panels understate their error by up to this
 * factor. Empirical: `npm run validate -- accuracy` counts the errors that fail to cover.
 */
const [SATURATED, CAUTION] = [100, 5];
const values = new Float64Array(PANEL_SIZE * PANEL_SIZE);

/** (4/π) ∫₀^∞ cos s ds ∫₀^∞ f dy/x, to the error that is `allowed` for its value. */
export function doubleIntegral(
  integrand: Integrand,
  allowed: (value: number) => number,
  budget: Budget,
): Estimate {
  const sample = (s: Panel, y: Panel) => {
    budget.spend(values.length);
    if (!y.isSeparated) return integrand.grid(s.nodes, y.nodes);
    const logS = s.nodes.map(Math.log);
    for (let at = 0; at < values.length; at++) {
      const logY = y.nodes[Math.floor(at / PANEL_SIZE)];
      values[at] = integrand.separated(logS[at % PANEL_SIZE] - logY, logY);
    }
    return values;
  };
  // S4² is about γ(1, 1) in weak scatter, and about 1 in strong.
  const { table, screen } = integrand;
  const weak = gammaOf(table, screen.U, 1, 1);
  const caution = weak > SATURATED || (weak > 1 && screen.shape.highSlope === Infinity) ? CAUTION : 1;
  const aim = allowed(Math.min(1, weak)) / caution;
  // In saturated scatter G is tens near s = 0, so the stretch of s that may hide a feature is far below the error.
  const [inS, inY] = [productPanels(integrand, aim, allowed(1) / 1e4), gapPanels(integrand, aim)];
  const { value, error } = productRule(inS, inY, sample, (sum) => allowed(FACTOR * sum) / FACTOR / caution);
  return { value: FACTOR * value, error: FACTOR * caution * error };
}
