import type { Budget } from '@screen/core';
import { breaksOf } from '@screen/structure/internal';
import { FarSpectrum } from '../far-ends/far-spectrum';
import type { Ends } from '../far-ends/tail';
import type { WeakTail } from '../far-ends/weak-tail';
import type { Sample } from '../sample';
import { scanAcross } from '../scan/across';
import type { SpectrumTable } from '../table';

/** The scan spectrum in one direction, whose cosine transform is the covariance in that direction. */
export interface Line extends Ends {
  /** To within about an absolute `maxError`. */
  spectrum(k: number, maxError: number): Sample;
  /** In k. */
  readonly breaks: readonly number[];
  readonly far: FarSpectrum;
}

export function lineAlong(
  table: SpectrumTable,
  direction: number,
  below: WeakTail,
  above: WeakTail,
  budget: Budget,
): Line {
  const { axes } = table;
  const isPlane = axes.screen.dim === 2;
  const reach = axes.leastWavenumber(direction);
  return {
    spectrum: (k, maxError) =>
      isPlane ? scanAcross(table, above, direction, k, maxError) : table.at(k, 0, maxError),
    axes,
    reach,
    breaks: breaksOf(axes.screen.shape).map((q) => q / reach),
    below,
    above,
    far: new FarSpectrum(axes, direction, budget),
    // The scan spectrum of a plane levels off towards k = 0, unless the largest scales outweigh the rest.
    lowDecay: isPlane ? Math.min(1, below.decay) : below.decay,
  };
}
