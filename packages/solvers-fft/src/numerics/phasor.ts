const SECTORS = 1024;
const SECTOR = (2 * Math.PI) / SECTORS;
const circle = Float64Array.from({ length: 2 * SECTORS }, (_, i) =>
  (i % 2 ? Math.sin : Math.cos)((i >> 1) * SECTOR),
);

/** Stores exp(i·angle) at `at` and `at + 1`. */
export function setPhasor(out: Float64Array, at: number, angle: number): void {
  out[at] = angle;
  toPhasor(out, at);
}

/**
 * A table and a short series are faster than `cos` and `sin`. The angle comes in the array, because a call that is not
 * inlined would allocate a number for it.
 */
function toPhasor(out: Float64Array, at: number): void {
  const angle = out[at];
  const sector = Math.floor(angle * (1 / SECTOR) + 0.5);
  const rest = angle - sector * SECTOR;
  const square = rest * rest;
  const cos = 1 - square * (1 / 2 - square * (1 / 24));
  const sin = rest * (1 - square * (1 / 6 - square * (1 / 120)));
  const entry = 2 * (sector & (SECTORS - 1));
  out[at] = circle[entry] * cos - circle[entry + 1] * sin;
  out[at + 1] = circle[entry] * sin + circle[entry + 1] * cos;
}

const SLOPES = 256;
const arctangents = Float64Array.from({ length: SLOPES + 1 }, (_, i) => Math.atan(i / SLOPES));

const point = new Float64Array(2);

/** `Math.atan2(im, re)` to an ulp or two. */
export function argument(re: number, im: number): number {
  point[0] = re;
  point[1] = im;
  toArgument(point);
  return point[0];
}

/** From a table and a short series, and in place for the same reason as {@link toPhasor}. */
function toArgument(z: Float64Array): void {
  const re = z[0];
  const im = z[1];
  const x = Math.abs(re);
  const y = Math.abs(im);
  const small = Math.min(x, y);
  const large = Math.max(x, y);
  if (large === 0) {
    z[0] = 0;
    return;
  }
  const entry = ((small / large) * SLOPES + 0.5) | 0;
  const slope = entry * (1 / SLOPES);
  const rest = (small - slope * large) / (large + slope * small);
  const square = rest * rest;
  const octant = arctangents[entry] + rest * (1 - square * (1 / 3 - square * (1 / 5)));
  const quadrant = x < y ? Math.PI / 2 - octant : octant;
  const half = re < 0 ? Math.PI - quadrant : quadrant;
  z[0] = im < 0 ? -half : half;
}

/** `field *= factor`, for interleaved complex numbers. */
export function multiply(field: Float64Array, factor: Float64Array): void {
  for (let i = 0; i < field.length; i += 2) {
    const re = field[i];
    field[i] = re * factor[i] - field[i + 1] * factor[i + 1];
    field[i + 1] = re * factor[i + 1] + field[i + 1] * factor[i];
  }
}

const turn = new Float64Array(2);

/** `field *= exp(i · gain · angle)`. The angles are every `stride`th number of `angles`. */
export function rotate(field: Float64Array, angles: Float64Array, gain: number, stride = 1): void {
  for (let i = 0, at = 0; i < field.length; i += 2, at += stride) {
    setPhasor(turn, 0, gain * angles[at]);
    const re = field[i];
    field[i] = re * turn[0] - field[i + 1] * turn[1];
    field[i + 1] = re * turn[1] + field[i + 1] * turn[0];
  }
}

/** The multiple of 2π nearest to `angle`. */
export function wholeTurns(angle: number): number {
  return 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}
