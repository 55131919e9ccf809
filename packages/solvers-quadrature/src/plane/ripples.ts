import { FADE_WIDTH, type Ripple, TERMS } from '@screen/structure/internal';
import { risen } from '../smooth-step';

/** The ripple is Re[(re + i·im) exp(ix)] at x = μ₀r, from the first `count` terms of its asymptotic series. */
export function envelope({ series }: Ripple, x: number, count = TERMS): { re: number; im: number } {
  let re = 0;
  let im = 0;
  for (let m = count - 1; m >= 0; m--) [re, im] = [series[m] + im / x, -re / x];
  const size = 1 / (x * Math.sqrt(Math.PI * x));
  return { re: size * (re - im), im: size * (re + im) };
}

/** A bound on the ripple at x = μ₀r ≳ 10. */
export function amplitude(ripple: Ripple, x: number): number {
  const { re, im } = envelope(ripple, x, 3);
  return Math.hypot(re, im);
}

/** The share of a ripple at x = μ₀r that a table leaves out if it fades it around `centre`. */
export function fadedShare(centre: number, x: number): number {
  return risen(x, centre, FADE_WIDTH);
}

/** How much of a ripple at `mu` that is faded from r on adds up against a wave that is `beat` faster or slower. */
export function inStep(beat: number, r: number, mu: number): number {
  return Math.min(1, 2 / Math.abs(beat * r)) * Math.exp(-((beat * FADE_WIDTH) ** 2) / (8 * mu * mu));
}

/** All but a millionth of a fade lies this close to its centre. */
export const FADE_HALF = 3.4 * FADE_WIDTH;
