import { mulAdd } from '../math';
import { complexLog, imag, multiply, one, polynomial, reciprocal } from './complex';

const SHIFT = 8;
const STIRLING_TERMS = 8;
// biome-ignore format: a table
const STIRLING = memory.data<f64>([
  1.0 / 12, 0, -1.0 / 360, 0, 1.0 / 1260, 0, -1.0 / 1680, 0,
  1.0 / 1188, 0, -691.0 / 360360, 0, 1.0 / 156, 0, -3617.0 / 122400, 0,
]);

/** Both arrays have room for an even number of elements. */
export function logGamma(res: usize, ims: usize, count: i32): void {
  const logRootTwoPi = f64x2.splat(Math.log(2 * Math.PI) / 2);
  for (let at: usize = 0; at < usize(8 * count); at += 16) {
    let re = v128.load(res + at);
    const im = v128.load(ims + at);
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
    const mainRe = multiply(x, imag, mulAdd(one(), f64x2.splat(-0.5), re), im);
    const mainIm = imag;
    x = complexLog(productRe, productIm);
    v128.store(res + at, f64x2.add(f64x2.sub(f64x2.add(mainRe, seriesRe), f64x2.add(re, x)), logRootTwoPi));
    v128.store(ims + at, f64x2.sub(f64x2.add(mainIm, seriesIm), f64x2.add(im, imag)));
  }
}
