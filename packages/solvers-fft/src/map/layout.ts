import { InputError } from '@screen/core';
import { nextPowerOfTwo } from '../numerics/transform';
import type { Scales } from '../scales';

/** A square grid that holds a map and the margin whose rays reach it. Lengths are the frame's. */
export interface Layout {
  readonly size: number;
  readonly step: number;
  /** Nodes at each edge over which the long waves are tapered off. */
  readonly taper: number;
}

const MAX_SIZE = 4096;
/** Up to this size a grid follows small pixels even where the field does not need it. */
const GENEROUS_SIZE = 1024;
const TAPER = 4;

/** `pixel` is the distance between columns, and `extent` the longer side of the map. */
export function layOut(scales: Scales, pixel: number, extent: number): Layout {
  let length = extent;
  let tilt = 0;
  // A wider margin lets in larger scales, which tilt more and ask for a wider margin.
  for (let round = 0; round < 6; round++) {
    tilt = scales.tilt(length);
    length = extent + 2 * (Math.max(10, 4 * tilt) + TAPER);
  }
  const coarsest = Math.PI / Math.max(12, 4.5 * tilt);
  const aligned = pixel / Math.ceil(pixel / coarsest);
  const needed = nextPowerOfTwo(length / coarsest);
  if (needed > MAX_SIZE) {
    const room = MAX_SIZE * coarsest - (length - extent);
    const advice =
      room > 0
        ? `at most ${(0.9 * room).toPrecision(2)} would do`
        : 'weaken the screen, or make its outer scale smaller';
    throw new InputError(
      `a map ${extent.toPrecision(3)} Fresnel scales across needs more than the largest grid, ${MAX_SIZE} points a side: ${advice}`,
    );
  }
  const largest = Math.min(
    MAX_SIZE,
    Math.max(GENEROUS_SIZE, 2 * needed, nextPowerOfTwo((2 * extent) / pixel)),
  );
  const size = Math.min(largest, nextPowerOfTwo(length / aligned));
  const step = Math.max(aligned, length / size);
  return { size, step, taper: Math.ceil(TAPER / step) };
}
