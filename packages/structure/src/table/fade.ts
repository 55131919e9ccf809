import { erfc } from '@screen/special-functions';
import type { Ripple } from './ripple';
import { isResolved } from './source';
import { RECIPROCALS, TERMS } from './taylor';

/** A ripple is faded by ½ erfc((μ₀r − centre)/FADE_WIDTH). */
export const FADE_WIDTH = 8;
/** The window is 0, to 1e-12, this far beyond its centre. */
export const FADE_REACH = 5 * FADE_WIDTH;
/** It is 1 to rounding this far before. An earlier centre leaves a step in D, which γ magnifies. */
export const EARLIEST_FADE = 6 * FADE_WIDTH;

const rippleTerms = new Float64Array(TERMS);
const removedShare = new Float64Array(TERMS);

/** Takes the faded share of a ripple out of the panels of the octave that begins at `start`. */
export function fadeOctave(
  ripple: Ripple,
  centre: number,
  start: number,
  panels: number,
  out: Float64Array,
  at: number,
): void {
  if (!isResolved(ripple, start)) return;
  const half = start / (2 * panels);
  for (let i = 0; i < panels; i++) {
    const r = start + (2 * i + 1) * half;
    if (ripple.mu * r < centre - EARLIEST_FADE) continue;
    ripple.addTaylor(r, half, rippleTerms.fill(0), 0);
    risingEdge((ripple.mu * r - centre) / FADE_WIDTH, (ripple.mu * half) / FADE_WIDTH);
    for (let n = 0; n < TERMS; n++) {
      let product = 0;
      for (let m = 0; m <= n; m++) product += rippleTerms[m] * removedShare[n - m];
      out[at + i * TERMS + n] -= product;
    }
  }
}

/** The Taylor coefficients of ½ erfc(−z − half·t), from the equation w″ = −2z w′. */
function risingEdge(z: number, half: number): void {
  removedShare[0] = erfc(-z) / 2;
  removedShare[1] = (half * Math.exp(-z * z)) / Math.sqrt(Math.PI);
  for (let n = 2; n < TERMS; n++) {
    const sum = z * (n - 1) * removedShare[n - 1] + half * (n - 2) * removedShare[n - 2];
    removedShare[n] = sum * (-2 * half * RECIPROCALS[n] * RECIPROCALS[n - 1]);
  }
}
