// The transform of a square in single precision. It is Stockham's radix 4, as in ../fourier.ts, with two complex
// numbers in each vector. The columns go through it a strip at a time, so that all its stages work within the cache.
import { mulAdd } from './single';

/** The bytes of a row that a strip holds. */
const STRIP: usize = 128;

/** The work area holds the cosine and sine of 2πp/n for p < n, and then two strips. */
export function workBytes(n: i32): usize {
  return usize(n) * (8 + 2 * STRIP);
}

// @inline
function swapParts(z: v128): v128 {
  return v128.shuffle<f32>(z, z, 1, 0, 3, 2);
}

/** z (cos + i sin), where `sin` holds −sin in the lanes of the real parts. */
// @inline
export function times(z: v128, cos: v128, sin: v128): v128 {
  return mulAdd(z, cos, f32x4.mul(swapParts(z), sin));
}

/** Splits the transforms of length m into four times as many of length m/4. `signs` turns swapped parts into ±i z. */
function radix4(table: usize, n: i32, m: i32, signs: v128, from: usize, to: usize): void {
  const stride = STRIP * usize(n / m);
  const quarter = STRIP * usize(n / 4);
  for (let p = 0; p < m / 4; p++) {
    const angle = usize(8 * p * (n / m));
    const cos1 = v128.load32_splat(table + angle);
    const cos2 = v128.load32_splat(table + 2 * angle);
    const cos3 = v128.load32_splat(table + 3 * angle);
    const sin1 = v128.xor(v128.load32_splat(table + angle, 4), signs);
    const sin2 = v128.xor(v128.load32_splat(table + 2 * angle, 4), signs);
    const sin3 = v128.xor(v128.load32_splat(table + 3 * angle, 4), signs);
    let y = to + 4 * usize(p) * stride;
    for (let x = from + usize(p) * stride, end = x + stride; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const c = v128.load(x + 2 * quarter);
      const even = f32x4.add(a, c);
      const across = f32x4.sub(a, c);
      const b = v128.load(x + quarter);
      const d = v128.load(x + 3 * quarter);
      const odd = f32x4.add(b, d);
      const turned = v128.xor(swapParts(f32x4.sub(b, d)), signs);
      v128.store(y, f32x4.add(even, odd));
      v128.store(y + stride, times(f32x4.add(across, turned), cos1, sin1));
      v128.store(y + 2 * stride, times(f32x4.sub(even, odd), cos2, sin2));
      v128.store(y + 3 * stride, times(f32x4.sub(across, turned), cos3, sin3));
    }
  }
}

/** The last step where n is an odd power of two, in place. */
function radix2(half: usize, data: usize): void {
  for (let x = data; x < data + half; x += 16) {
    const a = v128.load(x);
    const b = v128.load(x + half);
    v128.store(x, f32x4.add(a, b));
    v128.store(x + half, f32x4.sub(a, b));
  }
}

/** Transforms each column of `from`, whose points have 8 or 16 bytes, and writes it as a row of `to`. */
function columnsToRows(work: usize, n: i32, point: usize, signs: v128, from: usize, to: usize): void {
  const row = usize(n) * point;
  const length = usize(n) * STRIP;
  for (let left: usize = 0; left < row; left += STRIP) {
    let strip = work + 8 * usize(n);
    let spare = strip + length;
    for (let y = strip, x = from + left; y < spare; y += STRIP, x += row) {
      for (let at: usize = 0; at < STRIP; at += 64) {
        v128.store(y + at, v128.load(x + at));
        v128.store(y + at, v128.load(x + at, 16), 16);
        v128.store(y + at, v128.load(x + at, 32), 32);
        v128.store(y + at, v128.load(x + at, 48), 48);
      }
    }
    let m = n;
    for (; m >= 4; m /= 4) {
      radix4(work, n, m, signs, strip, spare);
      const result = spare;
      spare = strip;
      strip = result;
    }
    if (m === 2) radix2(length / 2, strip);
    for (let column: usize = 0, y = to + left * usize(n); column < STRIP; column += point) {
      for (let x = strip + column, end = x + length; x < end; x += 2 * STRIP, y += 2 * point) {
        if (point === 8) {
          store<u64>(y, load<u64>(x));
          store<u64>(y, load<u64>(x + STRIP), 8);
        } else {
          v128.store(y, v128.load(x));
          v128.store(y, v128.load(x + STRIP), 16);
        }
      }
    }
  }
}

/** Σ f exp(∓ikx) over a square of side n ≥ 16, in place. A point is one complex number, of 8 bytes, or two. */
export function transformSquare(
  work: usize,
  n: i32,
  point: usize,
  inverse: bool,
  data: usize,
  spare: usize,
): void {
  const signs = inverse ? f32x4(-0.0, 0.0, -0.0, 0.0) : f32x4(0.0, -0.0, 0.0, -0.0);
  columnsToRows(work, n, point, signs, data, spare);
  columnsToRows(work, n, point, signs, spare, data);
}
