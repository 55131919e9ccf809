import type { Budget } from '@screen/core';

import { FADE_WIDTH, type Ripple } from '@screen/structure/internal';
import { amplitude, FADE_HALF, fadedShare, rippleAt } from '../ripples';
import { farRipple, type Term } from './far-ripple';
import type { Layout } from './layout';
import { gammaAt } from './slice';
import type { Transform } from './transform';

interface Setting {
  readonly layout: Layout;

  /** How much of the first order in γ is in closed form already, ripple and all, for each cusp. */
  readonly dampings: { readonly origin: number; readonly fresnel: number };
  /** μ², if the Fresnel ripple is to be summed into `smooth`. */
  readonly angle: number | undefined;
  readonly tolerance: number;
  readonly budget: Budget;
}

/** A ripple this many times faster than the wave is too far out of step to matter at first order. */
const OUT_OF_STEP = 6;
/** Below this kb, a second difference over b is taken over a longer step, so that it keeps its digits. */
const SHORTEST_STEP = 0.003;

/** Adds to `result` what the faded part of each ripple gives at first order, and the rest to its error. */
export function restoreRipples(result: Transform, setting: Setting): void {
  const { layout } = setting;
  const { shape, fade } = layout;
  const { U, b, k } = layout.slice;
  for (const ripple of layout.faded) {
    const { mu } = ripple;
    const isInStep = !layout.isCore && OUT_OF_STEP * k > mu;
    let error = secondOrder(ripple, setting) + (isInStep ? addFirstOrder(result, ripple, setting) : 0);
    if (mu * b > fade - FADE_HALF) {
      // The constant D(b) keeps its ripple. So do D(a ± b), but as a wave that only a narrow core could see.
      const share = U * fadedShare(fade, mu * b);
      const constant = share * rippleAt(ripple, b);
      const size = Math.abs(result.smooth);
      for (const part of ['smooth', 're', 'im'] as const) result[part] *= Math.exp(-constant);
      error += isInStep
        ? constant * constant * size
        : share * amplitude(ripple, mu * b) * Math.min(2 * size, 10 / mu / mu, 4 * U * shape.density(mu));
    }
    result.fadeError += error;
    result.error += error;
  }
}

/** δI = −∫ δD(a) [E(a) − E(a − b) exp(ik·b)/2 − E(a + b) exp(−ik·b)/2] exp(−ik·a) da, with E = exp(−γ). */
function addFirstOrder(result: Transform, ripple: Ripple, setting: Setting): number {
  const { layout, dampings, angle, tolerance, budget } = setting;
  const { slice, fade } = layout;
  const { b, k, kx } = slice;
  const allowance = (tolerance * Math.abs(result.smooth)) / 40;
  const along = (...terms: Term[]) => farRipple(slice, ripple, fade, terms, allowance, budget);
  const own = (re: number) => ({ shift: 0, re, im: 0, damping: dampings.origin });
  const shifted = (shift: number, re: number, im: number) => ({ shift, re, im, damping: dampings.fresnel });

  if (angle !== undefined) {
    const stretch = Math.max(1, SHORTEST_STEP / (k * b));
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

/** The size of ½ ∫ exp(−γ) δγ² exp(−ik·a) da, whose integrand has waves at 0 and at 2μ₀. */
function secondOrder(ripple: Ripple, { layout: { slice, fade } }: Setting): number {
  const { U, b, k } = slice;
  const { mu } = ripple;
  const r = (fade - FADE_WIDTH / 2) / mu;
  const ofGamma = U * amplitude(ripple, mu * r) * Math.min(1.3, (mu * b) ** 2 / 2);
  const whole =
    (Math.PI / 2) * (r * ofGamma) ** 2 * Math.exp(-Math.min(gammaAt(slice, 0, r), gammaAt(slice, r, 0)));
  const inStep = (beat: number) =>
    Math.min(1, 2 / Math.abs(beat * r)) * Math.exp(-((beat * FADE_WIDTH) ** 2) / (8 * mu * mu));
  return whole * Math.min(1, 1 / Math.sqrt(k * r)) * (inStep(k) + inStep(k - 2 * mu));
}
