import { sum } from '@screen/numerics/internal';
import type { Observation } from '../record/observe';

/** What the starting values take from the record. */
export interface Hints {
  /** The variance of intensity above the noise. */
  readonly variance: number;
  /** The frequency in Hz that halves that variance. */
  readonly middle: number;
  /** The level of the spectrum at its highest frequencies, in 1/Hz. */
  readonly floor: number;
}

export function hintsFrom({ spectrum, bands, rate, length }: Observation): Hints {
  const top = spectrum.slice(-Math.ceil(spectrum.length / 10));
  const floor = sum(top) / top.length;
  const resolution = rate / length;
  // Only the lower part counts: above it the scatter of the noise would outweigh a weak signal.
  const end = spectrum.findLastIndex((level) => level > 2 * floor);
  const shares = bands
    .slice(0, end < 0 ? undefined : end + 1)
    .map(({ bins }, b) => 2 * resolution * bins * spectrum[b]);
  const variance = sum(shares);
  let [b, below] = [0, shares[0]];
  while (below < variance / 2) below += shares[++b];
  return { variance, middle: resolution * bands[b].centre, floor };
}
