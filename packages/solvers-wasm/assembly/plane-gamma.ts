// The SIMD twin of StructureTable.curvatureTerm at any angle, and of plane/exp-remainder.ts.
import { entry, exp, mulAdd } from './math';
import { cubic, septic } from './math/polynomial';
import {
  firstPanel,
  gaugeHigh,
  gaugeLow,
  highs,
  inverseHalf,
  located,
  lows,
  position,
  secondPanel,
  value,
} from './table';

const CONSTANTS = memory.data<f64>([1.0, 0.125, -0.5, 8.0, 0.25]);
/** 1/k! from k = 2. */
// biome-ignore format: a table
const TAYLOR = memory.data<f64>([
  1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880,
  1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800.0,
]);

/** p(t + up) + p(t + down) − 2 p(t) for the located polynomials, through divided differences. */
// @inline
function secondDifference(up: v128, down: v128, sum: v128): v128 {
  const t = position;
  const above = f64x2.add(t, up);
  const below = f64x2.add(t, down);
  let a = v128.load(firstPanel, 112);
  let b = v128.load(secondPanel, 112);
  let first = highs(a, b);
  let plain = mulAdd(first, t, lows(a, b));
  let second = f64x2.sub(t, t);
  for (let at: usize = 112; at > 0; ) {
    at -= 16;
    a = v128.load(firstPanel + at);
    b = v128.load(secondPanel + at);
    second = mulAdd(second, below, first);
    first = mulAdd(first, above, plain);
    plain = mulAdd(plain, t, highs(a, b));
    second = mulAdd(second, below, first);
    first = mulAdd(first, above, plain);
    plain = mulAdd(plain, t, lows(a, b));
  }
  return mulAdd(sum, first, f64x2.mul(f64x2.mul(down, f64x2.sub(down, up)), second));
}

/**
 * D(large) − D(near)/2 − D(far)/2 in the gauge of `large`, which has just been located and lies within the
 * table. `dot` and `cross` are the products of the two vectors, the first not negative.
 */
// @inline
export function curvatureTerm(
  table: usize,
  small: v128,
  large: v128,
  near: v128,
  far: v128,
  dot: v128,
  cross: v128,
): v128 {
  const high = gaugeHigh;
  const low = gaugeLow;
  const isShort = f64x2.lt(f64x2.mul(small, inverseHalf), entry(CONSTANTS, 1));
  let sides = small;
  if (v128.any_true(isShort)) {
    const square = f64x2.mul(small, small);
    const twice = f64x2.add(dot, dot);
    const ahead = f64x2.add(far, large);
    const behind = f64x2.add(near, large);
    const product = mulAdd(near, far, f64x2.sub(f64x2.mul(large, large), square));
    const up = f64x2.div(f64x2.add(square, twice), ahead);
    const down = f64x2.div(f64x2.sub(square, twice), behind);
    const bulge = f64x2.mul(f64x2.div(cross, product), f64x2.mul(cross, entry(CONSTANTS, 3)));
    const sum = f64x2.div(bulge, f64x2.add(ahead, behind));
    sides = secondDifference(
      f64x2.mul(up, inverseHalf),
      f64x2.mul(down, inverseHalf),
      f64x2.mul(sum, inverseHalf),
    );
  }
  if (!i64x2.all_true(isShort)) {
    const centre = located();
    const both = f64x2.add(value(table, near, high, low), value(table, far, high, low));
    sides = v128.bitselect(sides, f64x2.sub(both, f64x2.add(centre, centre)), isShort);
  }
  return f64x2.mul(sides, entry(CONSTANTS, 2));
}

/** exp(−g) − 1 + g. */
// @inline
export function expRemainder(g: v128): v128 {
  const x = f64x2.neg(g);
  const isLarge = f64x2.gt(f64x2.abs(g), entry(CONSTANTS, 4));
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
