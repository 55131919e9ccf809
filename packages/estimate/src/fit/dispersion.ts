import type { Observation } from '../record/observe';
import { overlapCovariance } from '../record/welch';

/** Bands within this many e-folds of frequency are judged together. */
const REACH = 0.5;

/**
 * For each band, how many times more the power around it varies from segment to segment than that
 * of Gaussian noise would; at least 1. Where a spectrum falls steeply in strong scatter its power
 * comes from a few focuses, and hundreds of bins there are worth one.
 */
export function dispersions({ bands, periodograms, spectrum }: Observation): Float64Array {
  const logs = bands.map(({ centre }) => Math.log(centre));
  let [first, end] = [0, 0];
  return Float64Array.from(logs, (log) => {
    while (logs[first] < log - REACH) first++;
    while (end < logs.length && logs[end] <= log + REACH) end++;
    let bins = 0;
    for (let b = first; b < end; b++) bins += bands[b].bins;
    let squares = 0;
    for (const periodogram of periodograms) {
      let excess = 0;
      for (let b = first; b < end; b++) excess += bands[b].bins * (periodogram[b] / spectrum[b] - 1);
      squares += (excess / bins) ** 2;
    }
    return Math.max(1, (bins * squares) / periodograms.length / overlapCovariance(0));
  });
}
