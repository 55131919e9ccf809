import type { Budget } from '@screen/core';
import { erfcTaper } from '@screen/numerics/internal';
import { type ComplexIntegral, integrate } from '@screen/quadrature';

/** ∫₀^∞ f(x) exp(i·frequency·x) dx, where either f or the exponential turns by one radian in a unit of x. */
export interface OscillatingIntegral {
  readonly f: (x: number) => number;
  readonly frequency: 0 | 1;
  /** The least x at which f may have a feature. */
  readonly finest: number;
  /** Whether f has oscillations of its own, which may beat with the wave. */
  readonly hasRinging: boolean;
  /** The error to reach is `tolerance` times the greater of the result and `floor`. */
  readonly tolerance: number;
  readonly floor: number;
}

/** The first taper leaks exp(−36) of the wave. The last tells the wave from ringing that is 0.4 % off. */
const WIDTHS = { first: 12, last: 1536 };
/** A panel of 16 nodes holds this many radians. */
const PANEL = 8;

/** The Abel limit, by widening a taper until that changes nothing. The last changes are the error. */
export function abelIntegral(integral: OscillatingIntegral, budget: Budget): ComplexIntegral {
  const { f, frequency, finest, hasRinging, tolerance, floor } = integral;
  const taper = (x: number, width: number) => erfcTaper(x, 6 * width, width);
  const sum = { re: 0, im: 0, error: 0 };
  const allowed = () => tolerance * Math.max(floor, Math.hypot(sum.re, sum.im));
  const add = (weight: (x: number) => number, edges: number[], relative: number) => {
    const options = {
      frequency,
      tolerance: relative,
      absolute: allowed() / 16,
      maxPanels: 2 * edges.length + 600,
    };
    const part = integrate((x) => f(x) * weight(x), edges, options);
    budget.spend(part.evaluations);
    sum.re += part.re;
    sum.im += part.im;
    sum.error += part.error;
    return Math.hypot(part.re, part.im);
  };
  const evenEdges = (width: number) => {
    const spacing = frequency ? width : PANEL;
    return Array.from({ length: (12 * width) / spacing }, (_, i) => (i + 1) * spacing);
  };

  const near = [];
  for (let x = 2; x > Math.min(1, finest) / 64; x /= 4) near.unshift(x);
  add((x) => taper(x, WIDTHS.first), [0, ...near, ...evenEdges(WIDTHS.first)], tolerance / 16);
  // With ringing one change may be small by chance, so two must be.
  let [change, earlier] = [Infinity, Infinity];
  const remainder = () => (hasRinging ? Math.max(change, earlier) : change);
  for (let width = 2 * WIDTHS.first; width <= WIDTHS.last && remainder() > allowed() / 4; width *= 2) {
    earlier = change;
    change = add((x) => taper(x, width) - taper(x, width / 2), [0, ...evenEdges(width)], 0);
  }
  return { ...sum, error: sum.error + 2 * remainder() };
}
