import { LN2_HIGH, LN2_LOW, ROUNDER } from './exp';
import { entry, mulAdd, septic } from './polynomial';

/** 2 atanh(s) = 2s + s·z·(these in z = s²). */
// biome-ignore format: a table
const ATANH = memory.data<f64>([
  2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21,
]);
const CONSTANTS = memory.data<f64>([Math.SQRT1_2, 1.0, ROUNDER, ROUNDER + 1023, LN2_HIGH, LN2_LOW]);
const NORMAL = memory.data<f64>([f64.MIN_NORMAL_VALUE, f64.MAX_VALUE]);

/** ln x for finite, positive, normal x, with no check. */
export function logInRange(x: v128): v128 {
  const one = entry(CONSTANTS, 1);
  // x = 2^k m with √½ ≤ m < √2; `biased` is k + 1023.
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(one, entry(CONSTANTS, 0))), 52);
  const m = i64x2.sub(i64x2.add(x, one), i64x2.shl(biased, 52));
  const k = f64x2.sub(v128.or(biased, entry(CONSTANTS, 2)), entry(CONSTANTS, 3));
  const f = f64x2.sub(m, one);
  const s = f64x2.div(f, f64x2.add(m, one));
  const z = f64x2.mul(s, s);
  const series = mulAdd(septic(ATANH, 2, z), f64x2.mul(z, z), mulAdd(entry(ATANH, 1), z, entry(ATANH, 0)));
  // 2s = f − s·f, which keeps the leading term exact.
  const rest = mulAdd(k, entry(CONSTANTS, 5), f64x2.mul(s, f64x2.sub(f64x2.mul(z, series), f)));
  return mulAdd(k, entry(CONSTANTS, 4), f64x2.add(f, rest));
}

/** ln x, for any x. */
export function log(x: v128): v128 {
  if (i64x2.all_true(v128.and(f64x2.ge(x, entry(NORMAL, 0)), f64x2.le(x, entry(NORMAL, 1))))) {
    return logInRange(x);
  }
  return f64x2(Math.log(f64x2.extract_lane(x, 0)), Math.log(f64x2.extract_lane(x, 1)));
}
