import { dot } from '@screen/numerics/internal';
import { gram, inverse, multiply } from '../numerics/linear';
import { type Spectrum, welchSpectrum } from './spectrum';
import type { Measured } from './statistics';

/** The two-sided spectrum of phase is T f^−p, with f in Hz and T in rad²/Hz. */
export interface PhaseSpectrum {
  readonly T: Measured;
  readonly p: Measured;
}

/** Times the cut-off. The high-pass leaves all but 2e-4 of the power from here on. */
const LOWEST_FREQUENCY = 2;
const MAX_STEPS = 40;
/** A slope that is known no better says nothing. */
const LARGEST_ERROR = 0.5;

/**
 * Fits T f^−p + floor to filtered phase by Whittle's likelihood, with Fisher scoring. Without the floor,
 * receiver noise would flatten the slope. It gives nothing where no power law stands above the noise.
 */
export function fitPhaseSpectrum(
  phase: Float64Array,
  rate: number,
  cutoff: number,
): PhaseSpectrum | undefined {
  const spectrum = welchSpectrum(phase, (LOWEST_FREQUENCY * cutoff) / rate, Infinity);
  if (!spectrum) return undefined;
  const { power, counts } = spectrum;
  const logFrequency = spectrum.frequency.map((frequency) => Math.log(frequency * rate));
  let [p, floor] = [3, power[power.length - 1]];
  let logT = Math.log(Math.max(...power)) + p * logFrequency[0];
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const law = logFrequency.map((x) => Math.exp(logT - p * x));
    const model = law.map((value) => value + floor);
    // The derivatives of ln(model) by ln T, p and the floor.
    const derivatives = [
      law.map((value, b) => value / model[b]),
      law.map((value, b) => (-logFrequency[b] * value) / model[b]),
      model.map((value) => 1 / value),
    ];
    const scoreOf = (measured: Float64Array) => {
      const residuals = measured.map((value, b) => counts[b] * (value / model[b] - 1));
      return derivatives.map((derivative) => dot(derivative, residuals));
    };
    const score = scoreOf(power);
    const covariance = inverse(gram(derivatives, counts));
    let step = multiply(covariance, score);
    if (floor === 0 && step[2] < 0)
      step = [...multiply(inverse(gram(derivatives.slice(0, 2), counts)), score), 0];
    if (dot(step, score) < 1e-4) {
      const [relative, error] = [0, 1].map((k) =>
        errorOf(spectrum, covariance[k][k], (one) => dot(covariance[k], scoreOf(one))),
      );
      const T = Math.exp(logT) / rate;
      if (!(error < LARGEST_ERROR && p > 1)) return undefined;
      return { T: { value: T, error: T * relative }, p: { value: p, error } };
    }
    const share = Math.min(1, 1 / Math.abs(step[0]), 0.5 / Math.abs(step[1]));
    logT += share * step[0];
    p += share * step[1];
    floor = Math.max(0, floor + share * step[2]);
  }
  return undefined;
}

/**
 * Deep fades make the phase far from Gaussian. So the variance of a parameter is the likelihood's own or, if that
 * is more, what follows from the `shift` that each segment alone would give it.
 */
function errorOf(spectrum: Spectrum, gaussian: number, shift: (periodogram: Float64Array) => number): number {
  const mean = shift(spectrum.power);
  const deviations = spectrum.periodograms.map((periodogram) => shift(periodogram) - mean);
  const scatter = dot(deviations, deviations) / deviations.length / (spectrum.independent - 1);
  return Math.sqrt(Math.max(gaussian, scatter));
}
