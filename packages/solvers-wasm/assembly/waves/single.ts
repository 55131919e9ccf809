// Elementary functions of four single-precision numbers, good to a few parts in 1e7.

// biome-ignore format: a table
const CONSTANTS = memory.data<f32>([
  1.0, 2.0, f32(Math.PI / 2), f32(Math.LN2), f32(Math.SQRT1_2),
  -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880,
  -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320,
  2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9,
]);

// @inline
function constant(index: usize): v128 {
  return v128.load32_splat(CONSTANTS + 4 * index);
}

// @inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** `start` + z times the cubic in z whose coefficients begin at `first`. */
// @inline
function series(start: v128, first: usize, z: v128): v128 {
  const high = mulAdd(constant(first + 3), z, constant(first + 2));
  return mulAdd(mulAdd(mulAdd(high, z, constant(first + 1)), z, constant(first)), z, start);
}

/** The cosine from the last call of `sinCosOfTurns`. */
export let cosine: v128 = f32x4.splat(0);

/** Returns sin 2πt and leaves cos 2πt in `cosine`: the series of a quarter of the angle, doubled twice. */
// @inline
export function sinCosOfTurns(t: v128): v128 {
  const one = constant(0);
  const x = f32x4.mul(f32x4.sub(t, f32x4.nearest(t)), constant(2));
  const z = f32x4.mul(x, x);
  const sin = f32x4.mul(x, series(one, 5, z));
  const twiceSin = f32x4.add(sin, sin);
  const halfSin = f32x4.mul(twiceSin, series(one, 9, z));
  const halfCos = f32x4.sub(one, f32x4.mul(twiceSin, sin));
  const twiceHalfSin = f32x4.add(halfSin, halfSin);
  cosine = f32x4.sub(one, f32x4.mul(twiceHalfSin, halfSin));
  return f32x4.mul(twiceHalfSin, halfCos);
}

/** ln x for positive, normal x: x = 2^k m with √½ ≤ m < √2, and ln m = 2 atanh((m − 1)/(m + 1)). */
// @inline
export function log(x: v128): v128 {
  const k = i32x4.shr_s(i32x4.sub(x, constant(4)), 23);
  const m = i32x4.sub(x, i32x4.shl(k, 23));
  const s = f32x4.div(f32x4.sub(m, constant(0)), f32x4.add(m, constant(0)));
  return mulAdd(
    f32x4.convert_i32x4_s(k),
    constant(3),
    f32x4.mul(s, series(constant(1), 13, f32x4.mul(s, s))),
  );
}
