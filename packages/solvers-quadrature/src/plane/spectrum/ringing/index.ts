import type { Budget } from '@screen/core';
import type { Ripple } from '@screen/structure/internal';
import { amplitude, FADE_HALF, fadedShare, inStep } from '../../ripples';
import type { Transform } from '../integral';
import { KEPT, type Layout } from '../integral/layout';
import { gammaAt, type Slice } from '../integral/slice';
import { CrossingRipple } from './across-cusps';
import { farRipple, type Term } from './along-ray';
import { rippleSquares } from './second-order';

interface Setting {
  readonly layout: Layout;
  /** For each cusp, exp(−level) of the first order in γ is in closed form already, ripple and all. */
  readonly levels: { readonly origin: number; readonly fresnel: number };
  /** μ², if the Fresnel ripple is to be summed into `smooth`. */
  readonly angle: number | undefined;
  /** The error that is good enough. */
  readonly allowed: number;
  readonly budget: Budget;
}

/** A ripple this many times faster than the wave is too far out of step to matter at first order. */
const OUT_OF_STEP = 6;
/** Below this kb, a second difference over b is taken over a longer step, so that it keeps its digits. */
const SHORTEST_STEP = 0.003;

/** Adds to `result` what the faded part of each ripple gives at first order, and the rest to its error. */
export function restoreRipples(result: Transform, setting: Setting): void {
  const { layout } = setting;
  const { fade } = layout;
  const { U, b, k } = layout.slice;
  for (const ripple of layout.kept)
    result.error += Math.abs(result.smooth) * lostAtFresnelCusp(ripple, setting);
  const plans = layout.faded.map((ripple) => {
    const isInStep = !layout.isCore && OUT_OF_STEP * k > ripple.mu;
    const waves = crossingWaves(ripple, layout, isInStep);
    const isCrossed = layout.isCrossed && !layout.isCore && waves > setting.allowed / 20;
    return { ripple, waves, isCrossed, isAdded: isInStep || isCrossed };
  });
  const added = plans.filter(({ isAdded }) => isAdded).map(({ ripple }) => ripple);
  const squares = rippleSquares(layout, added, setting.allowed / 10, setting.budget);
  result.smooth += squares.value;
  result.fadeError += squares.error;
  result.error += squares.error;
  for (const { ripple, waves, isCrossed, isAdded } of plans) {
    const { mu } = ripple;
    let error = isAdded ? addFirstOrder(result, ripple, isCrossed, setting) : 0;
    if (mu * b > fade - FADE_HALF) {
      // The term D(b) of γ is a constant, and has its ripple back exactly.
      const factor = Math.exp(-U * fadedShare(fade, mu * b) * ripple.at(b));
      for (const part of ['smooth', 're', 'im'] as const) result[part] *= factor;
    }
    // What is left of the crossing is second order.
    const left = isCrossed
      ? 2 * (2 * lostAt(b, ripple, layout) + lostAt(2 * b, ripple, layout)) * waves
      : waves;
    if (isCrossed) error += crossedRings(ripple, layout);
    else result.crossingError += waves;
    // A later fade is of no use if none reaches b.
    if (mu * b < KEPT) error += left;
    else result.error += left;
    result.fadeError += error;
    result.error += error;
  }
}

/** δI = −∫ δD(a) [E(a) − E(a − b) exp(ik·b)/2 − E(a + b) exp(−ik·b)/2] exp(−ik·a) da, with E = exp(−γ). */
function addFirstOrder(result: Transform, ripple: Ripple, isCrossed: boolean, setting: Setting): number {
  const { layout, levels, angle, allowed, budget } = setting;
  const { slice, fade } = layout;
  const { b, k, kx } = slice;
  const along = (...terms: Term[]) =>
    isCrossed
      ? new CrossingRipple(layout, ripple, terms, budget).integrate(allowed / 10)
      : farRipple(slice, ripple, fade, terms, allowed / 40, budget);
  const own = (re: number) => ({ shift: 0, re, im: 0, level: levels.origin });
  const shifted = (shift: number, re: number, im: number) => ({ shift, re, im, level: levels.fresnel });

  if (angle !== undefined) {
    const stretch = isCrossed ? 1 : Math.max(1, SHORTEST_STEP / (k * b));
    const step = stretch * b;
    const turn = stretch > 1 ? kx * step : angle;
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const weight = 1 / (stretch * stretch);
    const { re, error } = along(
      own(-2 * weight),
      shifted(-step, weight * cos, weight * sin),
      shifted(step, weight * cos, -weight * sin),
    );
    result.smooth += re;
    return error + (stretch > 1 ? SHORTEST_STEP ** 2 * Math.abs(re) : 0);
  }
  const [centre, behind, ahead] = [along(own(-2)), along(shifted(-b, 1, 0)), along(shifted(b, 1, 0))];
  result.smooth += centre.re;
  result.re += behind.re + ahead.re;
  result.im += behind.im - ahead.im;
  return centre.error + behind.error + ahead.error;
}

/** Even a ripple that is kept has an end, which the patch around a = b may lie beyond. Relative to I. */
function lostAtFresnelCusp(ripple: Ripple, { layout, levels }: Setting): number {
  const { U, b } = layout.slice;
  const end = KEPT - FADE_HALF;
  if (layout.isJoined || levels.fresnel === Infinity || 2 * ripple.mu * b < end) return 0;
  return (
    2 *
    U *
    amplitude(ripple, Math.max(ripple.mu * b, end)) *
    Math.min(1, Math.exp(levels.origin - levels.fresnel))
  );
}

/** The ripple from one cusp crosses the others as a plane wave, which shifts their transforms by μ₀. */
function crossingWaves(ripple: Ripple, layout: Layout, isInStep: boolean): number {
  const { slice, fade } = layout;
  const { b, k, kx, ky } = slice;
  const { mu } = ripple;
  if (2 * mu * b < fade - FADE_HALF) return 0;
  const lost = (r: number) => lostAt(r, ripple, layout);
  // The first order has taken what is wider than a Fresnel zone.
  const q = Math.max(Math.hypot(kx - mu, ky), isInStep ? 2 * Math.sqrt(k / b) : 0);
  return lost(b) * roughTransform(slice, 0, q) + (2 * lost(b) + lost(2 * b)) * roughTransform(slice, b, q);
}

/** The size of the faded part of a ripple at r. */
function lostAt(r: number, ripple: Ripple, { slice, fade }: Layout): number {
  const phase = ripple.mu * r;
  return phase > fade - FADE_HALF ? slice.U * fadedShare(fade, phase) * amplitude(ripple, phase) : 0;
}

/** The first order has a plane wave cross the rings of a cusp as far as they stayed. This is for their faded part. */
function crossedRings(ripple: Ripple, layout: Layout): number {
  const { slice, fade, faded } = layout;
  const { U, b, kx, ky } = slice;
  const [near, far] = [b, 2 * b].map((r) => lostAt(r, ripple, layout));
  let sum = 0;
  for (const ring of faded) {
    const r = fade / ring.mu;
    const [atOrigin, atCusp] = [0, b].map((x) =>
      Math.exp(-Math.min(gammaAt(slice, x, r), gammaAt(slice, x - r, 0))),
    );
    const size = U * amplitude(ring, fade) * Math.sqrt((2 * Math.PI * r) / ring.mu);
    for (const q of [Math.hypot(kx - ripple.mu, ky), Math.hypot(kx + ripple.mu, ky)])
      sum += size * r * inStep(q - ring.mu, r, ring.mu) * (near * atOrigin + (near + far / 2) * atCusp);
  }
  return sum;
}

/** About the most that the transform of exp(−γ) around the cusp at x can be at the wavenumber q. */
function roughTransform(slice: Slice, x: number, q: number): number {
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
