import type { Estimate } from '@screen/core';
import type { Screen } from '@screen/structure';
import type { RouteContext } from '../../route';
import { fadedTable, type Loss, NO_LOSS, oscillationOf } from './fading';
import { Hyperbolas } from './hyperbolas';
import { intensityIntegrand } from './integrand';
import { beatsOf, meanSquareIntegrand } from './mean-square';
import { earliestFade, type FadePlan, planFades } from './plan';
import { overProducts } from './products';

/**
 * S4² = (4/π) ∫₀^∞ cos s ds ∫₀^∞ [exp(−γ) − 1] dv, with η = √s e^−v and μ = √s e^v. Only the outer
 * integral oscillates, and at unit frequency.
 */
export function lineS4(screen: Screen, context: RouteContext): Estimate {
  const { tolerance, budget, kernels } = context;
  const before = budget.spent;
  const plan = planFades(screen, context);
  const { fades, loss } = plan;
  const table = fadedTable(screen, fades);
  const integrand = intensityIntegrand(table, screen.U, kernels.line);
  const hyperbolas = new Hyperbolas(integrand, screen, table, fades.map(oscillationOf), budget);
  const meanSquare = lostMeanSquare(screen, plan, context);
  // S4² may be off by twice the tolerance. This integral aims at half of that, or at what the fades have left.
  const left = (value: number) => {
    const share = tolerance * Math.abs(value);
    const rest = 1.9 * share - (Math.PI / 4) * (loss.error + meanSquare.error);
    return rest > share / 16 ? rest : 1.9 * share;
  };
  const allowed = (value: number) => Math.min(tolerance * Math.abs(value), left(value));
  const solve = (scale: number) => overProducts(hyperbolas, tolerance / 100, allowed(scale), allowed);

  // S4² is about −G(1) in weak scatter, and at least about 1 in strong.
  const guess = Math.min(0.75, -hyperbolas.integral(1, 0, 1e-2).re / 2);
  let sum = solve(guess);
  if (sum.error > left(sum.re) && Math.abs(sum.re) < guess / 2) sum = solve(Math.abs(sum.re));

  const variance = Math.max(0, (4 / Math.PI) * sum.re + loss.term + meanSquare.term);
  const error = (4 / Math.PI) * sum.error + loss.error + meanSquare.error + 10 * table.error * variance;
  const value = Math.sqrt(variance);
  const lowest = Math.sqrt(Math.max(0, variance - error));
  return {
    value,
    error: error && error / Math.max(value + lowest, Math.sqrt(error)),
    evaluations: budget.spent - before,
  };
}

function lostMeanSquare(screen: Screen, plan: FadePlan, { tolerance, budget }: RouteContext): Loss {
  const { fades, averaged, negligible } = plan;
  if (averaged.length === 0) return NO_LOSS;
  // The other ripples matter little here, and cost less the sooner they are gone.
  const centre = earliestFade(tolerance);
  const whileAveraging = fades.map((fade) => (averaged.includes(fade) ? fade : { ...fade, centre }));
  const table = fadedTable(screen, whileAveraging);
  const integrand = meanSquareIntegrand(table, screen.U, averaged);
  const oscillations = [...whileAveraging.map(oscillationOf), ...beatsOf(averaged)];
  const hyperbolas = new Hyperbolas(integrand, screen, table, oscillations, budget);
  const { re, error } = overProducts(hyperbolas, tolerance / 100, negligible, () => negligible);
  return { term: (4 / Math.PI) * re, error: (4 / Math.PI) * error };
}
