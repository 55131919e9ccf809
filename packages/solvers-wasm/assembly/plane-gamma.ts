// The SIMD twin of StructureTable.curvatureTerm at any angle.
import { entry, mulAdd } from './math';
import { gaugeHigh, gaugeLow, inverseHalf, located, secondDifference, value } from './table';

const CONSTANTS = memory.data<f64>([1.0, 0.125, -0.5, 8.0]);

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
