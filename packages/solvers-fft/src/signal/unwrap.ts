import { cubic } from '@screen/numerics/internal';

const FADE_SUBSTEPS = 32;

/**
 * Stores how often an interleaved field has wound round zero at each node from `from` to `to`. Its unwrapped
 * phase is `atan2 + 2π · windings`, with no rounding to accumulate.
 */
export function countWindings(field: Float64Array, from: number, to: number, windings: Int32Array): void {
  let count = 0;
  for (let node = from; node < to; node++) {
    const re = field[2 * node];
    const im = field[2 * node + 1];
    const nextRe = field[2 * node + 2];
    const nextIm = field[2 * node + 3];
    // In a deep fade the chord between two nodes can pass zero on the wrong side.
    const sharp = re * nextRe + im * nextIm < Math.abs(re * nextIm - im * nextRe);
    count += sharp ? windingsThroughFade(field, node) : crossing(re, im, nextRe, nextIm);
    windings[node + 1] = count;
  }
}

/** ±1 if the chord crosses the negative real axis, anticlockwise or clockwise. */
export function crossing(re: number, im: number, nextRe: number, nextIm: number): number {
  if (im < 0 === nextIm < 0) return 0;
  const turn = re * nextIm - im * nextRe;
  if (nextIm < 0) return turn > 0 ? 1 : 0;
  return turn < 0 ? -1 : 0;
}

function windingsThroughFade(field: Float64Array, node: number): number {
  let [re, im, count] = [field[2 * node], field[2 * node + 1], 0];
  for (let part = 1; part <= FADE_SUBSTEPS; part++) {
    const nextRe = cubic(field, 2 * node, 2, part / FADE_SUBSTEPS);
    const nextIm = cubic(field, 2 * node + 1, 2, part / FADE_SUBSTEPS);
    count += crossing(re, im, nextRe, nextIm);
    re = nextRe;
    im = nextIm;
  }
  return count;
}
