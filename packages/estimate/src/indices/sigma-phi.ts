import { squareRoot } from '@screen/numerics';
import { dot, gram, inverse, multiply } from '../numerics/linear';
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
  const origin = run[0];
  for (let i = 0; i < run.length; i++) run[i] -= origin;
  const step = 2 / (count - 1);
  const powers = [new Float64Array(count).fill(1)];
  for (let n = 0; n < 3; n++) powers.push(powers[n].map((power, i) => power * (i * step - 1)));
  const projections = powers.map((power) => dot(power, run));
  const [a, b, c, d] = multiply(inverse(gram(powers, powers[0])), projections);
  for (let i = 0; i < run.length; i++) {
    const t = i * step - 1;
    run[i] -= a + t * (b + t * (c + t * d));
  }
}

/** The standard deviation of filtered phase without gaps. */
export function sigmaPhi(phase: Float64Array): Measured {
  const mean = blockMean(phase.length, (i) => phase[i]).value;
  return squareRoot(blockMean(phase.length, (i) => (phase[i] - mean) ** 2));
}
