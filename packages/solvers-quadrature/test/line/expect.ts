import { expect } from 'vitest';

/** The estimate meets the default tolerance, and its error covers the distance to the truth. */
export function expectWithinError({ value, error }, truth, slack = 0) {
  expect(error / value).toBeLessThan(1e-6);
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(error + slack * truth);
}
