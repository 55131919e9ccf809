import { mulAdd } from '../math';
import { complexExp, complexExpm1, complexLog, imag, multiply, one, polynomial, reciprocal } from './complex';
import { SERIES_RADIUS, SERIES_TERMS, slopeGap } from './second-difference';

/** A `Contour` in memory. Its serial number tells its nodes from those of any other. */
export enum Field {
  Serial,
  Path,
  Alpha,
  Curvature,
  Plateau,
  Angle,
  Step,
  Series,
}

export enum Path {
  Origin,
  Arc,
  Outer,
  Fresnel,
}

/** Byte offsets in a pair of nodes; each imaginary part follows its real part. */
export const T = 0;
export const WEIGHT = 32;
export const BASE = 64;
export const DEVIATION = 96;
const OWNER = 128;
const INDEX = 136;
const PAIR_BYTES = 144;

/** A direct-mapped cache: a pair that another displaces is computed again, so memory is fixed. */
const SLOTS = 4096;
const SLOTS_PER_CONTOUR = 157;
export const CACHE_BYTES = SLOTS * PAIR_BYTES;

/** The imaginary parts from `phi`, `difference` and `series`. */
let resultIm: v128 = f64x2.splat(0);

// @inline
export function field(contour: usize, name: Field): f64 {
  return load<f64>(contour + 8 * name);
}

/** The address of the nodes 2·pair and 2·pair + 1. */
// @inline
export function nodePair(cache: usize, contour: usize, serial: i64, pair: i32): usize {
  const at = cache + PAIR_BYTES * ((i32(serial) * SLOTS_PER_CONTOUR + pair) & (SLOTS - 1));
  if (load<i64>(at, OWNER) !== serial || load<i32>(at, INDEX) !== pair) {
    store<i64>(at, serial, OWNER);
    store<i32>(at, pair, INDEX);
    placeNodes(at, contour, pair);
  }
  return at;
}

// @inline
function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

function exponential(re: v128, im: v128, power: f64): v128 {
  return complexExp(f64x2.mul(re, f64x2.splat(power)), f64x2.mul(im, f64x2.splat(power)));
}

function placeNodes(at: usize, contour: usize, pair: i32): void {
  const path = i32(field(contour, Field.Path));
  const alpha = field(contour, Field.Alpha);
  const step = f64x2.splat(field(contour, Field.Step));
  const logRe = f64x2.mul(f64x2(2 * pair, 2 * pair + 1), step);
  const logIm = f64x2.splat(field(contour, Field.Angle));
  const sRe = exponential(logRe, logIm, 1);
  const sIm = imag;
  const zero = f64x2.splat(0);
  put(at + T, sRe, sIm);
  put(at + WEIGHT, f64x2.mul(sRe, step), f64x2.mul(sIm, step));
  put(at + BASE, zero, zero);
  if (path === Path.Origin) {
    placeOnOrigin(at, contour, sRe, sIm, logRe, logIm);
    return;
  }
  const outerRe = f64x2.add(sRe, one());
  const logOuterRe = complexLog(outerRe, sIm);
  const logOuterIm = imag;
  const inverseRe = reciprocal(outerRe, sIm);
  const inverseIm = imag;
  let g: v128;
  if (path === Path.Arc) {
    const tRe = multiply(sRe, sIm, inverseRe, inverseIm);
    const tIm = imag;
    put(at + T, tRe, tIm);
    const speed = multiply(tRe, tIm, inverseRe, inverseIm);
    put(at + WEIGHT, f64x2.mul(speed, step), f64x2.mul(imag, step));
    const logTRe = f64x2.sub(logRe, logOuterRe);
    const logTIm = f64x2.sub(logIm, logOuterIm);
    g = isSmall(tRe, tIm)
      ? series(contour, tRe, tIm, logTRe, logTIm)
      : difference(alpha, tRe, tIm, logTRe, logTIm, f64x2.neg(logOuterRe), f64x2.neg(logOuterIm));
    put(at + DEVIATION, g, resultIm);
    return;
  }
  const gap = slopeGap(alpha);
  const plateau = path === Path.Outer ? field(contour, Field.Plateau) : 0;
  if (isSmall(inverseRe, inverseIm)) {
    let sumRe = f64x2.splat(-1);
    let sumIm = zero;
    if (plateau === 0) {
      sumRe = complexExpm1(f64x2.mul(logOuterRe, f64x2.splat(gap)), f64x2.mul(logOuterIm, f64x2.splat(gap)));
      sumIm = imag;
    }
    g = multiply(inverseRe, inverseIm, inverseRe, inverseIm);
    g = polynomial(contour + 8 * Field.Series, SERIES_TERMS, g, imag);
    sumRe = mulAdd(sumRe, f64x2.splat(2 / gap), g);
    sumIm = mulAdd(sumIm, f64x2.splat(2 / gap), imag);
    g = exponential(logOuterRe, logOuterIm, -gap);
    g = multiply(g, imag, sumRe, sumIm);
    resultIm = imag;
  } else {
    g = f64x2.sub(
      difference(alpha, outerRe, sIm, logOuterRe, logOuterIm, logRe, logIm),
      f64x2.splat(plateau),
    );
  }
  if (path === Path.Outer) {
    put(at + T, outerRe, sIm);
    put(at + BASE, f64x2.splat(plateau), zero);
    put(at + DEVIATION, g, resultIm);
    return;
  }
  put(at + BASE, g, resultIm);
  const cutRe = f64x2.mul(complexExpm1(zero, f64x2.splat(Math.PI * gap)), f64x2.splat(-1 / gap));
  const cutIm = f64x2.mul(imag, f64x2.splat(-1 / gap));
  g = exponential(logRe, logIm, alpha);
  g = multiply(g, imag, cutRe, cutIm);
  put(at + DEVIATION, g, imag);
}

function placeOnOrigin(at: usize, contour: usize, re: v128, im: v128, logRe: v128, logIm: v128): void {
  const alpha = field(contour, Field.Alpha);
  const curvature = field(contour, Field.Curvature);
  const squareRe = multiply(re, im, re, im);
  const squareIm = imag;
  const baseRe = f64x2.mul(squareRe, f64x2.splat(curvature));
  const baseIm = f64x2.mul(squareIm, f64x2.splat(curvature));
  put(at + BASE, baseRe, baseIm);
  let x: v128;
  if (!isSmall(re, im)) {
    x = complexLog(f64x2.sub(one(), re), f64x2.neg(im));
    x = difference(alpha, re, im, logRe, logIm, x, imag);
    put(at + DEVIATION, f64x2.sub(x, baseRe), f64x2.sub(resultIm, baseIm));
  } else if (curvature === 0) {
    x = series(contour, re, im, logRe, logIm);
    put(at + DEVIATION, x, resultIm);
  } else {
    x = polynomial(contour + 8 * Field.Series + 16, SERIES_TERMS - 1, squareRe, squareIm);
    x = multiply(x, imag, squareRe, squareIm);
    const regularRe = multiply(x, imag, squareRe, squareIm);
    const regularIm = imag;
    const factor = f64x2.splat(2 / (2 - alpha));
    x = exponential(logRe, logIm, alpha);
    put(at + DEVIATION, mulAdd(x, factor, regularRe), mulAdd(imag, factor, regularIm));
  }
}

// @inline
function isSmall(re: v128, im: v128): bool {
  return i64x2.all_true(
    f64x2.lt(mulAdd(re, re, f64x2.mul(im, im)), f64x2.splat(SERIES_RADIUS * SERIES_RADIUS)),
  );
}

function phi(alpha: f64, logRe: v128, logIm: v128): v128 {
  const gap = f64x2.splat(abs(slopeGap(alpha)));
  const powerRe = exponential(logRe, logIm, min(alpha, 2));
  const powerIm = imag;
  let x = complexExpm1(f64x2.mul(logRe, gap), f64x2.mul(logIm, gap));
  x = multiply(x, imag, powerRe, powerIm);
  resultIm = f64x2.div(imag, f64x2.neg(gap));
  return f64x2.div(x, f64x2.neg(gap));
}

function difference(
  alpha: f64,
  re: v128,
  im: v128,
  logRe: v128,
  logIm: v128,
  nearRe: v128,
  nearIm: v128,
): v128 {
  const ownRe = phi(alpha, logRe, logIm);
  const ownIm = resultIm;
  const lessRe = phi(alpha, nearRe, nearIm);
  const lessIm = resultIm;
  const far = complexLog(f64x2.add(re, one()), im);
  const moreRe = phi(alpha, far, imag);
  resultIm = f64x2.sub(f64x2.add(ownIm, ownIm), f64x2.add(resultIm, lessIm));
  return f64x2.sub(f64x2.add(ownRe, ownRe), f64x2.add(moreRe, lessRe));
}

function series(contour: usize, re: v128, im: v128, logRe: v128, logIm: v128): v128 {
  const own = phi(field(contour, Field.Alpha), logRe, logIm);
  const squareRe = multiply(re, im, re, im);
  const squareIm = imag;
  let x = polynomial(contour + 8 * Field.Series, SERIES_TERMS, squareRe, squareIm);
  x = multiply(x, imag, squareRe, squareIm);
  resultIm = f64x2.add(f64x2.add(resultIm, resultIm), imag);
  return f64x2.add(f64x2.add(own, own), x);
}
