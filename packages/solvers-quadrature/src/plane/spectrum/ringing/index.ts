// What a taper took from the ringing δD of a break. Its first order in I is added back, with E = exp(−γ):
//
//   δI = −∫ δD(a) [E(a) − E(a − b) exp(ik·b)/2 − E(a + b) exp(−ik·b)/2] exp(−ik·a) d²a.
//
// This is the kink of I at k = μ₀. The second order is in second-order.ts, and the rest enters the error.
// The constants in this folder are empirical: the tests hold the errors against a later taper, which removes less.
import { complex } from '@screen/numerics/internal';
import type { Ringing } from '@screen/structure/internal';
import { inStep, removedShare, TAPER_HALF } from '../../../ringing/taper';
import type { Integral } from '../integral';
import { LAST_TAPER, type Layout } from '../integral/layout';
import { gammaAt, type Slice } from '../integral/task';
import { acrossCusps } from './across-cusps';
import { alongRay } from './along-ray';
import { secondOrder } from './second-order';
import type { Term } from './weight';

/** I with all its ringing, and two parts of its error: what a later taper would lessen, and following crossings. */
export interface Restored extends Integral {
  taperError: number;
  crossingError: number;
}

/** Ringing this many times faster than the wave is too far from resonance to matter at first order. */
const OFF_RESONANCE = 6;
/** Below this kb, a second difference over b is taken over a longer step, so that it keeps its digits. */
const SHORTEST_STEP = 0.003;

export function restoreRinging(tapered: Integral): Restored {
  const integral = { ...tapered, taperError: 0, crossingError: 0 };
  const { layout } = integral;
  const { taper, isCore, settings } = layout;
  const { U, b, k } = layout.slice;
  const allowed = layout.allowed(integral.smooth);
  for (const ringing of layout.kept) {
    integral.error += Math.abs(integral.smooth) * lostAtFresnelCusp(ringing, layout, integral);
  }
  const plans = layout.tapered.map((ringing) => {
    const isResonant = !isCore && OFF_RESONANCE * k > ringing.mu;
    const crossing = crossingBound(ringing, layout, isResonant);
    const isFollowed = settings.followsCrossings === true && !isCore && crossing > allowed / 20;
    return { ringing, crossing, isFollowed, isAdded: isResonant || isFollowed };
  });

  const added = plans.filter(({ isAdded }) => isAdded).map(({ ringing }) => ringing);
  const second = secondOrder(layout, added, allowed / 10);
  integral.smooth += second.value;
  integral.taperError = second.error;

  for (const { ringing, crossing, isFollowed, isAdded } of plans) {
    if (isAdded) integral.taperError += addFirstOrder(integral, ringing, isFollowed, allowed);
    if (ringing.mu * b > taper - TAPER_HALF) {
      // The term D(b) of γ is a constant, and has its ringing back exactly.
      const factor = Math.exp(-U * removedShare(taper, ringing.mu * b) * ringing.at(b));
      for (const part of ['smooth', 're', 'im'] as const) integral[part] *= factor;
    }
    if (isFollowed) integral.taperError += crossedRingsBound(ringing, layout);
    else integral.crossingError += crossing;
    // Once a crossing is followed, what is left of it is smaller by one more factor of the ringing.
    const share = isFollowed
      ? 2 * (2 * removedAt(b, ringing, layout) + removedAt(2 * b, ringing, layout))
      : 1;
    // A later taper is of no use if none reaches b.
    if (ringing.mu * b < LAST_TAPER) integral.taperError += share * crossing;
    else integral.error += share * crossing;
  }
  integral.error += integral.taperError;
  // A sum that has overflowed says nothing.
  return integral.error < Infinity ? integral : { ...integral, smooth: 0, re: 0, im: 0, error: Infinity };
}

/** Adds δI, and returns its error. */
function addFirstOrder(integral: Integral, ringing: Ringing, isFollowed: boolean, allowed: number): number {
  const { layout } = integral;
  const { origin, fresnel } = integral.levels;
  const { b, k, kx } = layout.slice;
  const [method, share] = isFollowed ? [acrossCusps, 10] : [alongRay, 40];
  const against = (...terms: Term[]) => method(layout, ringing, terms, allowed / share);
  const term = (level: number, shift: number, re = 1, im = 0) => ({ shift, factor: complex(re, im), level });

  if (layout.phase === undefined) {
    const [centre, behind, ahead] = [term(origin, 0, -2), term(fresnel, -b), term(fresnel, b)].map((one) =>
      against(one),
    );
    integral.smooth += centre.re;
    integral.re += behind.re + ahead.re;
    integral.im += behind.im - ahead.im;
    return centre.error + behind.error + ahead.error;
  }
  const stretch = isFollowed ? 1 : Math.max(1, SHORTEST_STEP / (k * b));
  const [step, weight] = [stretch * b, 1 / (stretch * stretch)];
  const turn = stretch > 1 ? kx * step : layout.phase;
  const [cos, sin] = [weight * Math.cos(turn), weight * Math.sin(turn)];
  const sides = [term(fresnel, -step, cos, sin), term(fresnel, step, cos, -sin)];
  const { re, error } = against(term(origin, 0, -2 * weight), ...sides);
  integral.smooth += re;
  return error + (stretch > 1 ? SHORTEST_STEP ** 2 * Math.abs(re) : 0);
}

/** Even ringing that is kept has an end, which the patch around a = b may lie beyond. Relative to I. */
function lostAtFresnelCusp(ringing: Ringing, { slice, isJoined }: Layout, { levels }: Integral): number {
  const end = (LAST_TAPER - TAPER_HALF) / ringing.mu;
  if (isJoined || levels.fresnel === Infinity || 2 * slice.b < end) return 0;
  const damping = Math.min(1, Math.exp(levels.origin - levels.fresnel));
  return 2 * slice.U * ringing.amplitude(Math.max(slice.b, end)) * damping;
}

/** The ringing from one cusp crosses the others, at b and 2b, as a plane wave. That shifts their transforms by μ₀. */
function crossingBound(ringing: Ringing, layout: Layout, isResonant: boolean): number {
  const { slice, taper } = layout;
  const { b, k, kx, ky } = slice;
  if (2 * ringing.mu * b < taper - TAPER_HALF) return 0;
  const [near, far] = [b, 2 * b].map((r) => removedAt(r, ringing, layout));
  // The first order along the ray has taken what is wider than a Fresnel zone.
  const q = Math.max(Math.hypot(kx - ringing.mu, ky), isResonant ? 2 * Math.sqrt(k / b) : 0);
  return near * transformBound(slice, 0, q) + (2 * near + far) * transformBound(slice, b, q);
}

/** The size in γ of what the taper removed at r. */
function removedAt(r: number, ringing: Ringing, { slice, taper }: Layout): number {
  const phase = ringing.mu * r;
  return phase > taper - TAPER_HALF ? slice.U * removedShare(taper, phase) * ringing.amplitude(r) : 0;
}

/** That plane wave is followed across the rings of a cusp only as far as they stayed. This bounds the rest. */
function crossedRingsBound(ringing: Ringing, layout: Layout): number {
  const { slice, taper, tapered } = layout;
  const { U, b, kx, ky } = slice;
  const [near, far] = [b, 2 * b].map((r) => removedAt(r, ringing, layout));
  let sum = 0;
  for (const ring of tapered) {
    const r = taper / ring.mu;
    const [atOrigin, atCusp] = [0, b].map((x) =>
      Math.exp(-Math.min(gammaAt(slice, x, r), gammaAt(slice, x - r, 0))),
    );
    // A ring keeps step with a plane wave over the width of a Fresnel zone, √(2πr/μ₀).
    const size = U * ring.amplitude(r) * Math.sqrt((2 * Math.PI * r) / ring.mu);
    for (const q of [Math.hypot(kx - ringing.mu, ky), Math.hypot(kx + ringing.mu, ky)])
      sum += size * r * inStep(q - ring.mu, r, ring.mu) * (near * atOrigin + (near + far / 2) * atCusp);
  }
  return sum;
}

/** The transform of exp(−γ) around the cusp at x, at most: its change over an octave of r < 2/q, times the area. */
function transformBound(slice: Slice, x: number, q: number): number {
  const at = (r: number) => Math.exp(-gammaAt(slice, x, r));
  const atCusp = at(0);
  let most = 0;
  for (let r = 2 / q, outer = at(2 * r); 32 * r * r * Math.abs(atCusp - outer) > most; r /= 2) {
    const inner = at(r);
    most = Math.max(most, 16 * r * r * Math.abs(inner - outer));
    outer = inner;
  }
  return most;
}
