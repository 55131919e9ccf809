import { InputError } from '@screen/core';
import { nextPowerOfTwo } from '../numerics/transform';
import type { Receiver } from '../split-step/receiver';
import { rays, stackSizing } from '../split-step/sizing';
import type { Scaling, Stack } from '../split-step/stack';

/** A square grid that holds a map and the margin whose rays reach it. Lengths are the frame's. */
export interface Layout {
  readonly size: number;
  readonly step: number;
  /** Nodes at each edge over which the long waves are tapered off. */
  readonly taper: number;
}

const MAX_SIZE = 4096;
/** Above this many screens, counted for each carrier, the largest grid has half that side. */
const FEW_SCREENS = 4;
/** The share of S4² by which the step may bias a map behind layers. */
const COARSENESS = 0.02;
/** Up to this size a grid follows small pixels even where the field does not need it. */
const GENEROUS_SIZE = 1024;
const TAPER = 4;

/** `pixel` is the distance between columns, and `extent` the longer side of the map. */
export function layOut(
  stack: Stack,
  receiver: Receiver,
  carriers: readonly Scaling[],
  pixel: number,
  extent: number,
): Layout {
  const fresnelScales = carriers.map(({ distance }) => Math.sqrt(distance * stack.distance));
  const [shortest, longest] = [Math.min(...fresnelScales), Math.max(...fresnelScales)];
  const footprint = receiver.aperture / 2 + 4 * receiver.sourceAngle * stack.distance;
  let length = extent;
  let tilt = 0;
  // A wider margin lets in larger scales, which tilt more and ask for a wider margin.
  for (let round = 0; round < 6; round++) {
    const each = carriers.map((carrier) => rays(stack, carrier, length));
    tilt = Math.max(...each.flatMap(({ tilts }) => tilts));
    const disc = Math.max(...each.flatMap(({ discs }) => discs));
    length = extent + 2 * (Math.max(10 * longest, 4 * disc) + TAPER * longest + footprint);
  }
  let coarsest = Math.PI / Math.max(12 / shortest, 4.5 * tilt);
  if (stack.hasDepth) {
    // A layer near the receiver has a Fresnel scale of its own, far below the mean.
    const sizing = stackSizing(stack, receiver, carriers, COARSENESS);
    const coarse = () => sizing.bias({ size: length / coarsest, step: coarsest }).coarse;
    while (coarse() > COARSENESS * sizing.variance && length / coarsest <= MAX_SIZE) coarsest /= 1.2;
  }
  const maxSize = stack.layers.length * carriers.length > FEW_SCREENS ? MAX_SIZE / 2 : MAX_SIZE;
  const aligned = pixel / Math.ceil(pixel / coarsest);
  const needed = nextPowerOfTwo(length / coarsest);
  if (needed > maxSize) {
    const room = maxSize * coarsest - (length - extent);
    const advice =
      room > 0
        ? `at most ${(0.9 * room).toPrecision(2)} would do`
        : 'weaken the screen, or make its outer scale smaller';
    throw new InputError(
      `a map ${extent.toPrecision(3)} Fresnel scales across needs more than the largest grid, ${maxSize} points a side: ${advice}`,
    );
  }
  const largest = Math.min(
    maxSize,
    Math.max(GENEROUS_SIZE, 2 * needed, nextPowerOfTwo((2 * extent) / pixel)),
  );
  const size = Math.min(largest, nextPowerOfTwo(length / aligned));
  const step = Math.max(aligned, length / size);
  return { size, step, taper: Math.ceil((TAPER * longest) / step) };
}
