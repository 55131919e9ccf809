import { ROUNDER } from './exp';
import { entry, mulAdd, septic } from './polynomial';

const TAYLOR = memory.data<f64>([1.0, -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15]);
const STEPS = 8;
const CONSTANTS = memory.data<f64>([ROUNDER / STEPS, Math.PI / 2, Math.PI, -0.0]);

/** atan(j/STEPS), in a table long enough for any index that the mask lets through. */
const ANGLES = memory.data(16 * STEPS, 8);
for (let j = 0; j <= STEPS; j++) store<f64>(ANGLES + 8 * j, Math.atan(f64(j) / STEPS));

/** The argument of x + iy, for finite x and y that are not both 0. */
export function atan2(y: v128, x: v128): v128 {
  const across = f64x2.abs(y);
  const along = f64x2.abs(x);
  const small = f64x2.pmin(across, along);
  const large = f64x2.pmax(across, along);
  const bits = f64x2.add(f64x2.div(small, large), entry(CONSTANTS, 0));
  const nearest = f64x2.sub(bits, entry(CONSTANTS, 0));
  const r = f64x2.div(f64x2.sub(small, f64x2.mul(nearest, large)), mulAdd(nearest, small, large));
  const first = v128.load64_zero(ANGLES + 8 * (i32x4.extract_lane(bits, 0) & (2 * STEPS - 1)));
  const both = v128.load64_lane(ANGLES + 8 * (i32x4.extract_lane(bits, 2) & (2 * STEPS - 1)), first, 1);
  const octant = mulAdd(r, septic(TAYLOR, 0, f64x2.mul(r, r)), both);
  const quadrant = v128.bitselect(f64x2.sub(entry(CONSTANTS, 1), octant), octant, f64x2.gt(across, along));
  const left = f64x2.lt(x, entry(CONSTANTS, 3));
  const half = v128.bitselect(f64x2.sub(entry(CONSTANTS, 2), quadrant), quadrant, left);
  return v128.or(half, v128.and(y, entry(CONSTANTS, 3)));
}
