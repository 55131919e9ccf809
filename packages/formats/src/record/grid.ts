import { firstAtLeast } from './order';
import type { IntensityRecord } from './record';

/** A record's segments on one even grid, counted in samples from its first. */
export class RecordGrid {
  /** From the first sample to the last, gaps included. */
  readonly samples: number;
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;

  constructor(readonly record: Pick<IntensityRecord, 'segments' | 'rate'>) {
    const { segments, rate } = record;
    this.starts = new Float64Array(segments.length);
    this.ends = new Float64Array(segments.length);
    for (const [i, { start, intensity }] of segments.entries()) {
      // However a clock has slipped, a gap stays a gap.
      const earliest = i === 0 ? 0 : this.ends[i - 1] + 1;
      this.starts[i] = Math.max(Math.round((start - segments[0].start) * rate), earliest);
      this.ends[i] = this.starts[i] + intensity.length;
    }
    this.samples = this.ends[segments.length - 1];
  }

  /** The first place from `from` on that holds a sample. There is one if `from` is below {@link samples}. */
  nextSample(from: number): number {
    return Math.max(from, this.starts[this.segmentFrom(from)]);
  }

  /** A stretch of the grid, with NaN where a sample is missing. */
  cut(from: number, length: number): Float64Array {
    const stretch = new Float64Array(length).fill(Number.NaN);
    for (let i = this.segmentFrom(from); this.starts[i] < from + length; i++) {
      const shift = this.starts[i] - from;
      const { intensity } = this.record.segments[i];
      stretch.set(intensity.subarray(Math.max(0, -shift), length - shift), Math.max(0, shift));
    }
    return stretch;
  }

  private segmentFrom(place: number): number {
    return firstAtLeast(this.ends, place + 1);
  }
}
