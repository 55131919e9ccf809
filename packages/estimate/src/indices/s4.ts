import { autocovariance, decorrelationLag } from '../record/moments';
import { butterworth } from './butterworth';
import { blockMean, type Measured, withoutGaps } from './statistics';

/** Divides intensity by its Butterworth low-pass, as receivers do, in place. `cutoff` is in cycles per sample. */
export function divideByLowPass(intensity: Float64Array, cutoff: number): void {
  const first = withoutGaps(intensity).subarray(0, Math.ceil(1 / cutoff));
  const level = blockMean(first.length, (i) => first[i]).value;
  const filter = butterworth('low-pass', cutoff);
  let trend = level;
  for (let i = 0; i < intensity.length; i++) {
    trend = level + filter((Number.isNaN(intensity[i]) ? trend : intensity[i]) - level);
    intensity[i] = trend > 0 ? intensity[i] / trend : Number.NaN;
  }
}

/** S4² of intensity's fluctuation about its mean. The linear term carries the error of that mean. */
export function s4Squared(fluctuation: Float64Array): Measured {
  const x = withoutGaps(fluctuation);
  const value = autocovariance(x, 0);
  return { value, error: blockMean(x.length, (i) => x[i] * (x[i] - 2 * value)).error };
}

/**
 * The lag, in samples, at which the correlation falls to `level`, once white noise of variance `noise` is taken
 * out. There is none if that happens within a sample.
 */
export function signalLag(fluctuation: Float64Array, noise: number, level: number): Measured | undefined {
  const value = decorrelationLag(fluctuation, level * (1 - noise / autocovariance(fluctuation, 0)));
  if (value === undefined || value < 1) return undefined;
  const [lag, reach] = [Math.round(value), Math.ceil(value / 4)];
  const at = (shift: number) => autocovariance(fluctuation, lag + shift) - (lag + shift === 0 ? noise : 0);
  const slope = (at(-reach) - at(reach)) / (2 * reach);
  const terms = withoutGaps(fluctuation.map((x, i) => x * (fluctuation[i + lag] - level * x)));
  return slope > 0 ? { value, error: blockMean(terms.length, (i) => terms[i]).error / slope } : undefined;
}
