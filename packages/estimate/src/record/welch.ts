import FFT from 'fft.js';
import type { Band } from './bands';
import type { Run } from './gaps';

/** Segments advance by at most this fraction of their length: the squares of Hann windows then sum to a constant. */
const HOP = 1 / 4;

/** The power that a Hann window passes `offset` bins from a line. Its integral is 1. */
export function hannKernel(offset: number): number {
  const amplitude = (x: number) => (Math.abs(x) < 1e-9 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  return (amplitude(offset) + (amplitude(offset - 1) + amplitude(offset + 1)) / 2) ** 2 / 1.5;
}

/**
 * The covariance between the broadband powers of two segments of Gaussian noise, `shift` of a
 * length apart: the overlap of the squared windows, in units of the variance of one unwindowed segment.
 */
export function overlapCovariance(shift: number): number {
  const s = Math.abs(shift);
  if (s >= 1) return 0;
  const angle = 2 * Math.PI * s;
  const overlap = (1 - s) * (18 + 16 * Math.cos(angle) + Math.cos(2 * angle));
  return (overlap + (160 * Math.sin(angle) + 25 * Math.sin(2 * angle)) / (12 * Math.PI)) / 18;
}

/** Where segments of `length` samples begin: spread evenly over each run that can hold one. */
export function segmentStarts(runs: readonly Run[], length: number): number[] {
  return runs.flatMap(({ start, end }) => {
    const slack = end - start - length;
    if (slack < 0) return [];
    const hops = Math.ceil(slack / (HOP * length) - 0.25);
    return Array.from({ length: hops + 1 }, (_, i) => start + Math.round(hops > 0 ? (slack * i) / hops : 0));
  });
}

/** Each segment's two-sided periodogram, per cycle per sample, averaged in bands. `length` is a power of two. */
export function bandPeriodograms(
  fluctuation: Float64Array,
  starts: readonly number[],
  length: number,
  bands: readonly Band[],
): Float64Array[] {
  const fft = new FFT(length);
  const scale = Math.sqrt(8 / (3 * length));
  const window = Float64Array.from({ length }, (_, i) => scale * Math.sin((Math.PI * i) / length) ** 2);
  const [segment, transform] = [new Float64Array(length), new Float64Array(2 * length)];
  return starts.map((start) => {
    for (let i = 0; i < length; i++) segment[i] = window[i] * fluctuation[start + i];
    fft.realTransform(transform, segment);
    return Float64Array.from(bands, ({ firstBin, weights }) => {
      let power = 0;
      for (let i = 0, k = 2 * firstBin; i < weights.length; i++, k += 2) {
        power += weights[i] * (transform[k] * transform[k] + transform[k + 1] * transform[k + 1]);
      }
      return power;
    });
  });
}
