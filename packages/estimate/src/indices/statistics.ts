/** A value from one window, with its standard error: its scatter between windows of a steady signal. */
export interface Measured {
  readonly value: number;
  readonly error: number;
}

/** Few enough that a block of a minute outlasts the correlation of the signal. */
const BLOCKS = 6;
/** Enough for a median that only has to be typical. */
const TYPICAL_SAMPLES = 101;

export function withoutGaps(samples: Float64Array): Float64Array {
  const present = new Float64Array(samples.length);
  let count = 0;
  for (let i = 0; i < samples.length; i++) if (!Number.isNaN(samples[i])) present[count++] = samples[i];
  return present.subarray(0, count);
}

/** The mean of `count` correlated terms, with its standard error from the means of a few blocks. */
export function blockMean(count: number, term: (index: number) => number): Measured {
  const sums = new Float64Array(BLOCKS);
  const edge = (block: number) => Math.round((block * count) / BLOCKS);
  for (let b = 0; b < BLOCKS; b++) for (let i = edge(b), end = edge(b + 1); i < end; i++) sums[b] += term(i);
  const value = sums.reduce((total, sum) => total + sum) / count;
  const squares = sums.reduce((total, sum, b) => total + (sum - value * (edge(b + 1) - edge(b))) ** 2, 0);
  return { value, error: Math.sqrt((squares * BLOCKS) / (BLOCKS - 1)) / count };
}

export function median(values: Float64Array): number {
  const sorted = values.slice().sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of `count` terms, or of an even choice of them if they are many. */
export function typical(count: number, term: (index: number) => number): number {
  const length = Math.min(count, TYPICAL_SAMPLES);
  return median(new Float64Array(length).map((_, i) => term(Math.floor((i * count) / length))));
}
