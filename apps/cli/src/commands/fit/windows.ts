import { requireNumber } from '@screen/core';
import type { IntensityRecord } from '@screen/formats';

/** A stretch of a record on its even grid, with NaN where a sample is missing. */
export interface Window {
  /** In seconds, on the file's time axis. */
  readonly start: number;
  readonly rate: number;
  readonly intensity: Float64Array;
}

/** Gaps included. A week at 50 Hz. */
const MAX_SAMPLES = 31_000_000;
const MIN_SAMPLES = 256;

/** Cuts a record into windows. */
export class Timeline {
  /** From the first sample to the last, gaps included. */
  readonly samples: number;
  private readonly offsets: number[];

  constructor(private readonly record: IntensityRecord) {
    const { segments, rate } = record;
    let end = 0;
    this.offsets = segments.map(({ start, intensity }, i) => {
      // However a clock has slipped, a gap stays a gap.
      const offset = Math.max(Math.round((start - segments[0].start) * rate), i === 0 ? 0 : end + 1);
      end = offset + intensity.length;
      return offset;
    });
    this.samples = end;
  }

  whole(): Window {
    const because = 'gaps included; fit a longer record with --window';
    return this.cut(
      0,
      requireNumber('the number of samples', this.samples, { max: MAX_SAMPLES, because }),
      0,
    );
  }

  /** Every whole window that holds a sample. */
  sliding(seconds: number, step = seconds): Iterable<Window> {
    const { rate } = this.record;
    const because = `the record has ${this.samples} samples at ${rate} Hz`;
    const most = Math.min(this.samples, MAX_SAMPLES);
    requireNumber('window', seconds, { min: MIN_SAMPLES / rate, max: (most + 0.49) / rate, because });
    requireNumber('step', step, { min: 1 / rate, because });
    return this.windows(Math.round(seconds * rate), step * rate);
  }

  private *windows(length: number, stride: number): Generator<Window> {
    const { segments } = this.record;
    for (let n = 0, segment = 0; Math.round(n * stride) + length <= this.samples; n++) {
      const from = Math.round(n * stride);
      while (this.offsets[segment] + segments[segment].intensity.length <= from) segment++;
      const wait = this.offsets[segment] - (from + length);
      if (wait < 0) yield this.cut(from, length, segment);
      else n += Math.floor(wait / stride);
    }
  }

  private cut(from: number, length: number, firstSegment: number): Window {
    const { segments, rate } = this.record;
    const intensity = new Float64Array(length).fill(Number.NaN);
    for (let s = firstSegment; this.offsets[s] < from + length; s++) {
      const shift = this.offsets[s] - from;
      intensity.set(segments[s].intensity.subarray(Math.max(0, -shift), length - shift), Math.max(0, shift));
    }
    return { start: segments[0].start + from / rate, rate, intensity };
  }
}
