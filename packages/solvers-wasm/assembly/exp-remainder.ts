// The SIMD twin of `expRemainder` in @screen/special-functions.
import { entry, exp, mulAdd } from './math';
import { TAYLOR } from './math/exp';
import { cubic, septic } from './math/polynomial';

const CONSTANTS = memory.data<f64>([1.0, 0.25]);

/** exp(−g) − 1 + g. */
// @inline
export function expRemainder(g: v128): v128 {
  const x = f64x2.neg(g);
  const isLarge = f64x2.gt(f64x2.abs(g), entry(CONSTANTS, 1));
  let result = g;
  if (!i64x2.all_true(isLarge)) {
    const x2 = f64x2.mul(x, x);
    result = f64x2.mul(x2, mulAdd(septic(TAYLOR, 4, x), f64x2.mul(x2, x2), cubic(TAYLOR, 0, x, x2)));
  }
  if (v128.any_true(isLarge)) {
    result = v128.bitselect(f64x2.add(f64x2.sub(exp(x), entry(CONSTANTS, 0)), g), result, isLarge);
  }
  return result;
}
