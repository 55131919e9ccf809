// Two complex numbers at once. Each function returns the real parts and leaves the imaginary in `imag`.
import { atan2, cosine, entry, exp, expm1, log, mulAdd, sinCos } from '../math';

export let imag: v128 = f64x2.splat(0);

const CONSTANTS = memory.data<f64>([0.5, 1.0]);

// @inline
export function one(): v128 {
  return entry(CONSTANTS, 1);
}

// @inline
export function size(re: v128, im: v128): v128 {
  return f64x2.add(f64x2.abs(re), f64x2.abs(im));
}

// @inline
export function multiply(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  const re = f64x2.sub(f64x2.mul(aRe, bRe), f64x2.mul(aIm, bIm));
  imag = mulAdd(aRe, bIm, f64x2.mul(aIm, bRe));
  return re;
}

// @inline
export function reciprocal(re: v128, im: v128): v128 {
  const norm = f64x2.div(one(), mulAdd(re, re, f64x2.mul(im, im)));
  imag = f64x2.neg(f64x2.mul(im, norm));
  return f64x2.mul(re, norm);
}

// @inline
export function complexExp(re: v128, im: v128): v128 {
  const modulus = exp(re);
  imag = f64x2.mul(modulus, sinCos(im));
  return f64x2.mul(modulus, cosine);
}

export function complexExpm1(re: v128, im: v128): v128 {
  const growth = expm1(re);
  const sine = sinCos(f64x2.mul(im, entry(CONSTANTS, 0)));
  const chord = f64x2.mul(f64x2.add(growth, one()), f64x2.add(sine, sine));
  imag = f64x2.mul(chord, cosine);
  return f64x2.sub(growth, f64x2.mul(chord, sine));
}

export function complexLog(re: v128, im: v128): v128 {
  imag = atan2(im, re);
  return f64x2.mul(log(mulAdd(re, re, f64x2.mul(im, im))), entry(CONSTANTS, 0));
}

/** For `count` coefficients stored as re, im, re, im, … */
export function polynomial(coefficients: usize, count: i32, re: v128, im: v128): v128 {
  let sumRe = f64x2.splat(0);
  let sumIm = sumRe;
  for (let at = coefficients + 16 * count; at > coefficients; ) {
    at -= 16;
    const next = f64x2.sub(mulAdd(sumRe, re, entry(at, 0)), f64x2.mul(sumIm, im));
    sumIm = mulAdd(sumRe, im, mulAdd(sumIm, re, entry(at, 1)));
    sumRe = next;
  }
  imag = sumIm;
  return sumRe;
}
