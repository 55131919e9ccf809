// Across the strip: from the real Hartley modes of the phase φ to the field exp(i (gain φ − slope x)) behind the screen.
import { setPhasor } from '../numerics/phasor';
import { transform } from '../numerics/transform';

/** The points of the columns that are transformed together. They stay in the cache. */
const TILE_POINTS = 2 ** 12;

/** What multiplies the phase of the screen, and the tilt from node to node that is taken out of it. */
export interface Lighting {
  readonly gain: number;
  readonly slope: number;
}

/** A line has one mode, which is its phase. */
export function fieldOnLine(phase: Float64Array, { gain, slope }: Lighting, out: Float64Array): void {
  for (let j = 0; j < phase.length; j++) setPhasor(out, 2 * j, gain * phase[j] - slope * j);
}

/** Fills each of `rows` with one Fourier mode of the field. */
export function fieldModes(
  modes: readonly Float64Array[],
  lighting: Lighting,
  rows: readonly Float64Array[],
): void {
  forEachTile(modes, lighting, (field, first, width) => {
    transform(field, width);
    for (let i = 0; i < rows.length; i++)
      rows[i].set(field.subarray(2 * i * width, 2 * (i + 1) * width), 2 * first);
  });
}

/** Fills `out` with the sum of the field across the strip, under complex `weights`. */
export function fieldSum(
  modes: readonly Float64Array[],
  lighting: Lighting,
  weights: Float64Array,
  out: Float64Array,
): void {
  out.fill(0);
  forEachTile(modes, lighting, (field, first, width) =>
    addRows(field, weights, out.subarray(2 * first, 2 * (first + width))),
  );
}

function addRows(field: Float64Array, weights: Float64Array, sum: Float64Array): void {
  for (let row = 0, at = 0; row < weights.length; row += 2) {
    const re = weights[row];
    const im = weights[row + 1];
    for (let j = 0; j < sum.length; j += 2, at += 2) {
      sum[j] += re * field[at] - im * field[at + 1];
      sum[j + 1] += re * field[at + 1] + im * field[at];
    }
  }
}

/** Visits the field in `width` columns at a time, stored by rows. */
function forEachTile(
  modes: readonly Float64Array[],
  lighting: Lighting,
  visit: (field: Float64Array, first: number, width: number) => void,
): void {
  const count = modes.length;
  const width = Math.min(modes[0].length, TILE_POINTS / count);
  const pairs = new Float64Array(count * width);
  const field = new Float64Array(2 * count * width);
  for (let first = 0; first < modes[0].length; first += width) {
    // Two real columns share one transform, as its real and imaginary parts.
    for (let i = 0; i < count; i++) pairs.set(modes[i].subarray(first, first + width), i * width);
    transform(pairs, width / 2);
    exponentiatePairs(pairs, width, lighting, first, field);
    visit(field, first, width);
  }
}

/** A Hartley transform is Re − Im of the Fourier transform, and the bins k and −k separate the columns of a pair. */
function exponentiatePairs(
  pairs: Float64Array,
  width: number,
  { gain, slope }: Lighting,
  first: number,
  field: Float64Array,
): void {
  for (let row = 0; row < pairs.length; row += width) {
    const mirror = (pairs.length - row) & (pairs.length - 1);
    for (let j = 0; j < width; j += 2) {
      const re = pairs[row + j];
      const im = pairs[row + j + 1];
      const otherRe = pairs[mirror + j];
      const otherIm = pairs[mirror + j + 1];
      const trend = slope * (first + j);
      setPhasor(field, 2 * (row + j), 0.5 * gain * (re + otherRe - im + otherIm) - trend);
      setPhasor(field, 2 * (row + j + 1), 0.5 * gain * (im + otherIm + re - otherRe) - trend - slope);
    }
  }
}
