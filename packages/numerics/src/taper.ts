import { erfc } from '@screen/special-functions';

/**
 * ½ erfc((x − centre)/width), which is 1 or 0 to rounding six widths from its centre. Cutting off a wave exp(ix)
 * with it leaks exp(−width²/4) of the wave into the integral.
 */
export function erfcTaper(x: number, centre: number, width: number): number {
  const z = (x - centre) / width;
  return Math.abs(z) < 6 ? erfc(z) / 2 : z > 0 ? 0 : 1;
}

/** What that taper removes: a smooth step from 0 to 1. */
export function erfcStep(x: number, centre: number, width: number): number {
  return erfcTaper(centre, x, width);
}
