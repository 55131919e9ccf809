import { ROUNDER } from './exp';
import { entry, mulAdd, septic } from './polynomial';

/** (sin r − r)/r³ and (cos r − 1)/r², in powers of r². */
// biome-ignore format: a table
const TAYLOR = memory.data<f64>([
  -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880,
  -1.0 / 39916800, 1.0 / 6227020800.0, -1.0 / 1307674368000.0, 1.0 / 355687428096000.0,
  -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320,
  -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200.0, 1.0 / 20922789888000.0,
]);

/** −π/2 in three parts; multiples of the first two are exact up to the last entry. */
// biome-ignore format: a table
const REDUCTION = memory.data<f64>([
  2 / Math.PI, ROUNDER, -1.570796325802803, -9.920935791635221e-10, -5.170182981794105e-19, 1.0, 1e7,
]);

/** The cosine from the last call of `sinCos` or `sinCosInRange`. */
export let cosine: v128 = f64x2.splat(0);

/** Returns sin x and leaves cos x in `cosine`, for |x| ≤ 1e7, with no check. */
export function sinCosInRange(x: v128): v128 {
  const rounder = entry(REDUCTION, 1);
  const quadrant = mulAdd(x, entry(REDUCTION, 0), rounder);
  const k = f64x2.sub(quadrant, rounder);
  const r = mulAdd(k, entry(REDUCTION, 4), mulAdd(k, entry(REDUCTION, 3), mulAdd(k, entry(REDUCTION, 2), x)));
  const z = f64x2.mul(r, r);
  const sin = mulAdd(f64x2.mul(r, z), septic(TAYLOR, 0, z), r);
  const cos = mulAdd(z, septic(TAYLOR, 8, z), entry(REDUCTION, 5));
  const oddSign = i64x2.shl(quadrant, 63);
  const halfTurnSign = i64x2.shl(i64x2.shr_u(quadrant, 1), 63);
  const odd = i64x2.neg(i64x2.shr_u(oddSign, 63));
  const swap = v128.and(v128.xor(sin, cos), odd);
  cosine = v128.xor(v128.xor(cos, swap), v128.xor(halfTurnSign, oddSign));
  return v128.xor(v128.xor(sin, swap), halfTurnSign);
}

/** Returns sin x and leaves cos x in `cosine`, for any x. */
export function sinCos(x: v128): v128 {
  if (i64x2.all_true(f64x2.le(f64x2.abs(x), entry(REDUCTION, 6)))) return sinCosInRange(x);
  const first = f64x2.extract_lane(x, 0);
  const second = f64x2.extract_lane(x, 1);
  cosine = f64x2(Math.cos(first), Math.cos(second));
  return f64x2(Math.sin(first), Math.sin(second));
}
