import type { Estimate } from '@screen/core';
import { firstFall } from '@screen/numerics';

/** A limit declines a correlation length that it expects beyond e^±this, near the end of double precision. */
export const LAG_RANGE = 600;
const LAST_LAG = 700;
/** A length that was not found. */
const UNKNOWN = { value: 1, error: Infinity };

/** The lag at which a correlation first falls to `level`. The search is in the logarithm of the lag. */
export function correlationLength(correlation: (lag: number) => Estimate, level: number): Estimate {
  const at = (x: number) => correlation(Math.exp(x)).value;
  const room = Math.min(level, 1 - level);
  // It starts where the correlation is still near 1, and goes on in steps too short to skip a dip.
  let from = 0;
  for (
    let back = 1;
    at(from) < level + (from > -30 ? 0.8 : 0.02) * (1 - level);
    back = Math.min(2 * back, 32)
  ) {
    from -= back;
    if (from < -LAST_LAG) return UNKNOWN;
  }
  let stride = 0.5;
  const step = (_: number, fall: number) => (stride = fall < 0.06 * room ? Math.min(2 * stride, 32) : 0.5);
  const root = firstFall(at, level, { from, to: LAST_LAG, step, width: 1e-11, residual: 1e-12 });
  if (!root) return UNKNOWN;
  const value = Math.exp(root.x);
  const shift = correlation(value).error + Math.abs(root.value);
  const slope = Math.abs(at(root.x + 0.05) - at(root.x - 0.05)) / 0.1;
  // The curve flattens towards 0 and 1, so the root is lost altogether once the error could reach either.
  const stretch = (1.5 * shift) / (slope * Math.sqrt(Math.max(0, 1 - shift / room)));
  return { value, error: value * Math.expm1(stretch) };
}
