import { lagrange } from '@screen/numerics/internal';

/** The samples from `start` up to, but not including, `end`. */
export interface Run {
  readonly start: number;
  readonly end: number;
}

/** The stretches without a missing sample. */
export function unbrokenRuns(samples: Float64Array): Run[] {
  const runs: Run[] = [];
  let start = 0;
  for (let i = 0; i <= samples.length; i++) {
    if (i < samples.length && !Number.isNaN(samples[i])) continue;
    if (i > start) runs.push({ start, end: i });
    start = i + 1;
  }
  return runs;
}

/**
 * Fills each gap of at most `longest` samples, in place, with the cubic through two samples on
 * either side: a straight line would leave corners that outshine a steep spectrum.
 * Returns how many samples it filled.
 */
export function bridgeGaps(samples: Float64Array, longest: number): number {
  const runs = unbrokenRuns(samples);
  let filled = 0;
  for (let r = 1; r < runs.length; r++) {
    const [from, to] = [runs[r - 1].end, runs[r].start];
    if (to - from > longest) continue;
    const known = [from - 2, from - 1, to, to + 1].filter((i) => Number.isFinite(samples[i]));
    const values = known.map((i) => samples[i]);
    for (let i = from; i < to; i++) samples[i] = lagrange(known, values, 0, known.length, i);
    filled += to - from;
  }
  return filled;
}
