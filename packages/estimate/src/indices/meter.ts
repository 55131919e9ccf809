import { InputError, requireNumber } from '@screen/core';
import { MEMORY } from './butterworth';
import { type IndexOptions, readIndexOptions, type Settings } from './options';
import { typical } from './statistics';
import { type Indices, type Stretch, windowIndices } from './window';

/** Some samples of one signal, in order of time. NaN marks a missing value. */
export interface SignalSamples {
  /** In seconds. */
  readonly time: ArrayLike<number>;
  /** Linear power, on any scale. */
  readonly intensity?: ArrayLike<number>;
  /** In radians, with any offset, Doppler shift and cycle slips. */
  readonly phase?: ArrayLike<number>;
  /** In dB-Hz. */
  readonly cn0?: ArrayLike<number>;
  /** Look angles, which are only passed on. */
  readonly elevation?: ArrayLike<number>;
  readonly azimuth?: ArrayLike<number>;
}

const VALUES = ['intensity', 'phase', 'cn0', 'elevation', 'azimuth'] as const;
/** In a window and the time before it that the filters need: an hour at 1 kHz. */
const MAX_SAMPLES = 4e6;
/** In seconds. A time that rounding has put just before the start of a window belongs to it. */
const EARLY = 1e-6;

/** The receiver indices of one signal, a window at a time. It takes samples in chunks, in constant memory. */
export class IndexMeter {
  /** Samples left out for coming no later than the one before, and windows for having too few samples. */
  readonly skipped = { samples: 0, windows: 0 };
  /** The options, with their defaults. */
  readonly settings: Settings;
  private readonly time: number[] = [];
  private readonly values: { [Key in (typeof VALUES)[number]]?: number[] } = {};
  /** Of the window that is being filled. */
  private start = Number.NaN;

  constructor(options: IndexOptions = {}) {
    this.settings = readIndexOptions(options);
  }

  /** Returns the windows that these samples complete. */
  add(samples: SignalSamples): Indices[] {
    const { window } = this.settings;
    const keys = this.requireSamples(samples);
    const done: Indices[] = [];
    const keep = (from: number, to: number) => {
      for (const key of keys) {
        const [kept, given] = [this.values[key] as number[], samples[key] as ArrayLike<number>];
        for (let i = from; i < to; i++) kept.push(given[i]);
      }
    };
    let from = 0;
    for (let i = 0; i < samples.time.length; i++) {
      const time = samples.time[i];
      const back = this.time[this.time.length - 1] - time;
      if (!(time + EARLY < this.start + window && back < 0)) {
        keep(from, i);
        from = i;
        // A longer step back begins another record.
        if (back >= 0 && back < window) {
          this.skipped.samples++;
          from++;
          continue;
        }
        done.push(...this.open(window * Math.floor((requireNumber('time', time) + EARLY) / window)));
      }
      if (this.time.push(time) > MAX_SAMPLES) requireSize(this.time.length);
    }
    keep(from, samples.time.length);
    return done;
  }

  /** Returns the last window, if it has enough samples. */
  finish(): Indices[] {
    return this.open(Number.NaN);
  }

  /** Closes the window in hand, and keeps what the filters will need of it in the next. */
  private open(start: number): Indices[] {
    const stretch = this.stretch();
    const indices = stretch && windowIndices(stretch, this.settings);
    if (!indices && this.time.length > 0) this.skipped.windows++;
    const earliest = start > this.start ? start - MEMORY / this.settings.cutoff : Infinity;
    const first = this.time.findIndex((time) => time >= earliest);
    for (const kept of [this.time, ...Object.values(this.values)])
      kept.splice(0, first < 0 ? Infinity : first);
    this.start = start;
    return indices ? [indices] : [];
  }

  /** The samples in hand on an even grid. Each is placed from the one before, so a drifting clock leaves no gaps. */
  private stretch(): Stretch | undefined {
    const { time, start, settings } = this;
    if (time.length < 3) return undefined;
    const rate = settings.rate ?? rateOf(time);
    if (rate <= 2 * settings.cutoff) return undefined;
    const places = new Float64Array(time.length);
    for (let i = 1; i < time.length; i++)
      places[i] = places[i - 1] + Math.round((time[i] - time[i - 1]) * rate);
    const length = requireSize(places[time.length - 1] + 1);
    const [intensity, phase, cn0, elevation, azimuth] = VALUES.map((key) => {
      const values = this.values[key];
      if (!values) return undefined;
      const grid = new Float64Array(length).fill(Number.NaN);
      for (let i = 0; i < places.length; i++) grid[places[i]] = values[i];
      return grid;
    });
    return {
      start,
      rate,
      lead: places[time.findIndex((t) => t + EARLY >= start)],
      intensity,
      phase,
      cn0,
      elevation,
      azimuth,
    };
  }

  /** The kinds of value that the signal has. */
  private requireSamples(samples: SignalSamples) {
    const length = requireNumber('the number of times', samples?.time?.length);
    const keys = VALUES.filter((key) => samples[key] || this.values[key]);
    for (const key of keys) {
      const values = samples[key];
      if (values?.length !== length)
        throw new InputError(`${key} must have ${length} values, as time has`, key);
      const least = key === 'intensity' ? 0 : -Number.MAX_VALUE;
      for (let i = 0; i < length; i++) {
        if (values[i] >= least && values[i] < Infinity) continue;
        if (!Number.isNaN(values[i]))
          requireNumber(`${key}[${i}]`, values[i], { min: least, because: 'NaN for a gap' });
      }
      this.values[key] ??= this.time.map(() => Number.NaN);
    }
    return keys;
  }
}

function requireSize(samples: number): number {
  const because = 'shorten the window or raise the cut-off';
  return requireNumber('the number of samples in a window', samples, { max: MAX_SAMPLES, because });
}

/** From the mean of the steps that are no gaps: times may be rounded. */
function rateOf(time: readonly number[]): number {
  const usual = typical(time.length - 1, (i) => time[i + 1] - time[i]);
  let [steps, seconds] = [0, 0];
  for (let i = 1; i < time.length; i++) {
    if (time[i] - time[i - 1] > 1.6 * usual) continue;
    steps++;
    seconds += time[i] - time[i - 1];
  }
  return Number((steps / seconds).toPrecision(6));
}
