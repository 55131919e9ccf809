import { createBands } from '../record/bands';
import { unbrokenRuns } from '../record/gaps';
import { bandPeriodograms, overlapCovariance, segmentStarts } from '../record/welch';

/** A two-sided Welch spectrum, band by band. Frequencies are in cycles per sample. */
export interface Spectrum {
  readonly frequency: Float64Array;
  readonly power: Float64Array;
  /** The independent values that a band averages: for a Gaussian signal its relative variance is 1 over this. */
  readonly counts: Float64Array;
  /** Of each segment. Their mean is `power`. */
  readonly periodograms: readonly Float64Array[];
  /** How many segments they would be worth if they did not overlap. */
  readonly independent: number;
}

/** Below it a Hann taper lets in too much of a steep spectrum's lower frequencies: 12 % here, at a slope of 3. */
const FIRST_BIN = 4;
const FEWEST_BINS = 8;

/** From `lowest` to half the rate, in segments of up to `longest` samples; nothing if too few frequencies are left. */
export function welchSpectrum(samples: Float64Array, lowest: number, longest: number): Spectrum | undefined {
  const runs = unbrokenRuns(samples);
  const widest = runs.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const length = 2 ** Math.floor(Math.log2(Math.min(widest / 2, longest)));
  const first = Math.max(FIRST_BIN, Math.ceil(lowest * length));
  if (length / 2 - first < FEWEST_BINS) return undefined;
  const starts = segmentStarts(runs, length);
  const bands = createBands(first, length / 2 - 1);
  const periodograms = bandPeriodograms(samples, starts, length, bands);
  let overlaps = 0;
  for (const a of starts) for (const b of starts) overlaps += overlapCovariance((a - b) / length);
  const lengths = starts.length ** 2 / overlaps;
  return {
    frequency: Float64Array.from(bands, ({ centre }) => centre / length),
    power: Float64Array.from(
      bands,
      (_, b) => periodograms.reduce((sum, one) => sum + one[b], 0) / starts.length,
    ),
    counts: Float64Array.from(bands, ({ bins }) => bins * lengths),
    periodograms,
    independent: lengths * overlapCovariance(0),
  };
}
