// S4 of any one-dimensional screen, in hyperbolic coordinates η = √s e^−v, μ = √s e^v:
//
//     S4² = (4/π) ∫₀^∞ cos s ds ∫₀^∞ [exp(−γ(η, μ)) − 1] dv.
//
// This is ∫ I dμ/2π with the I of Rino (2013), over the half η < μ of a symmetric integrand. Only the outer integral
// oscillates. A smooth P needs nothing else. The ringing of a sharp break is tapered away, and REMEDIES put back what
// that removes. Manual: method-one-dimension.md.
import type { Estimate } from '@screen/core';
import { squareRoot } from '@screen/numerics';
import type { Screen } from '@screen/structure';
import { type Taper, taperedTable, total } from '../../ringing/taper';
import type { RouteContext } from '../../route';
import { Hyperbolas, oscillationOf } from './hyperbolas';
import { intensityIntegrand } from './integrand';
import { outerIntegral } from './outer-integral';
import { meanSquare } from './ringing/mean-square';
import { placeTapers } from './ringing/plan';
import { productResonances } from './ringing/products';
import { resonances } from './ringing/resonance';

/** The double integral. Of the error that S4² may have, the remedies have `spent` some. */
function integral(screen: Screen, tapers: readonly Taper[], spent: number, context: RouteContext): Estimate {
  const { tolerance, budget, kernels } = context;
  const table = taperedTable(screen, tapers);
  const integrand = intensityIntegrand(table, screen.U, kernels.line);
  const hyperbolas = new Hyperbolas(integrand, screen, table, tapers.map(oscillationOf), budget);

  // S4² may be off by twice the tolerance. The integral aims at half of that, or at what the remedies have left,
  // unless they have left next to nothing.
  const left = (variance: number) => {
    const share = tolerance * Math.abs(variance);
    return 1.9 * share - spent > share / 16 ? 1.9 * share - spent : 1.9 * share;
  };
  const allowed = (variance: number) => Math.min(tolerance * Math.abs(variance), left(variance));

  // The inner integrals need the size of the answer. It is about −G(1) in weak scatter, and about 1 in strong.
  const guess = (4 / Math.PI) * Math.min(0.75, -hyperbolas.integral(1, 0, 1e-2).re / 2);
  let sum = outerIntegral(hyperbolas, tolerance, allowed(guess), allowed);
  if (sum.error > left(sum.value) && Math.abs(sum.value) < guess / 2)
    sum = outerIntegral(hyperbolas, tolerance, allowed(sum.value), allowed);
  // The error of the table of D reaches S4² a few times magnified, through the second difference.
  return { value: sum.value, error: sum.error + 10 * table.error * Math.abs(sum.value) };
}

/** What a taper takes from S4², in the order in which each may ask for a later taper. */
const REMEDIES = [resonances, productResonances, meanSquare];

export function lineS4(screen: Screen, context: RouteContext): Estimate {
  const before = context.budget.spent;
  const { tapers, removed } = placeTapers(screen, REMEDIES, context);
  const variance = total([integral(screen, tapers, removed.error, context), removed]);
  return { ...squareRoot(variance), evaluations: context.budget.spent - before };
}
