import { dot } from '@screen/numerics/internal';
import { studentTail } from '../numerics/student';
import { type Band, octaves } from '../record/bands';
import type { Evidence, Uncertainty } from './uncertainty';

export interface Goodness {
  /** The chance that a record from the fitted screen has an octave as far from it as this one's worst. */
  readonly pValue: number;
  /** The root mean square over the bands of measured over model, in dB. */
  readonly residualDb: number;
}

/** The expected spectrum is itself good to about this much. */
const MODEL_ERROR = 0.02;

/** Tests each octave's mean residual against its scatter over the segments, less what the fit absorbs. */
export function judgeFit(
  bands: readonly Band[],
  spectrum: Float64Array,
  predicted: Float64Array,
  { periodograms, weights, scatter }: Evidence,
  uncertainty: Uncertainty,
): Goodness {
  const tails = octaves(bands).map((members) => {
    const total = members.reduce((sum, b) => sum + weights[b], 0);
    const mean = (at: (b: number) => number) =>
      members.reduce((sum, b) => sum + weights[b] * at(b), 0) / total;
    const gradient = uncertainty.sensitivities.map((column) => mean((b) => column[b]));
    const ratio = mean((b) => spectrum[b] / predicted[b]);
    const series = periodograms.map(
      (periodogram, m) =>
        mean((b) => periodogram[b] / predicted[b]) / ratio - dot(gradient, uncertainty.influences[m]),
    );
    const gaussian = 1 / total - uncertainty.variances(gradient).textbook;
    const variance = Math.max(scatter.varianceOfMean(series), gaussian) + MODEL_ERROR ** 2;
    return studentTail(Math.log(ratio) / Math.sqrt(variance), scatter.degrees);
  });
  const decibels = spectrum.map((level, b) => 10 * Math.log10(level / predicted[b]));
  return {
    // Šidák's correction for taking the worst of several.
    pValue: -Math.expm1(tails.length * Math.log1p(-Math.min(...tails))),
    residualDb: Math.sqrt(dot(decibels, decibels) / decibels.length),
  };
}
