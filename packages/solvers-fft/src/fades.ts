import { InputError, requireNumber } from '@screen/core';
import { spellingCheck } from '@screen/structure/internal';
import { roundUp } from './signal/sampling';

export interface FadeOptions {
  /** Samples a second. */
  rate: number;
  /** A fade lasts while the intensity is more than this many dB below 1. Default 3, 10 and 20. */
  thresholds?: readonly number[];
  /** That of a simulated signal. It lets a warning name a rate that would do. */
  resolvingRate?: number;
}

/** Of spans of time, in seconds. */
export interface Spans {
  readonly mean: number;
  readonly median: number;
  readonly longest: number;
}

export interface Fades {
  /** In dB below the unfaded intensity. */
  readonly threshold: number;
  /** Those that start and end within the record. */
  readonly count: number;
  /** The share of all samples that lie below the threshold. */
  readonly timeFraction: number;
  /** Absent if there is no whole fade. */
  readonly duration?: Spans;
  /** From the end of one fade to the start of the next. Absent if there is no such pair. */
  readonly interval?: Spans;
}

/** Facts of one record, not estimates for its screen. Depths are in dB below 1, the unfaded intensity. */
export interface FadeStatistics {
  readonly meanIntensity: number;
  readonly s4: number;
  /** The depth, to 0.01 dB, that each percentage of the samples stays within: 50, 90, 99 and 99.9. */
  readonly depthPercentiles: readonly { readonly percent: number; readonly depth: number }[];
  readonly deepest: number;
  readonly fades: readonly Fades[];
  /** Where the durations and counts are those of the sampling, not of the signal. */
  readonly warnings: readonly string[];
}

const PERCENTS = [50, 90, 99, 99.9];
const BINS_A_DB = 100;
const DB_RANGE = 400;
/** Below this mean duration in samples, a third of the fades or more fall between samples. */
export const RESOLVED_SAMPLES = 2;
/** Fewer fades than this can all be brief by chance. */
const ENOUGH_FADES = 10;

const checkSpelling = spellingCheck<keyof FadeOptions>(['rate', 'thresholds', 'resolvingRate'], {
  threshold: 'thresholds',
});

/** Takes a record of intensity in chunks, in constant memory. */
export class FadeMeter {
  private readonly rate: number;
  private readonly resolvingRate: number | undefined;
  private readonly trackers: FadeTracker[];
  private readonly depths = new Float64Array(2 * DB_RANGE * BINS_A_DB + 1);
  private count = 0;
  private mean = 0;
  private squares = 0;
  private least = Infinity;

  constructor(options: FadeOptions) {
    checkSpelling(options);
    this.rate = requireNumber('rate', options?.rate, { above: 0 });
    this.resolvingRate = options.resolvingRate;
    this.trackers = (options.thresholds ?? [3, 10, 20]).map(
      (threshold) =>
        new FadeTracker(requireNumber('threshold', threshold, { min: 0, max: 200, because: 'dB' })),
    );
  }

  add(intensity: ArrayLike<number>): this {
    for (let i = 0; i < intensity.length; i++) {
      const value = intensity[i];
      if (!(value >= 1e-40 && value <= 1e40)) {
        requireNumber('intensity', value, { min: 1e-40, max: 1e40, because: 'linear, with a mean near 1' });
      }
      const deviation = value - this.mean;
      this.mean += deviation / ++this.count;
      this.squares += deviation * (value - this.mean);
      this.least = Math.min(this.least, value);
      this.depths[Math.round((DB_RANGE - 10 * Math.log10(value)) * BINS_A_DB)]++;
      for (const tracker of this.trackers) tracker.add(value);
    }
    return this;
  }

  statistics(): FadeStatistics {
    const { count, mean } = this;
    if (count === 0)
      throw new InputError('fade statistics need at least one sample of intensity', 'intensity');
    const fades = this.trackers.map((tracker) => tracker.summary(count, this.rate));
    return {
      meanIntensity: mean,
      s4: Math.sqrt(this.squares / count) / mean,
      depthPercentiles: PERCENTS.map((percent) => ({
        percent,
        depth: (quantile(this.depths.entries(), (count * percent) / 100) - DB_RANGE * BINS_A_DB) / BINS_A_DB,
      })),
      deepest: 0 - 10 * Math.log10(this.least),
      fades,
      warnings: this.samplingWarnings(fades),
    };
  }

  private samplingWarnings(fades: readonly Fades[]): string[] {
    const { rate, resolvingRate = 0 } = this;
    const seen = fades.filter(({ count }) => count > 0);
    // Samples that are nearly independent say nothing of durations, however many they run together.
    const brief = seen.filter(
      ({ count, duration }) =>
        rate < resolvingRate / 10 ||
        (count >= ENOUGH_FADES && duration && duration.mean * rate < RESOLVED_SAMPLES),
    );
    if (brief.length === 0) return [];
    // Near a zero the field is linear in time, so the duration of a fade goes as its amplitude.
    const amplitude = 10 ** (-Math.max(...seen.map(({ threshold }) => threshold)) / 20);
    const enough = roundUp(Math.max(2 * rate, resolvingRate / (2 * amplitude)));
    return [
      `at ${rate} Hz, fades of ${brief.map(({ threshold }) => threshold).join(', ')} dB are too brief for the samples, ` +
        'so they come out too long and too few (their depths and share of the time hold); ' +
        (resolvingRate
          ? `a rate of ${enough} Hz would do`
          : 'raise the rate until they last several samples'),
    ];
  }
}

/** How deep, how long and how often a record of intensity fades. */
export function fadeStatistics(intensity: ArrayLike<number>, options: FadeOptions): FadeStatistics {
  return new FadeMeter(options).add(intensity).statistics();
}

/** How often each length, in samples, has occurred. */
type Lengths = Map<number, number>;

class FadeTracker {
  private readonly level: number;
  private readonly durations: Lengths = new Map();
  private readonly intervals: Lengths = new Map();
  private faded = false;
  private fadedSamples = 0;
  private run = 0;
  /** The first run began before the record did. */
  private runIsWhole = false;

  constructor(private readonly threshold: number) {
    this.level = 10 ** (-threshold / 10);
  }

  add(intensity: number): void {
    const faded = intensity < this.level;
    if (faded !== this.faded && this.run > 0) {
      const lengths = this.faded ? this.durations : this.intervals;
      if (this.runIsWhole) lengths.set(this.run, (lengths.get(this.run) ?? 0) + 1);
      this.runIsWhole = true;
      this.run = 0;
    }
    this.faded = faded;
    this.run++;
    if (faded) this.fadedSamples++;
  }

  summary(samples: number, rate: number): Fades {
    const [duration, interval] = [spans(this.durations, rate), spans(this.intervals, rate)];
    return {
      threshold: this.threshold,
      count: total(this.durations),
      timeFraction: this.fadedSamples / samples,
      ...(duration && { duration }),
      ...(interval && { interval }),
    };
  }
}

function total(lengths: Lengths): number {
  return [...lengths.values()].reduce((sum, times) => sum + times, 0);
}

function spans(lengths: Lengths, rate: number): Spans | undefined {
  const count = total(lengths);
  if (count === 0) return undefined;
  const sorted = [...lengths].sort(([a], [b]) => a - b);
  return {
    mean: sorted.reduce((sum, [length, times]) => sum + length * times, 0) / count / rate,
    median: quantile(sorted, count / 2) / rate,
    longest: sorted[sorted.length - 1][0] / rate,
  };
}

/** The first value of an ascending histogram at which its counts add up to `rank`. */
function quantile(histogram: Iterable<[value: number, count: number]>, rank: number): number {
  let [seen, reached] = [0, 0];
  for (const [value, count] of histogram) {
    reached = value;
    seen += count;
    if (seen >= rank) break;
  }
  return reached;
}
