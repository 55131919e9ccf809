import { simulate } from '@screen/scintillation';
import { expect } from 'vitest';

/** Noise on a steady signal: each sample is the sum of four uniform draws of a Lehmer generator. */
export function whiteNoise(samples, seed) {
  let state = 1 + 5_000_011 * seed;
  const uniform = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return Float64Array.from({ length: samples }, () => 5 + uniform() + uniform() + uniform() + uniform());
}

/** Five minutes at 25 Hz, with a Fresnel time of 1 s. */
export function record(screen, options = {}) {
  const signal = { samples: 7500, rate: 25, fresnelTime: 1, seed: 11, ...options };
  return { intensity: simulate(screen, signal).intensity, rate: signal.rate };
}

/** Within 1.5 times the 95 % interval, so that a change of the generator seldom fails an honest one. */
export function expectNear({ value, low, high }, truth) {
  expect(truth).toBeGreaterThan(low - (value - low) / 2);
  expect(truth).toBeLessThan(high + (high - value) / 2);
}
