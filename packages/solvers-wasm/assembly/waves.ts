// The steps of split-step propagation on a square, in single precision. A vector holds one point of two waves:
// the real and imaginary parts of the first, then those of the second.
import { cosine, log, mulAdd, sinCosOfTurns } from './waves/single';
import { times, transformSquare, workBytes } from './waves/transform';

let n = 0;
let work: usize = 0;
let waves: usize = 0;
let spare: usize = 0;
let screens: usize = 0;

/** The bytes that `start` lays out. */
export function bytesFor(side: i32): usize {
  return workBytes(side) + 40 * usize(side * side);
}

/** Makes both waves plane. The memory at `base` begins with the table that waves/transform.ts describes. */
export function start(base: usize, side: i32): void {
  n = side;
  work = base;
  waves = work + workBytes(n);
  spare = waves + 16 * usize(n * n);
  screens = spare + 16 * usize(n * n);
  const plane = f32x4(1, 0, 1, 0);
  for (let at = waves; at < spare; at += 16) v128.store(at, plane);
}

/** The signed cycles of bins j to j + 3. */
// @inline
function cycles(j: i32): v128 {
  const bins = i32x4.add(i32x4.splat(j), i32x4(0, 1, 2, 3));
  const wrap = v128.and(i32x4.gt_s(bins, i32x4.splat(n >> 1)), i32x4.splat(n));
  return f32x4.convert_i32x4_s(i32x4.sub(bins, wrap));
}

/**
 * Fills the modes of two screens with complex normal numbers times `amplitudes`, by Box and Muller's method, and turns
 * each by `turnsX` and `turnsY` for each of its cycles. `state` seeds four lanes of xoshiro128+ (Blackman and Vigna, 2021).
 */
function drawModes(amplitudes: usize, state: usize, turnsX: f32, turnsY: f32): void {
  let a = v128.load(state);
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let d = v128.load(state, 48);
  // Two words for each mode, the first for its modulus and the second for its angle.
  for (let at = spare, end = spare + 8 * usize(n * n); at < end; at += 16) {
    v128.store(at, i32x4.shr_u(i32x4.add(a, d), 9));
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = v128.or(i32x4.shl(d, 11), i32x4.shr_u(d, 21));
  }
  const unit = f32x4.splat(f32.EPSILON);
  const half = f32x4.mul(unit, f32x4.splat(0.5));
  const minusTwo = f32x4.splat(-2);
  for (let i = 0, at: usize = 0; i < n; i++) {
    const rowTurns = f32x4.splat(turnsX * f32x4.extract_lane(cycles(i), 0));
    for (let j = 0; j < n; j += 4, at += 32) {
      const uniform = mulAdd(f32x4.convert_i32x4_s(v128.load(spare + at)), unit, half);
      const modulus = f32x4.mul(
        f32x4.sqrt(f32x4.mul(minusTwo, log(uniform))),
        v128.load(amplitudes + at / 2),
      );
      const turns = mulAdd(cycles(j), f32x4.splat(turnsY), rowTurns);
      const im = f32x4.mul(
        modulus,
        sinCosOfTurns(mulAdd(f32x4.convert_i32x4_s(v128.load(spare + at, 16)), unit, turns)),
      );
      const re = f32x4.mul(modulus, cosine);
      v128.store(screens + at, v128.shuffle<f32>(re, im, 0, 4, 1, 5));
      v128.store(screens + at, v128.shuffle<f32>(re, im, 2, 6, 3, 7), 16);
    }
  }
}

/** Takes each wave through a new screen, whose phase is multiplied by `gain`. */
export function cross(amplitudes: usize, state: usize, gain: f32, turnsX: f32, turnsY: f32): void {
  drawModes(amplitudes, state, turnsX, turnsY);
  transformSquare(work, n, 8, false, screens, spare);
  const turns = f32x4.splat(gain / f32(2 * Math.PI));
  for (let at = waves, phase = screens; at < spare; at += 32, phase += 16) {
    const sin = sinCosOfTurns(f32x4.mul(v128.load(phase), turns));
    const cos = cosine;
    const minus = f32x4.neg(sin);
    v128.store(
      at,
      times(
        v128.load(at),
        v128.shuffle<f32>(cos, cos, 0, 0, 1, 1),
        v128.shuffle<f32>(minus, sin, 0, 4, 1, 5),
      ),
    );
    v128.store(
      at,
      times(
        v128.load(at, 16),
        v128.shuffle<f32>(cos, cos, 2, 2, 3, 3),
        v128.shuffle<f32>(minus, sin, 2, 6, 3, 7),
      ),
      16,
    );
  }
}

/** Turns the mode of x and y cycles by xx x² + xy x y + yy y² turns. */
export function travel(xx: f32, xy: f32, yy: f32): void {
  transformSquare(work, n, 16, false, waves, spare);
  const scale = f32x4.splat(1 / f32(n * n));
  for (let i = 0, at = waves; i < n; i++) {
    const x = f32x4.extract_lane(cycles(i), 0);
    const constant = f32x4.splat(xx * x * x);
    const linear = f32x4.splat(xy * x);
    for (let j = 0; j < n; j += 4, at += 64) {
      const y = cycles(j);
      const sin = f32x4.mul(scale, sinCosOfTurns(mulAdd(mulAdd(f32x4.splat(yy), y, linear), y, constant)));
      const cos = f32x4.mul(scale, cosine);
      const low = v128.shuffle<f32>(f32x4.neg(sin), sin, 0, 4, 1, 5);
      const high = v128.shuffle<f32>(f32x4.neg(sin), sin, 2, 6, 3, 7);
      turnPoint(at, v128.shuffle<f32>(cos, cos, 0, 0, 0, 0), v128.shuffle<f64>(low, low, 0, 0));
      turnPoint(at + 16, v128.shuffle<f32>(cos, cos, 1, 1, 1, 1), v128.shuffle<f64>(low, low, 1, 1));
      turnPoint(at + 32, v128.shuffle<f32>(cos, cos, 2, 2, 2, 2), v128.shuffle<f64>(high, high, 0, 0));
      turnPoint(at + 48, v128.shuffle<f32>(cos, cos, 3, 3, 3, 3), v128.shuffle<f64>(high, high, 1, 1));
    }
  }
  transformSquare(work, n, 16, true, waves, spare);
}

// @inline
function turnPoint(at: usize, cos: v128, sin: v128): void {
  v128.store(at, times(v128.load(at), cos, sin));
}

/** Transforms (I₁ − 1) + i (I₂ − 1), and returns where the result is. */
export function fluctuationModes(): usize {
  const one = f32x4.splat(1);
  for (let at = waves, out = screens; at < spare; at += 32, out += 16) {
    const re = v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
    const im = v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 1, 3, 5, 7);
    v128.store(out, f32x4.sub(mulAdd(re, re, f32x4.mul(im, im)), one));
  }
  transformSquare(work, n, 8, false, screens, spare);
  return screens;
}
