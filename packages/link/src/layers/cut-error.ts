// A few screens stand for a continuous path. What that costs a statistic shows when there are half as many.
import type { Answer } from '@screen/core';
import type { ScannedScreen } from '../link';

/** The same path in half as many screens, with their unit of length. Absent unless it was cut. */
export function coarserCut({ slicing, layers = [] }: ScannedScreen) {
  const count = Math.ceil(layers.length / 2);
  return slicing && count > 0
    ? { scanned: slicing.cut(count), length: slicing.lengthUnit(count) }
    : undefined;
}

/** The error falls at least as fast as 1/count, so twice the difference bounds it with room to spare. */
export function withCutError(fine: Answer, coarse: Answer | undefined): Answer {
  return coarse ? { ...fine, error: fine.error + 2 * Math.abs(fine.value - coarse.value) } : fine;
}
