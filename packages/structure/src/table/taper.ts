import { erfc } from '@screen/special-functions';
import type { Ringing } from './ringing';
import { RECIPROCALS, TERMS } from './taylor';

/** Ringing is tapered by ½ erfc((μ₀r − centre)/TAPER_WIDTH). */
export const TAPER_WIDTH = 8;
/** The taper is 0, to 1e-12, this far beyond its centre. */
export const TAPER_REACH = 5 * TAPER_WIDTH;
/** It is 1 to rounding this far before. */
export const EARLIEST_TAPER = 6 * TAPER_WIDTH;
/** An earlier taper is narrower, to lie this many widths from r = 0. Or it would leave a step in D, which γ magnifies. */
const LEAST_WIDTHS = 5.75;

export function widthAt(centre: number): number {
  return Math.min(TAPER_WIDTH, centre / LEAST_WIDTHS);
}

const ringingTerms = new Float64Array(TERMS);
const share = new Float64Array(TERMS);

/**
 * Leaves in the panels of the octave that begins at `start` what a taper at `centre` keeps of the ringing: by adding
 * that share, or, where they hold the whole ringing already, by taking out the rest.
 */
export function taperOctave(
  ringing: Ringing,
  centre: number,
  isHeld: boolean,
  start: number,
  panels: number,
  out: Float64Array,
  at: number,
): void {
  const half = start / (2 * panels);
  const side = isHeld ? 1 : -1;
  const width = widthAt(centre);
  for (let i = 0, to = at; i < panels; i++, to += TERMS) {
    const r = start + (2 * i + 1) * half;
    const past = side * (ringing.mu * r - centre);
    if (past < -6 * width) continue;
    if (past > 6 * width && !isHeld) {
      ringing.addTaylor(r, half, out, to);
      continue;
    }
    ringing.addTaylor(r, half, ringingTerms.fill(0), 0);
    risingEdge(past / width, (side * ringing.mu * half) / width);
    addProduct(-side, ringingTerms, share, out, to);
  }
}

/** Adds `weight` times the product of two Taylor series, two terms at a time. */
function addProduct(weight: number, a: Float64Array, b: Float64Array, out: Float64Array, at: number): void {
  for (let n = 0; n < TERMS; n += 2) {
    let even = 0;
    let odd = a[n + 1] * b[0];
    for (let m = 0, above = b[n + 1]; m <= n; m++) {
      const factor = a[m];
      odd += factor * above;
      above = b[n - m];
      even += factor * above;
    }
    out[at + n] += weight * even;
    out[at + n + 1] += weight * odd;
  }
}

/** The Taylor coefficients of ½ erfc(−z − half·t), from the equation w″ = −2z w′. */
function risingEdge(z: number, half: number): void {
  share[0] = erfc(-z) / 2;
  share[1] = (half * Math.exp(-z * z)) / Math.sqrt(Math.PI);
  for (let n = 2; n < TERMS; n++) {
    const sum = z * (n - 1) * share[n - 1] + half * (n - 2) * share[n - 2];
    share[n] = sum * (-2 * half * RECIPROCALS[n] * RECIPROCALS[n - 1]);
  }
}
