import { squareRoot } from '@screen/numerics';
import { unbrokenRuns } from '../record/gaps';
import { butterworth, MEMORY } from './butterworth';
import { blockMean, type Measured } from './statistics';

/** Periods of the cut-off. A shorter run would show more of the filter's start than of the phase. */
export const SHORTEST_RUN = 2;

/** Passes each unbroken run once, forward, through the high-pass, in place. `cutoff` is in cycles per sample. */
export function highPass(phase: Float64Array, cutoff: number): void {
  for (const { start, end } of unbrokenRuns(phase)) {
    const run = phase.subarray(start, end);
    if (run.length < Math.floor(SHORTEST_RUN / cutoff)) run.fill(Number.NaN);
    else filterRun(run, cutoff);
  }
}

/**
 * A filter that met the Doppler shift at rest would ring for minutes, so a cubic goes first: the settled filter
 * passes none of it. What is left is mirrored through its first sample, to give the filter a past with the
 * same statistics. The variance is then within 10 % of its settled value from the first second on.
 */
function filterRun(run: Float64Array, cutoff: number): void {
  const lead = Math.min(run.length, Math.ceil(MEMORY / cutoff));
  subtractCubic(run, lead);
  const filter = butterworth('high-pass', cutoff);
  const earliest = 2 * run[0] - run[lead - 1];
  for (let i = lead - 1; i > 0; i--) filter(run[lead - 1] - run[i]);
  for (let i = 0; i < run.length; i++) run[i] = filter(run[i] - earliest);
}

/** The cubic that best fits the first `count` samples, taken from all of them. */
function subtractCubic(run: Float64Array, count: number): void {
  // Gram's polynomials 1, t, t² − a and t³ − b t are orthogonal over those samples.
  const [middle, a, b] = [(count - 1) / 2, (count ** 2 - 1) / 12, (3 * count ** 2 - 7) / 20];
  const gram = (degree: number, t: number) =>
    (degree % 2 ? t : 1) * (degree < 2 ? 1 : t * t - (degree === 2 ? a : b));
  for (let degree = 0; degree <= 3; degree++) {
    let projection = 0;
    let norm = 0;
    for (let i = 0; i < count; i++) {
      projection += run[i] * gram(degree, i - middle);
      norm += gram(degree, i - middle) ** 2;
    }
    for (let i = 0; i < run.length; i++) run[i] -= (projection / norm) * gram(degree, i - middle);
  }
}

/** The standard deviation of filtered phase without gaps. */
export function sigmaPhi(phase: Float64Array): Measured {
  const mean = blockMean(phase.length, (i) => phase[i]).value;
  return squareRoot(blockMean(phase.length, (i) => (phase[i] - mean) ** 2));
}
