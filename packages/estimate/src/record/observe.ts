import { DEFAULT_LEVEL, InputError, requireNumber } from '@screen/core';
import { type Band, createBands } from './bands';
import { detrend } from './detrend';
import { bridgeGaps, type Run, unbrokenRuns } from './gaps';
import { autocovariance, decorrelationLag } from './moments';
import { bandPeriodograms, segmentStarts } from './welch';

/** Evenly spaced samples of linear intensity, on any scale. NaN marks a missing one. */
export interface IntensitySeries {
  readonly intensity: ArrayLike<number>;
  /** Samples a second. */
  readonly rate: number;
}

/** How a record becomes a spectrum. Seconds and hertz. */
export interface SpectrumOptions {
  /** Slower variation is trend; 0 removes only the mean. Default: two cycles a record, and at least 0.005 Hz. */
  detrend?: number;
  /** The length of a Welch segment, rounded to a power of two samples. Default: about an eighth of the record. */
  segment?: number;
  /** The lowest frequency fitted. Default: the lowest that is resolved and not detrended. */
  minFrequency?: number;
  /** The highest frequency fitted. Default: half the rate. */
  maxFrequency?: number;
  /** Gaps of at most this many samples are interpolated, and counted. Longer ones split the record. Default 2. */
  maxGap?: number;
}

/** All that a fit uses of a record. */
export interface Observation {
  readonly rate: number;
  readonly s4: number;
  readonly decorrelationTime: number | undefined;
  readonly samples: { total: number; missing: number; bridged: number; used: number };
  /** Of the detrending, in Hz. */
  readonly cutoff: number;
  /** Of a segment, in samples. */
  readonly length: number;
  readonly starts: readonly number[];
  readonly bands: readonly Band[];
  /** For each segment, the two-sided spectrum in each band, in 1/Hz. */
  readonly periodograms: readonly Float64Array[];
  /** Their mean: the Welch spectrum. */
  readonly spectrum: Float64Array;
}

const MIN_SAMPLES = 256;
const MAX_SAMPLES = 1e8;
const SEGMENT_RANGE = { min: 32, max: 2 ** 18 };
const MIN_BINS = 12;
/** Defaults stop growing with the record at 400 s, or at 4000 samples if that is longer. */
const LONGEST_SPAN = { seconds: 400, samples: 4000 };

/** Checks what can be checked without a record. */
export function requireSpectrumOptions(options: SpectrumOptions): void {
  const { detrend = 0, segment, minFrequency = 0, maxFrequency, maxGap = 0 } = options;
  requireNumber('detrend', detrend, { min: 0 });
  requireNumber('minFrequency', minFrequency, { min: 0 });
  requireNumber('maxGap', maxGap, { min: 0, max: 1000, integer: true });
  if (segment !== undefined) requireNumber('segment', segment, { above: 0 });
  if (maxFrequency !== undefined) requireNumber('maxFrequency', maxFrequency, { above: minFrequency });
}

export function observe(record: IntensitySeries, options: SpectrumOptions & { level?: number }): Observation {
  const rate = requireNumber('rate', record?.rate, { min: 1e-9, max: 1e12 });
  const series = readIntensity(record.intensity);
  const span = Math.min(series.length, Math.max(LONGEST_SPAN.seconds * rate, LONGEST_SPAN.samples));
  const because = `at a rate of ${rate} Hz`;
  const cutoff = requireNumber('detrend', options.detrend ?? (2 * rate) / span, {
    min: 0,
    max: rate / 20,
    because,
  });
  detrend(series, cutoff / rate);
  // Where a receiver reports nothing but zeros, there is no trend to divide by.
  const missing = series.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  const s4 = Math.sqrt(autocovariance(series, 0));
  // The segments must not depend on the level that is asked for.
  const lag = decorrelationLag(series);
  const { level = DEFAULT_LEVEL } = options;
  const reportedLag = level === DEFAULT_LEVEL ? lag : decorrelationLag(series, level);

  const bridged = bridgeGaps(series, options.maxGap ?? 2);
  const runs = unbrokenRuns(series);
  const length =
    options.segment === undefined ? automaticLength(runs, span, lag) : chosenLength(options.segment, rate);
  const used = samplesIn(runs, length);
  if (used < 3 * length) {
    throw new InputError(
      `the record is too short or too broken: it has ${used} samples in unbroken stretches of ${length} or more, ` +
        `and needs ${3 * length} (${missing} of ${series.length} are missing; see maxGap)`,
      'intensity',
    );
  }
  const starts = segmentStarts(runs, length);
  const bands = fittedBands(options, cutoff, rate / length, length);
  const periodograms = bandPeriodograms(series, starts, length, bands);
  const spectrum = new Float64Array(bands.length);
  for (const periodogram of periodograms) {
    for (let b = 0; b < bands.length; b++) {
      periodogram[b] /= rate;
      spectrum[b] += periodogram[b] / periodograms.length;
    }
  }
  const samples = { total: series.length, missing, bridged, used };
  const decorrelationTime = reportedLag && reportedLag / rate;
  return { rate, s4, decorrelationTime, samples, cutoff, length, starts, bands, periodograms, spectrum };
}

/** A copy, scaled to a largest value of 1 so that no sum overflows. */
function readIntensity(intensity: ArrayLike<number>) {
  requireNumber('the number of samples', intensity?.length, { min: MIN_SAMPLES, max: MAX_SAMPLES });
  const series = new Float64Array(intensity.length);
  let largest = 0;
  for (let i = 0; i < series.length; i++) {
    const value = intensity[i];
    if (typeof value === 'number' && value >= 0 && value < Infinity) largest = Math.max(largest, value);
    else if (!Number.isNaN(value))
      requireNumber(`intensity[${i}]`, value, { min: 0, because: 'linear power, not dB; NaN for a gap' });
    series[i] = value;
  }
  if (largest === 0) throw new InputError('the record has no sample above 0', 'intensity');
  for (let i = 0; i < series.length; i++) series[i] /= largest;
  return series;
}

const nearestPowerOfTwo = (samples: number) => 2 ** Math.round(Math.log2(samples));

function samplesIn(runs: readonly Run[], length: number): number {
  return runs.reduce((sum, { start, end }) => (end - start >= length ? sum + end - start : sum), 0);
}

/** Long enough to resolve the peak of the spectrum, short enough that many segments fit between the gaps. */
function automaticLength(runs: readonly Run[], span: number, lag = 0): number {
  let length = Math.min(nearestPowerOfTwo(Math.max(span / 8, 16 * lag)), SEGMENT_RANGE.max);
  const present = samplesIn(runs, 1);
  while (length > SEGMENT_RANGE.min && samplesIn(runs, length) < Math.max(4 * length, 0.7 * present))
    length /= 2;
  return length;
}

function chosenLength(seconds: number, rate: number): number {
  const range = { min: SEGMENT_RANGE.min / rate, max: SEGMENT_RANGE.max / rate };
  return nearestPowerOfTwo(
    rate * requireNumber('segment', seconds, { ...range, because: `at a rate of ${rate} Hz` }),
  );
}

function fittedBands(options: SpectrumOptions, cutoff: number, resolution: number, length: number): Band[] {
  const { minFrequency = cutoff, maxFrequency = Infinity } = options;
  const first = Math.max(1, Math.ceil(minFrequency / resolution));
  const last = Math.min(length / 2 - 1, Math.floor(maxFrequency / resolution));
  if (last - first + 1 >= MIN_BINS) return createBands(first, last);
  const highest = Math.min(maxFrequency, (resolution * length) / 2);
  throw new InputError(
    `from ${minFrequency} to ${highest} Hz there are fewer than ${MIN_BINS} frequencies, ` +
      `${resolution.toPrecision(3)} Hz apart: widen the range or lengthen the segment`,
    // The length of a segment may be the record's doing.
    options.segment === undefined ? 'intensity' : 'segment',
  );
}
