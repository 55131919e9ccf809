import { cubic, entry, mulAdd, septic } from './polynomial';

/** 1/k! from k = 2. */
// biome-ignore format: a table
export const TAYLOR = memory.data<f64>([
  1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880,
  1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800.0,
]);

/** Adding it rounds to an integer, and leaves that integer in the low bits. */
export const ROUNDER: f64 = 6755399441055744.0;
/** ln 2 in two parts, the first short enough that its multiples are exact. */
export const LN2_HIGH: f64 = 0.6931471803691238;
export const LN2_LOW: f64 = 1.9082149292705877e-10;

const STEPS = 64;
const FINE = memory.data<f64>([STEPS / Math.LN2, ROUNDER, -LN2_HIGH / STEPS, -LN2_LOW / STEPS, 708.0]);
const COARSE = memory.data<f64>([Math.LOG2E, ROUNDER, -LN2_HIGH, -LN2_LOW, 708.0, -708.0, 1.0]);

/** The bits of 2^(j/STEPS), less those that j itself adds when it is shifted into the exponent. */
const POWERS = memory.data(8 * STEPS, 8);
for (let j = 0; j < STEPS; j++) {
  store<i64>(POWERS + 8 * j, reinterpret<i64>(Math.exp((Math.LN2 * j) / STEPS)) - (i64(j) << 46));
}

/** eˣ for |x| ≤ 708, with no check. */
export function expInRange(x: v128): v128 {
  const rounder = entry(FINE, 1);
  const bits = mulAdd(x, entry(FINE, 0), rounder);
  const k = f64x2.sub(bits, rounder);
  const r = mulAdd(k, entry(FINE, 3), mulAdd(k, entry(FINE, 2), x));
  const first = v128.load64_zero(POWERS + 8 * (i32x4.extract_lane(bits, 0) & (STEPS - 1)));
  const both = v128.load64_lane(POWERS + 8 * (i32x4.extract_lane(bits, 2) & (STEPS - 1)), first, 1);
  const scale = i64x2.add(both, i64x2.shl(bits, 46));
  const r2 = f64x2.mul(r, r);
  return f64x2.mul(scale, f64x2.add(mulAdd(cubic(TAYLOR, 0, r, r2), r2, r), entry(COARSE, 6)));
}

/** eˣ, flushed to 0 below −708 and to ∞ above 708, so that no subnormal slows the loop. */
export function exp(x: v128): v128 {
  const limit = entry(FINE, 4);
  const outside = f64x2.gt(f64x2.abs(x), limit);
  const inside = expInRange(v128.andnot(x, outside));
  const infinite = i64x2.shl(i64x2.shr_u(f64x2.gt(x, limit), 53), 52);
  return v128.or(v128.andnot(inside, outside), infinite);
}

/** eˣ − 1, which is ∞ above 708. */
export function expm1(x: v128): v128 {
  const rounder = entry(COARSE, 1);
  const one = entry(COARSE, 6);
  const limit = entry(COARSE, 4);
  const bounded = f64x2.pmin(f64x2.pmax(x, entry(COARSE, 5)), limit);
  const bits = mulAdd(bounded, entry(COARSE, 0), rounder);
  const k = f64x2.sub(bits, rounder);
  const r = mulAdd(k, entry(COARSE, 3), mulAdd(k, entry(COARSE, 2), bounded));
  const r2 = f64x2.mul(r, r);
  const series = mulAdd(septic(TAYLOR, 4, r), f64x2.mul(r2, r2), cubic(TAYLOR, 0, r, r2));
  const scale = i64x2.add(one, i64x2.shl(bits, 52));
  const value = mulAdd(scale, mulAdd(series, r2, r), f64x2.sub(scale, one));
  return f64x2.add(value, i64x2.shl(i64x2.shr_u(f64x2.gt(x, limit), 53), 52));
}
