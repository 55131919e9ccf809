import type { Budget } from '@screen/core';
import { breaksOf } from '@screen/structure/internal';
import type { Axes } from './axes';
import { FarSpectrum } from './far-spectrum';
import type { Sample } from './sample';
import { scanAcross } from './scan';
import type { SpectrumTable } from './table';
import type { WeakTail } from './weak-tail';

/** The scan spectrum in one direction, whose cosine transform is the covariance in that direction. */
export interface Line {
  /** To within about an absolute `allowance`. */
  spectrum(k: number, allowance: number): Sample;
  readonly axes: Axes;
  /** The least isotropic wavenumber q that contributes at k = 1. */
  readonly reach: number;
  /** In k. */
  readonly breaks: readonly number[];
  readonly below: WeakTail;
  readonly above: WeakTail;
  readonly far: FarSpectrum;
  /** As {@link WeakTail.decay}, towards k = 0. */
  readonly lowDecay: number;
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
    spectrum: (k, allowance) =>
      isPlane ? scanAcross(table, above, direction, k, allowance) : table.at(k, 0, allowance),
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
