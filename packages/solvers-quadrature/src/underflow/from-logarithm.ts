import type { Estimate } from '@screen/core';

/** The logarithm of half the least double. What is below it rounds to 0. */
export const LOG_UNDERFLOW = Math.log(Number.MIN_VALUE) - Math.LN2;

/** (value ± error)·exp(logUnit), for a value that is not negative. A subnormal result has its rounding for an error. */
export function fromLogarithm(logUnit: number, value: number, error: number): Estimate {
  const scaled = (size: number) => Math.exp(logUnit + Math.log(size));
  if (logUnit + Math.log(value + error) < LOG_UNDERFLOW) return { value: 0, error: 0 };
  const rounding = 4 * Number.EPSILON * Math.abs(logUnit) * value;
  return { value: scaled(value), error: scaled(error + rounding) + Number.MIN_VALUE };
}
