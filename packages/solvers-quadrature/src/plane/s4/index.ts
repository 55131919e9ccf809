import type { Estimate } from '@screen/core';
import { type Piece, refine } from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import { breaksOf, principalAxes, tabulate, tabulateFaded } from '@screen/structure/internal';
import type { RouteContext } from '../../route';
import type { Medium } from '../kernels';
import { Boxes, SEPARATED } from './boxes';
import { PLAIN_FADE, planFades } from './fade-plan';
import { type Interval, Weight, WINDOW_SHORTFALL } from './weight';

const MAX_BOXES = 4000;
const QUADRANT: Interval = [0, Math.PI / 2];
/** The integral over v is at most this many times S4², for any s at which the weight has not begun to turn. */
const MAX_DEPTH = 1e3;

/** S4 of any two-dimensional screen, by the triple integral of {@link Weight}. */
export function planeS4(screen: Screen, context: RouteContext): Estimate {
  const { tolerance, budget } = context;
  const { shape, U } = screen;
  const { least: minor, greatest: major } = principalAxes(screen.form);
  const before = budget.spent;

  const faded = (centre: (mu: number) => number) => ({
    table: breaksOf(shape).length > 0 ? tabulateFaded(shape, centre) : tabulate(shape),
    U,
  });
  const trial = faded(() => PLAIN_FADE);
  const roughVariance = -Math.expm1(-gammaAt(trial, -Math.log(minor), 0));
  const kinks = planFades(trial, minor, major, 0.3 * tolerance * roughVariance);
  const medium = faded((mu) => kinks.fades.get(mu) ?? PLAIN_FADE);
  const weight = new Weight(minor, major, kinks.flat);
  const boxes = new Boxes(medium, weight, kinks.fades, context);

  // Below s, the weight sums to the lesser of det M · s² and minor · s.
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
  const allowed = (variance: number) => Math.max(1.5 * tolerance * variance - kinks.error, 0.3 * kinks.error);
  const sum = refine(pieces, ({ re }) => allowed(Math.abs(re)), MAX_BOXES);
  const variance = sum.re + kinks.value;
  const error =
    sum.error + kinks.error + (leftOut + WINDOW_SHORTFALL + 100 * medium.table.error) * Math.abs(variance);
  const evaluations = budget.spent - before;
  if (!(variance > error))
    return { value: Math.sqrt(Math.max(variance, 0) || 0), error: Math.sqrt(2 * error), evaluations };
  const value = Math.sqrt(variance);
  return { value, error: error / (value + Math.sqrt(variance - error)), evaluations };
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
