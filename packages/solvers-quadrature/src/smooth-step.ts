import { erfc } from '@screen/special-functions';

/** A smooth step from 0 to 1, both of which it has reached to rounding six widths from its centre. */
export function risen(x: number, centre: number, width: number): number {
  const z = (centre - x) / width;
  return Math.abs(z) < 6 ? erfc(z) / 2 : z > 0 ? 0 : 1;
}
