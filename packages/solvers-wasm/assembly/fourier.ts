// Stockham's radix-4 transform, Σ x[j] exp(−2πi jk/n), with one complex number in each vector. It sorts as it goes,
// so it needs a second buffer but no bit reversal (Van Loan 1992, sections 1.7 and 2.4).
import { cosine, sinCosInRange } from './math/sincos';

/** Writes exp(−2πi p/n) for p < n/4, from entry n/4 of `table` on. */
export function fillTwiddles(table: usize, n: i32): void {
  for (let p = 0; p < n / 4; p++) {
    const sine = sinCosInRange(f64x2.splat((-2 * Math.PI * f64(p)) / f64(n)));
    v128.store(table + 16 * (n / 4 + p), v128.shuffle<f64>(cosine, sine, 0, 2));
  }
}

/** i·z. */
// @inline
function timesI(z: v128): v128 {
  return v128.shuffle<f64>(f64x2.neg(z), z, 1, 2);
}

// @inline
function times(z: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(z, re), f64x2.mul(timesI(z), im));
}

// @inline
function real(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 0, 0);
}

// @inline
function imaginary(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 1);
}

/** Splits interleaved transforms of length n into four times as many of length n/4. `stride` is in bytes. */
function radix4(table: usize, n: i32, stride: usize, from: usize, to: usize): void {
  const quarter = usize(n / 4) * stride;
  for (let p = 0; p < n / 4; p++) {
    const w1 = v128.load(table + 16 * (n / 4 + p));
    const re1 = real(w1);
    const im1 = imaginary(w1);
    const w2 = times(w1, re1, im1);
    const w3 = times(w2, re1, im1);
    const re2 = real(w2);
    const im2 = imaginary(w2);
    const re3 = real(w3);
    const im3 = imaginary(w3);
    let y = to + 4 * usize(p) * stride;
    for (let x = from + usize(p) * stride, end = x + stride; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + quarter);
      const c = v128.load(x + 2 * quarter);
      const d = v128.load(x + 3 * quarter);
      const even = f64x2.add(a, c);
      const odd = f64x2.add(b, d);
      const across = f64x2.sub(a, c);
      const turned = timesI(f64x2.sub(b, d));
      v128.store(y, f64x2.add(even, odd));
      v128.store(y + stride, times(f64x2.sub(across, turned), re1, im1));
      v128.store(y + 2 * stride, times(f64x2.sub(even, odd), re2, im2));
      v128.store(y + 3 * stride, times(f64x2.add(across, turned), re3, im3));
    }
  }
}

/** The last step where n is an odd power of two, in place. */
function radix2(stride: usize, data: usize): void {
  for (let x = data; x < data + stride; x += 16) {
    const a = v128.load(x);
    const b = v128.load(x + stride);
    v128.store(x, f64x2.add(a, b));
    v128.store(x + stride, f64x2.sub(a, b));
  }
}

/** Transforms the columns of a matrix of n rows. Returns where the result is: at `data`, or at `spare`. */
export function transform(table: usize, n: i32, columns: i32, data: usize, spare: usize): usize {
  let stride = usize(16 * columns);
  for (; n >= 4; n /= 4, stride *= 4) {
    radix4(table, n, stride, data, spare);
    const result = spare;
    spare = data;
    data = result;
  }
  if (n === 2) radix2(stride, data);
  return data;
}
