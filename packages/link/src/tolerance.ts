// The tolerances of a link's statistics when none is given: behind layers, what a simulation meets in seconds.
import { defaultTolerance, TOLERANCES } from '@screen/core/internal';
import type { ScannedScreen } from './link';

/** In Fresnel scales. A grid that spans a wider aperture or source, and still resolves the pattern, is near the largest. */
const WIDE_FILTER = 5;
const BEHIND_WIDE_FILTER = 0.02;
/** A pattern that changes as it drifts must be simulated anew for each lag, and its correlation falls more gently. */
const BOILING = 0.05;
/** Further scatterings move single points of a spectrum more than its integral, and a simulation's are noisier. */
const LAYERED_SPECTRUM = 0.1;

export function linkTolerance(scanned: ScannedScreen): number {
  if (!isLayered(scanned)) return defaultTolerance(scanned);
  return isWidelyFiltered(scanned) ? BEHIND_WIDE_FILTER : TOLERANCES.layers;
}

/** For a decorrelation time. It is `undefined` without layers. */
export function layeredTimeTolerance(scanned: ScannedScreen): number | undefined {
  if (!isLayered(scanned)) return undefined;
  const { layers = [], direction } = scanned;
  const [x, y] = [Math.cos(direction), Math.sin(direction)];
  const isBoiling = layers.some(
    ({ velocity = [x, y] }) => Math.hypot(velocity[0] - x, velocity[1] - y) > 1e-6,
  );
  return isBoiling || isWidelyFiltered(scanned) ? BOILING : TOLERANCES.layers;
}

/** For a temporal spectrum. It is `undefined` without layers. */
export function layeredSpectrumTolerance(scanned: ScannedScreen): number | undefined {
  return isLayered(scanned) ? LAYERED_SPECTRUM : undefined;
}

/** A path that is cut into one screen is still a path. */
function isLayered({ layers, slicing }: ScannedScreen): boolean {
  return (layers ?? slicing) !== undefined;
}

function isWidelyFiltered({ aperture = 0, sourceSize = 0 }: ScannedScreen): boolean {
  return Math.hypot(aperture, sourceSize) > WIDE_FILTER;
}
