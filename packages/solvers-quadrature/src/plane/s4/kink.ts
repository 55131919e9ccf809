import { integrate } from '@screen/quadrature';
import { besselJ0, besselJ1 } from '@screen/special-functions';
import type { Ripple } from '@screen/structure/internal';
import type { Medium } from '../kernels';

/** One principal axis of the form: its eigenvalue, and the other. */
export interface Axis {
  readonly own: number;
  readonly other: number;
}

/**
 * A break of P puts a kink in the Fresnel ripple of I, at the phase μ₀²/m along each axis m of the form, and
 * the kink adds to S4². The ripple of D carries it, at μ₀r = twice that phase.
 */
export interface Kink {
  readonly phase: number;
  /** A bound on what it adds. */
  readonly size: number;
  /** What it adds, as a series in 1/phase. */
  closedForm(): { value: number; error: number };
}

/** Beyond this γ at the kink, exp(−γ) leaves nothing worth a correction. */
const DEAD = 30;
/** Directions in a quadrant, for a mean under an anisotropic Fresnel weight. */
const DIRECTIONS = 8;
/** The step of the derivatives, as a part of the lag: long enough to pass over a ripple. */
const STEP = 0.1;

/** An end point of −∫ P exp(−γ) cos(χ²/m) χ dχ/π, averaged over direction. Both arguments of γ are χ/m there. */
export function kink(medium: Medium, { mu, below, above }: Ripple, axis: Axis, isMinor: boolean): Kink {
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

  const closedForm = () => {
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
    const doubt =
      order * (order + 2 * local + Math.min(1, (2 * spread) / phase)) + twist * twist + (5 / phase) ** 3;
    return {
      value: -size * (cusp.re * Math.cos(turn + twist) - cusp.im * Math.sin(turn + twist)),
      error: size * (doubt * Math.max(1, local) + cusp.error),
    };
  };
  return { phase, size: bound, closedForm };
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
