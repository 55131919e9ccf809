// S4 of any two-dimensional screen but a single power law, which goes to power-law/s4.ts.
// In coordinates where γ is isotropic, let its arguments have the lengths √s e^∓v
// and meet at the angle θ, and let A ± B be the eigenvalues of the form M. Then
//
//     S4² = (4/π) det M ∫₀^∞ s J₀(Bs) ds ∫₀^(π/2) cos(As cos θ) dθ ∫₀^∞ [exp(−γ) − 1] dv.
//
// This is ∫ I d²μ/(2π)² with the I of Rino (2013); J₀ is the mean over a turn of both arguments together. All that
// oscillates is in the `Weight`. A smooth P needs nothing else. The ringing of a sharp break is tapered away, and
// REMEDIES put back what that removes. Manual: method-two-dimensions.md.
import type { Estimate } from '@screen/core';
import { squareRoot } from '@screen/numerics';
import { type Piece, refine } from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import { principalAxes, tabulateTapered } from '@screen/structure/internal';
import { taperedTable, total } from '../../ringing/taper';
import type { RouteContext } from '../../route';
import type { Medium } from '../kernels';
import { Boxes, SEPARATED } from './boxes';
import { kinks } from './ringing/kink';
import { delayForMeanSquare, meanSquare } from './ringing/mean-square';
import { FIRST_CENTRE, type Plan } from './ringing/plan';
import { type Interval, TAPER_SHORTFALL, Weight } from './weight';

const MAX_BOXES = 4000;
const QUADRANT: Interval = [0, Math.PI / 2];
/** Empirical: the integral over v is at most this many times S4² at small s. The tests of saturation would show more. */
const MAX_DEPTH = 1e3;

/** The triple integral. Of the error that S4² may have, the remedies have `spent` some. */
function integral(
  screen: Screen,
  { tapers, minor, major, flat }: Plan,
  spent: number,
  context: RouteContext,
) {
  const { tolerance } = context;
  const medium = { table: taperedTable(screen, tapers), U: screen.U };
  const weight = new Weight(minor, major, flat);
  const boxes = new Boxes(medium, weight, tapers, context);

  // Small s is left out. Below s, the weight sums to the lesser of det M · s² and minor · s.
  const leftOut = 0.01 * tolerance;
  const share = leftOut / MAX_DEPTH;
  const ranges = rangesOfS(Math.max(Math.sqrt(share / minor / major), share / minor), weight);
  const slab = (v: Interval) => ranges.map((logS) => boxes.box(logS, QUADRANT, v));
  // γ falls with v, in the end exponentially, and no more slowly than it has so far.
  const beyond = (v: number): Piece => ({
    re: 0,
    im: 0,
    error: 4 * v * Math.min(1, gammaAt(medium, Math.log(weight.end), v)),
    split: () => [...slab([v, 3 * v]), beyond(3 * v)],
  });

  const pieces = [...slab([0, 1]), ...slab([1, SEPARATED]), beyond(SEPARATED)];
  const allowed = (variance: number) => Math.max(1.5 * tolerance * variance - spent, 0.3 * spent);
  const { re, error } = refine(pieces, ({ re }) => allowed(Math.abs(re)), MAX_BOXES);
  return { value: re, error: error + (leftOut + TAPER_SHORTFALL + 100 * medium.table.error) * Math.abs(re) };
}

/** For each taper in turn. Each may move it outwards, and returns what it takes from S4². */
const REMEDIES = [delayForMeanSquare, kinks, meanSquare];

export function planeS4(screen: Screen, context: RouteContext): Estimate {
  const before = context.budget.spent;
  const { least: minor, greatest: major } = principalAxes(screen.form);
  const medium = { table: tabulateTapered(screen.shape, () => FIRST_CENTRE), U: screen.U };
  const tapers = medium.table.tapered.map((ringing) => ({ ringing, centre: FIRST_CENTRE }));
  const roughVariance = -Math.expm1(-gammaAt(medium, -Math.log(minor), 0));
  const plan = { medium, tapers, minor, major, flat: 0, negligible: 0.3 * context.tolerance * roughVariance };
  const removed = total(tapers.flatMap((taper) => REMEDIES.flatMap((remedy) => remedy(plan, taper))));
  const variance = total([integral(screen, plan, removed.error, context), removed]);
  return { ...squareRoot(variance), evaluations: context.budget.spent - before };
}

/** γ of parallel arguments of lengths √s·exp(∓v). */
function gammaAt({ table, U }: Medium, logS: number, v: number): number {
  return U * Math.abs(table.separatedGamma(logS / 2 - v, logS / 2 + v, 1));
}

/** Ranges of ln s that narrow upwards: where the weight oscillates, more digits of the integrand count. */
function rangesOfS(least: number, { end }: Weight): Interval[] {
  const ranges: Interval[] = [];
  for (let to = Math.log(end), width = 1.5; to > Math.log(least); width *= 2) {
    const from = Math.max(to - width, Math.log(least));
    ranges.push([from, to]);
    to = from;
  }
  return ranges;
}
