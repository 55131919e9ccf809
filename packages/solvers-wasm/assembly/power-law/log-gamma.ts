import { complexExp, complexLog, imag, multiply, one, polynomial, reciprocal } from './complex';

const SHIFT = 8;
const STIRLING_TERMS = 8;
// biome-ignore format: a table
const STIRLING = memory.data<f64>([
  1.0 / 12, 0, -1.0 / 360, 0, 1.0 / 1260, 0, -1.0 / 1680, 0,
  1.0 / 1188, 0, -691.0 / 360360, 0, 1.0 / 156, 0, -3617.0 / 122400, 0,
]);

const LOG_ROOT_TWO_PI: f64 = 0.9189385332046728;

/** The imaginary parts from `complexLogGamma`. */
let resultIm: v128 = f64x2.splat(0);

/** The array has room for an even number of values. */
export function logGamma(values: usize, count: i32): void {
  for (let at = values; at < values + 8 * count; at += 16) {
    v128.store(at, complexLogGamma(v128.load(at), f64x2.splat(0)));
  }
}

export function mellinSamples(out: usize, dim: f64, beta: f64, step: f64, count: i32): void {
  const weight = f64x2.splat(step / (2 * Math.PI));
  for (let k = 0; k < count; k += 2) {
    const y = f64x2((k + 0.5) * step, (k + 1.5) * step);
    const firstRe = complexLogGamma(f64x2.splat(0), y);
    const firstIm = resultIm;
    const secondRe = complexLogGamma(f64x2.splat(dim), f64x2.mul(y, f64x2.splat(-beta)));
    const re = f64x2.mul(complexExp(f64x2.add(firstRe, secondRe), f64x2.add(firstIm, resultIm)), weight);
    const im = f64x2.mul(imag, weight);
    putSample(out + 16 * count, k, f64x2.extract_lane(re, 0), f64x2.extract_lane(im, 0));
    if (k + 1 < count)
      putSample(out + 16 * count, k + 1, f64x2.extract_lane(re, 1), f64x2.extract_lane(im, 1));
  }
}

function putSample(middle: usize, k: i32, re: f64, im: f64): void {
  v128.store(middle + 16 * k, f64x2(re, im));
  v128.store(middle - 16 * (k + 1), f64x2(re, -im));
}

function complexLogGamma(re: v128, im: v128): v128 {
  let productRe = one();
  let productIm = f64x2.splat(0);
  for (let n = 0; n < SHIFT; n++) {
    productRe = multiply(productRe, productIm, re, im);
    productIm = imag;
    re = f64x2.add(re, one());
  }
  const inverseRe = reciprocal(re, im);
  const inverseIm = imag;
  let x = multiply(inverseRe, inverseIm, inverseRe, inverseIm);
  x = polynomial(STIRLING, STIRLING_TERMS, x, imag);
  const seriesRe = multiply(x, imag, inverseRe, inverseIm);
  const seriesIm = imag;
  x = complexLog(re, im);
  const mainRe = multiply(x, imag, f64x2.sub(re, f64x2.splat(0.5)), im);
  const mainIm = imag;
  x = complexLog(productRe, productIm);
  resultIm = f64x2.sub(f64x2.add(mainIm, seriesIm), f64x2.add(im, imag));
  return f64x2.add(f64x2.sub(f64x2.add(mainRe, seriesRe), f64x2.add(re, x)), f64x2.splat(LOG_ROOT_TWO_PI));
}
