// A break of P puts a kink in the Fresnel oscillation of I, at the phase μ₀²/m along each axis m of the form, and the
// kink adds to S4². The ringing of D carries it, at μ₀r = twice that phase. The constants here are empirical:
// `npm run validate -- accuracy --dim 2` checks the errors that they give.
import type { Estimate } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { besselJ0, besselJ1 } from '@screen/special-functions';
import type { Ringing } from '@screen/structure/internal';
import { TAPER_HALF, type Taper } from '../../../ringing/taper';
import type { Medium } from '../../kernels';
import type { Plan } from './plan';

/** One principal axis of the form: its eigenvalue, and the other. */
interface Axis {
  readonly own: number;
  readonly other: number;
}

/** The largest Fresnel phase of a break that the boxes are asked to follow. */
const MAX_FOLLOWED = 130;
/** How much of a wave the weight's taper leaves as it is, without being asked. */
const FREE_RADIANS = 12;
/** Beyond this γ at the kink, exp(−γ) leaves nothing worth a correction. */
const DEAD = 30;
/** Directions in a quadrant, for a mean under an anisotropic Fresnel weight. */
const DIRECTIONS = 8;
/** The step of the derivatives, as a part of the lag: long enough to pass over the ringing. */
const STEP = 0.1;

/** Adds each kink by its series. If that would be too far off, the taper moves out and the integral finds the kink. */
export function kinks(plan: Plan, taper: Taper): Estimate[] {
  const { medium, minor, major, negligible } = plan;
  let followedTo = 0;
  return [true, false].flatMap((isMinor) => {
    const axis = isMinor ? { own: minor, other: major } : { own: major, other: minor };
    const { phase, bound, series } = kink(medium, taper.ringing, axis, isMinor);
    if (phase <= followedTo) return [];
    const width = 3 * Math.sqrt(phase);
    const isRemoved = 2 * (phase - width) > taper.centre + TAPER_HALF;
    const term = isRemoved && bound > negligible / 30 ? series() : { value: 0, error: 2 * bound };
    const isFollowed = phase + width < FREE_RADIANS / 2 || (term.error > negligible && phase < MAX_FOLLOWED);
    if (!isFollowed) return term;
    followedTo = phase;
    taper.centre = Math.max(taper.centre, Math.ceil(2 * (phase + width) + TAPER_HALF));
    plan.flat = Math.max(plan.flat, phase + width - FREE_RADIANS);
    return [];
  });
}

/**
 * An end point of −∫ P exp(−γ) cos(χ²/m) χ dχ/π, averaged over direction: a bound on it, and its series in 1/phase.
 * Both arguments of γ are χ/m there.
 */
function kink(medium: Medium, { mu, below, above }: Ringing, axis: Axis, isMinor: boolean) {
  const { table, U } = medium;
  const phase = (mu * mu) / axis.own;
  const b = mu / axis.own;
  const diagonal = derivatives((r) => U * table.gamma(r, r, 0, 2 * r, 1), b);

  // The sum over n of (p/2)ₙ/(i·phase)ⁿ⁺¹ from either side, where exp(−γ) adds to the slope p.
  const terms = [0, 0, 0, 0];
  for (const [sign, { density, tail }] of [[1, below] as const, [-1, above] as const]) {
    const slope = 1 + (tail.alpha + Math.min(diagonal.first, DEAD)) / 2;
    for (let n = 0, term = (sign * density) / phase; n < 4; term *= (slope + n++) / phase) terms[n] += term;
  }
  const [re, im] = [terms[3] - terms[1], terms[2] - terms[0]];
  // Of the mean over direction, the half that belongs to this axis.
  const spread = (mu * mu * Math.abs(1 / axis.own - 1 / axis.other)) / 2;
  const side = isMinor ? 1 : -1;
  const [u, v] = [besselJ0(spread) / 2, (side * besselJ1(spread)) / 2];
  const turn = phase - side * spread + Math.atan2(im, re) + Math.atan2(v, u);
  const size =
    ((U * mu * mu * Math.exp(-diagonal.value)) / (2 * Math.PI)) * Math.hypot(re, im) * Math.hypot(u, v);

  // Where D levels off within a Fresnel zone, γ beside its cusp is only two thirds of that at it.
  const bound = size && size * Math.exp(diagonal.value / 3);

  const series = () => {
    if (diagonal.value > DEAD) return { value: 0, error: bound };
    const cusp = overFresnelZone(medium, b, axis);
    const gauge = table.octaveOf(b);
    const D = derivatives((r) => U * table.value(r, gauge), b);
    const ratio = axis.own / axis.other;
    // What is analytic in γ turns the phase, through the second moments of the Fresnel weight.
    const along = 2 * D.second + diagonal.first ** 2 - diagonal.second;
    const across = ratio * (2 * D.first - diagonal.first);
    const twist = -(along + across) / (4 * phase);
    const local = Math.hypot(cusp.re - 1, cusp.im);
    const order = (2 + diagonal.value * (2 + diagonal.value)) / phase;
    // The relative error is the first terms left out: `order` is the size of a first correction in 1/phase, and meets
    // itself, the cusp and the anisotropy; exp(i·twist) is known only to first order; the sum over n stops at n = 3.
    const crossTerms = order * (order + 2 * local + Math.min(1, (2 * spread) / phase));
    const relativeError = crossTerms + twist * twist + (5 / phase) ** 3;
    return {
      value: -size * (cusp.re * Math.cos(turn + twist) - cusp.im * Math.sin(turn + twist)),
      error: size * (relativeError * Math.max(1, local) + cusp.error),
    };
  };
  return { phase, bound, series };
}

/** The mean of exp(U·D(σ)/2) under the weight exp(iσᵀMσ/4): the cusp of γ, for arguments σ apart. */
function overFresnelZone({ table, U }: Medium, b: number, { own, other }: Axis) {
  const gauge = table.octaveOf(b);
  const count = own === other ? 1 : DIRECTIONS;
  const mean = { re: 0, im: 0, error: 0 };
  for (let i = 0; i < count; i++) {
    const share = Math.sin((Math.PI * (i + 0.5)) / (2 * count)) ** 2;
    const area = 4 * (share / own + (1 - share) / other);
    const cusp = (w: number) => Math.exp(Math.min(DEAD, (U * table.value(Math.sqrt(area * w), gauge)) / 2));
    const { re, im, error } = integrate(cusp, [0, Infinity], {
      frequency: 1,
      tolerance: 1e-6,
      maxPanels: 40,
    });
    mean.re += im / count;
    mean.im -= re / count;
    mean.error += error / count;
  }
  if (count > 1) mean.error += Math.hypot(mean.re - 1, mean.im) / (count * count);
  return mean;
}

/** f, r f′ and r² f″. */
function derivatives(f: (r: number) => number, r: number) {
  const [before, value, after] = [f(r * (1 - STEP)), f(r), f(r * (1 + STEP))];
  return {
    value,
    first: (after - before) / (2 * STEP),
    second: (after + before - 2 * value) / (STEP * STEP),
  };
}
