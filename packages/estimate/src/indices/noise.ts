import { dot, sum } from '@screen/numerics/internal';
import { welchSpectrum } from './spectrum';
import { blockMean, type Measured, withoutGaps } from './statistics';

/** What receiver noise does to a window. */
export interface Noise {
  /** What it adds to S4². Where it is not known this is 0, and the error is as much as it can be. */
  readonly variance: Measured;
  /** In dB-Hz. Absent where the noise is not known. */
  readonly cn0?: number;
}

/** Below this rate, in Hz, scintillation can fill the whole spectrum and pass for noise. */
const LOWEST_RATE = 9;
/** In dB-Hz. No receiver keeps lock on less, so a floor that high is aliased scintillation. */
const LOWEST_CN0 = 20;
/** Scintillation falls eightfold in an octave, so at this ratio it is a seventh of the upper one. */
const FLAT = 2;
const SEGMENT = 256;

/**
 * From the receiver's C/N0 in dB-Hz, for samples that each integrate over `integration` seconds. At 20 ms this
 * is the receivers' own S4N² = (100/c)(1 + 500/(19c)), with c in Hz.
 */
export function reportedNoise(cn0: Float64Array, integration: number): Noise | undefined {
  const levels = withoutGaps(cn0);
  if (levels.length === 0) return undefined;
  const c = blockMean(levels.length, (i) => Math.exp((levels[i] * Math.LN10) / 10)).value;
  const noiseToSignal = 1 / (c * integration);
  const value = 2 * noiseToSignal * (1 + (10 / 19) * noiseToSignal);
  return { variance: { value, error: 0 }, cn0: 10 * Math.log10(c) };
}

/** From the top octave of the spectrum of intensity over its mean, if the octave below shows that it is flat. */
export function measuredNoise(
  fluctuation: Float64Array,
  rate: number,
  integration: number,
): Noise | undefined {
  const spectrum = rate >= LOWEST_RATE && welchSpectrum(fluctuation, 1 / 8, SEGMENT);
  if (!spectrum) return undefined;
  const [lower, upper] = [false, true].map((isUpper) => {
    const counts = spectrum.counts.map((count, b) =>
      spectrum.frequency[b] >= 1 / 4 === isUpper ? count : 0,
    );
    const value = dot(counts, spectrum.power) / sum(counts);
    return { value, error: value / Math.sqrt(sum(counts)) };
  });
  // Gaussian noise of relative power x gives the intensity a variance of 1 − 1/(1 + x)².
  const cn0 = -10 * Math.log10((1 / Math.sqrt(1 - upper.value) - 1) * integration);
  if (lower.value < FLAT * upper.value && cn0 > LOWEST_CN0 && cn0 < Infinity) return { variance: upper, cn0 };
  return { variance: { value: 0, error: upper.value } };
}
