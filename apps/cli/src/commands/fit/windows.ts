import { requireNumber } from '@screen/core';
import type { RecordGrid } from '@screen/formats/internal';
import type { LinkOptions } from '@screen/link';

/** A stretch of a record on its even grid, with NaN where a sample is missing. */
export interface Window {
  /** In seconds, on the file's time axis. */
  readonly start: number;
  readonly rate: number;
  readonly intensity: Float64Array;
  /** Its own carrier and geometry, if they follow from an orbit. */
  readonly link?: LinkOptions;
}

/** Gaps included. A week at 50 Hz. */
const MAX_SAMPLES = 31_000_000;
const MIN_SAMPLES = 256;

export function wholeRecord(grid: RecordGrid): Window {
  const because = 'gaps included; fit a longer record with --window';
  return windowOf(
    grid,
    0,
    requireNumber('the number of samples', grid.samples, { max: MAX_SAMPLES, because }),
  );
}

/** Every whole window that holds a sample. A bad length or step is refused at once. */
export function slidingWindows(grid: RecordGrid, seconds: number, step = seconds): Iterable<Window> {
  const { rate } = grid.record;
  const because = `the record has ${grid.samples} samples at ${rate} Hz`;
  const most = Math.min(grid.samples, MAX_SAMPLES);
  requireNumber('window', seconds, { min: MIN_SAMPLES / rate, max: (most + 0.49) / rate, because });
  requireNumber('step', step, { min: 1 / rate, because });
  return windows(grid, Math.round(seconds * rate), step * rate);
}

function* windows(grid: RecordGrid, length: number, stride: number): Generator<Window> {
  for (let n = 0; Math.round(n * stride) + length <= grid.samples; n++) {
    const from = Math.round(n * stride);
    const wait = grid.nextSample(from) - (from + length);
    if (wait < 0) yield windowOf(grid, from, length);
    else n += Math.floor(wait / stride);
  }
}

function windowOf(grid: RecordGrid, from: number, length: number): Window {
  const { segments, rate } = grid.record;
  return { start: segments[0].start + from / rate, rate, intensity: grid.cut(from, length) };
}
