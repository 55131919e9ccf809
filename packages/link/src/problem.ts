import type { Problem } from '@screen/core';
import { defaultTolerance, TOLERANCES } from '@screen/core/internal';
import { powerLaw } from '@screen/structure';
import type { ScannedScreen } from './link';

/**
 * All of a problem but its question: `{ ...problemOf(scanned), quantity: 's4' }`. Its unit of length is the channel's
 * `fresnelScale` (times the link's `magnification` at the receiver), and its unit of time `fresnelTime`.
 */
export function problemOf(scanned: ScannedScreen): Omit<Problem, 'quantity'> {
  const { screen, modelScreen, direction, layers, aperture, sourceSize } = scanned;
  return {
    screen: modelScreen ?? powerLaw(screen),
    direction,
    ...(layers && { layers }),
    ...(aperture && { aperture }),
    ...(sourceSize && { sourceSize }),
  };
}

/** The tolerance of a link's statistics when none is given. A path that is cut into one screen is still a path. */
export function linkTolerance(scanned: ScannedScreen): number {
  return scanned.slicing ? TOLERANCES.layers : defaultTolerance(scanned);
}

/** Further scatterings move single points of a spectrum more than its integral, and a simulation's are noisier. */
const LAYERED_SPECTRUM_TOLERANCE = 0.1;

/** The same for a temporal spectrum. It is `undefined` unless there are layers. */
export function layeredSpectrumTolerance({ layers, slicing }: ScannedScreen): number | undefined {
  return layers || slicing ? LAYERED_SPECTRUM_TOLERANCE : undefined;
}

/** A pattern that changes as it drifts must be simulated anew for each lag, and its correlation falls more gently. */
const BOILING_TOLERANCE = 0.03;

/** The same for a decorrelation time. It is `undefined` unless the layers move against each other. */
export function boilingTolerance({ layers = [], direction }: ScannedScreen): number | undefined {
  const [x, y] = [Math.cos(direction), Math.sin(direction)];
  const isBoiling = layers.some(
    ({ velocity = [x, y] }) => Math.hypot(velocity[0] - x, velocity[1] - y) > 1e-6,
  );
  return isBoiling ? BOILING_TOLERANCE : undefined;
}
