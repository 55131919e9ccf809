import type { Problem } from '@screen/core';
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
