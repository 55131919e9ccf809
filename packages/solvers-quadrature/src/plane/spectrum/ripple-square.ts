import type { Budget } from '@screen/core';
import { PANEL_SIZE, refine } from '@screen/quadrature/internal';
import { FADE_WIDTH, type Ripple } from '@screen/structure/internal';
import { amplitude, envelope, FADE_HALF, fadedShare } from '../ripples';
import type { Layout } from './layout';
import { Patch } from './patch';
import { gammaAt } from './slice';

const MAX_PIECES = 200;
const values = new Float64Array(PANEL_SIZE * PANEL_SIZE);

/**
 * ½ ∫ exp(−γ) δγ² exp(−ik·a) da, where δγ is the faded part of a ripple: what that adds to I at second order.
 * δγ² has a mean, which adds up slowly if P jumps, and waves at 2μ₀ and where it meets a neighbour. The mean is
 * integrated where it could exceed `allowance` and b is short beside the fade; the rest is only estimated. If
 * the first order `isAdded`, it has taken half the product of the faded part with the part that stayed.
 */
export function rippleSquare(
  ripple: Ripple,
  layout: Layout,
  isAdded: boolean,
  allowance: number,
  budget: Budget,
) {
  const { slice, fade } = layout;
  const { U, b, k } = slice;
  const { mu } = ripple;
  const r = (fade - FADE_WIDTH / 2) / mu;
  const sizeOf = (any: Ripple) => U * amplitude(any, any.mu * r) * Math.min(1.3, (any.mu * b) ** 2 / 3);
  const size = sizeOf(ripple);
  const peak = size * size * Math.exp(-Math.min(gammaAt(slice, 0, r), gammaAt(slice, r, 0)));
  // The ripple falls as r^−3/2 where P jumps, and as r^−5/2 where only its slope does.
  const fall = 2 * Math.log2(amplitude(ripple, mu * r) / amplitude(ripple, 2 * mu * r)) - 2;
  const whole = ((2 * r * r * peak) / Math.max(1, fall || 1)) * Math.min(1, 1 / Math.sqrt(k * r));
  const inStep = (beat: number) =>
    whole * Math.min(1, 2 / Math.abs(beat * r)) * Math.exp(-((beat * FADE_WIDTH) ** 2) / (8 * mu * mu));
  const mean = inStep(k);
  let wave = inStep(k - 2 * mu);
  for (const lower of [...layout.kept, ...layout.faded]) {
    const isClose = lower.mu < mu && 3 * lower.mu > mu && size > 0;
    if (isClose)
      wave += ((2 * sizeOf(lower)) / size) * (inStep(k - mu + lower.mu) + inStep(k - mu - lower.mu));
  }
  if (mean < allowance || 3 * b > r) return { value: 0, error: mean + wave };

  const sample = (xs: Float64Array, ys: Float64Array) =>
    values.map((_, node) =>
      meanSquare(ripple, layout, isAdded, xs[Math.floor(node / PANEL_SIZE)], ys[node % PANEL_SIZE]),
    );
  const patch = new Patch({ sample, cusps: [{ x: 0, value: peak }] }, { ...layout, rings: [] }, budget);
  // The form of δγ below is the first term for large μ₀r and r/b.
  const doubt = mean * (4 / fade ** 1.5 + (b / r) ** 2 + (mu * b) ** 2 / (3 * fade) + (isAdded ? 0.5 : 0));
  const sum = refine(patch.evenPlane(), () => Math.max(allowance, doubt) / 2, MAX_PIECES);
  return { value: sum.re, error: sum.error + doubt + wave };
}

function meanSquare(ripple: Ripple, { slice, fade }: Layout, isAdded: boolean, x: number, y: number): number {
  const a = Math.hypot(x, y);
  const phase = ripple.mu * a;
  if (phase < fade - FADE_HALF) return 0;
  const { re, im } = envelope(ripple, phase);
  const lost = fadedShare(fade, phase);
  const filter = slice.U * Math.sin((ripple.mu * slice.b * x) / (2 * a)) ** 2;
  return (
    filter * filter * (re * re + im * im) * lost * (isAdded ? 1 : 2 - lost) * Math.exp(-gammaAt(slice, x, y))
  );
}
