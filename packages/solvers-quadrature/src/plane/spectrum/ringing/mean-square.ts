import type { Budget } from '@screen/core';
import type { ComplexIntegral } from '@screen/quadrature';
import { PANEL_SIZE, refine } from '@screen/quadrature/internal';
import type { Ripple } from '@screen/structure/internal';
import { envelope, FADE_HALF, fadedShare } from '../../ripples';
import type { Layout } from '../integral/layout';
import { Patch } from '../integral/patch';
import { gammaAt } from '../integral/slice';

/** The product of two ripples, which is faded out when their phases differ by `fade`. */
export interface Beat {
  readonly upper: Ripple;
  readonly lower: Ripple;
  readonly fade: number;
}

const MAX_PIECES = 1000;
/** The terms of an envelope: more would diverge at the start of the earliest fade. */
const ENVELOPE_TERMS = 8;
/** Below this μ₀b, a second difference over b is taken over a longer step, so that it keeps its digits. */
const SHORTEST_STEP = 0.002;

const values = new Float64Array(PANEL_SIZE * PANEL_SIZE);

/**
 * The transform of what fading takes from the mean of exp(−γ): ripples of complex amplitude Z raise it by |Z|²/4.
 * Of the products within the `group`, only the `beats` count. `peak` is about the greatest value of the field.
 */
export function meanSquare(
  layout: Layout,
  group: readonly Ripple[],
  beats: readonly Beat[],
  peak: number,
  allowance: number,
  budget: Budget,
): ComplexIntegral {
  const { slice, fade } = layout;
  const top = Math.max(...group.map(({ mu }) => mu));
  const step = Math.max(slice.b, SHORTEST_STEP / top);
  const strength = slice.U * (slice.b / step) ** 2;

  const at = (x: number, y: number) => {
    const r = Math.hypot(x, y);
    if (top * (r + step) < fade - FADE_HALF) return 0;
    const parts = group.map((ripple) => secondDifference(ripple, fade, x, y, step));
    const product = (first: Ripple, second: Ripple) => {
      const [u, v] = [parts[group.indexOf(first)], parts[group.indexOf(second)]];
      // Whole times whole, less what stayed times what stayed.
      const re = u.re * v.re + u.im * v.im - (u.keptRe * v.keptRe + u.keptIm * v.keptIm);
      const im = u.im * v.re - u.re * v.im - (u.keptIm * v.keptRe - u.keptRe * v.keptIm);
      const phase = (first.mu - second.mu) * r;
      return re * Math.cos(phase) - im * Math.sin(phase);
    };
    let sum = 0;
    for (const ripple of group) sum += product(ripple, ripple);
    for (const { upper, lower, fade } of beats)
      sum += 2 * product(upper, lower) * (1 - fadedShare(fade, (upper.mu - lower.mu) * r));
    return ((strength * strength * sum) / 4) * Math.exp(-gammaAt(slice, x, y));
  };
  const sample = (xs: Float64Array, ys: Float64Array) =>
    values.map((_, node) => at(xs[Math.floor(node / PANEL_SIZE)], ys[node % PANEL_SIZE]));

  const rings = beats.map(({ upper, lower, fade }) => {
    const mu = upper.mu - lower.mu;
    return { mu, radius: (fade + FADE_HALF) / mu };
  });
  const ends = layout.isCore ? [] : rings.map(({ radius }) => radius).filter(Number.isFinite);
  const [reach, breadth] = [layout.reach, layout.breadth].map((size) => Math.max(size, ...ends));
  const patch = new Patch(
    { sample, cusps: [{ x: 0, value: peak }] },
    { ...layout, reach, breadth, rings },
    budget,
  );
  return refine(patch.evenPlane(), () => allowance, MAX_PIECES);
}

/** R(a) − R(a − h)/2 − R(a + h)/2 over exp(iμ₀a), for the complex ripple R: whole, and as far as it is kept. */
function secondDifference(ripple: Ripple, fade: number, x: number, y: number, h: number) {
  const { mu } = ripple;
  const r = Math.hypot(x, y);
  const sum = { re: 0, im: 0, keptRe: 0, keptIm: 0 };
  for (let side = -1; side <= 1; side++) {
    const distance = Math.hypot(x + side * h, y);
    const turn = (mu * side * h * (2 * x + side * h)) / (distance + r);
    const weight = side === 0 ? 1 : -1 / 2;
    const [cos, sin] = [weight * Math.cos(turn), weight * Math.sin(turn)];
    const { re, im } = envelope(ripple, mu * distance, ENVELOPE_TERMS);
    const kept = 1 - fadedShare(fade, mu * distance);
    sum.re += re * cos - im * sin;
    sum.im += re * sin + im * cos;
    sum.keptRe += kept * (re * cos - im * sin);
    sum.keptIm += kept * (re * sin + im * cos);
  }
  return sum;
}
