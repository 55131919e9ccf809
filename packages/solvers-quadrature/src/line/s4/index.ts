// S4 of any one-dimensional screen. With the product s = ημ, the gap y = μ − η and the sum x = μ + η = √(y² + 4s),
//
//     S4² = (4/π) ∫₀^∞ G(s) cos s ds,     G(s) = ∫₀^∞ [exp(−γ(η, μ)) − 1] dy/x.
//
// This is ∫ I dμ/2π with the I of Rino (2013), over the half η < μ of a symmetric integrand. Only the integral over s
// oscillates. A smooth P needs nothing else. A sharp break leaves a wave in D, its ringing, which is cut off by a smooth
// taper (see src/ringing/taper.ts); REMEDIES put back what that removes. Manual: method-one-dimension.md.
import type { Estimate } from '@screen/core';
import { squareRoot } from '@screen/numerics';
import type { Screen } from '@screen/structure';
import { type Taper, total } from '../../ringing/taper';
import type { RouteContext } from '../../route';
import { doubleIntegral } from './double-integral';
import { intensityIntegrand } from './integrand';
import { meanSquare } from './ringing/mean-square';
import { placeTapers } from './ringing/plan';
import { productResonances } from './ringing/products';
import { resonances } from './ringing/resonance';

/** The double integral. Of the error that S4² may have, the remedies have `spent` some. */
function integral(screen: Screen, tapers: readonly Taper[], spent: number, context: RouteContext): Estimate {
  const { tolerance, budget, kernels } = context;
  const integrand = intensityIntegrand(screen, tapers, kernels.line);
  // S4² may be off by twice the tolerance; 1.9 leaves a little for the table's error and the square root. The integral
  // aims at half of that, or at what the remedies have left. If that is under a sixteenth of its usual aim, the
  // tolerance is as good as missed, and is not worth a far tighter integral.
  const allowed = (variance: number) => {
    const share = tolerance * Math.abs(variance);
    const left = 1.9 * share - spent;
    return left > share / 16 ? Math.min(share, left) : share;
  };
  const { value, error } = doubleIntegral(integrand, allowed, budget);
  // The error of the table of D reaches S4² a few times magnified, through the second difference.
  return { value, error: error + 10 * integrand.table.error * Math.abs(value) };
}

/** What a taper takes from S4², in the order in which each may ask for a later taper. */
const REMEDIES = [resonances, productResonances, meanSquare];

export function lineS4(screen: Screen, context: RouteContext): Estimate {
  const before = context.budget.spent;
  const { tapers, removed } = placeTapers(screen, REMEDIES, context);
  const variance = total([integral(screen, tapers, removed.error, context), removed]);
  return { ...squareRoot(variance), evaluations: context.budget.spent - before };
}
