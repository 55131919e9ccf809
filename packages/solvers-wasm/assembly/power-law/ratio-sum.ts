import { entry, exp, expm1, log, mulAdd, total } from '../math';
import { complexExp, complexExpm1, complexLog, imag, multiply, one, polynomial, size } from './complex';
import { SERIES_RADIUS, SERIES_TERMS, slopeGap } from './second-difference';
import { writeSum } from './sum';

/** An `Expansion` in memory: these doubles, then its coefficients. */
enum Field {
  From,
  To,
  Origin,
  RateRe,
  RateIm,
  Lowest,
  Count,
  Coefficients,
}

/** The imaginary parts from `logSymmetricDifference`, `powerExcess` and `evaluate`. */
let resultIm: v128 = f64x2.splat(0);

export function ratioSum(
  out: usize,
  expansions: usize,
  end: usize,
  series: usize,
  alpha: f64,
  versineRe: f64,
  versineIm: f64,
  offsetRe: f64,
  offsetIm: f64,
  decay: f64,
  low: f64,
  high: f64,
  first: f64,
  step: f64,
  count: i32,
): void {
  let sumRe = f64x2.splat(0);
  let sumIm = sumRe;
  let magnitude = sumRe;
  let truncation: f64 = 0;
  for (let j = 0; j < count; j += 2) {
    const v = f64x2(first + j * step, first + (j + 1) * step);
    const below = exp(f64x2.sub(f64x2.splat(low), v));
    const above = exp(f64x2.sub(v, f64x2.splat(high)));
    const odds = exp(f64x2.add(f64x2.sub(v, below), above));
    const whole = f64x2.add(odds, one());
    const speed = f64x2.mul(f64x2.splat(step / decay), f64x2.add(f64x2.add(below, above), one()));
    const weight = f64x2.mul(speed, f64x2.div(odds, whole));
    const log1p = f64x2.add(log(whole), f64x2.div(f64x2.sub(odds, f64x2.sub(whole, one())), whole));
    const u = f64x2.div(log1p, f64x2.splat(decay));
    const argument = logSymmetricDifference(alpha, versineRe, versineIm, series, decay, u);
    const argumentRe = f64x2.add(argument, f64x2.splat(offsetRe));
    const argumentIm = f64x2.add(resultIm, f64x2.splat(offsetIm));
    const termRe = f64x2.mul(evaluate(expansions, end, argumentRe, argumentIm), weight);
    const termIm = f64x2.mul(resultIm, weight);
    const sizes = size(termRe, termIm);
    sumRe = f64x2.add(sumRe, termRe);
    sumIm = f64x2.add(sumIm, termIm);
    magnitude = f64x2.add(magnitude, sizes);
    if (j === 0) truncation += f64x2.extract_lane(sizes, 0);
    if (j === count - 2) truncation += f64x2.extract_lane(sizes, 1);
  }
  writeSum(out, sumRe, sumIm, total(magnitude), truncation, count);
}

function logSymmetricDifference(
  alpha: f64,
  versineRe: f64,
  versineIm: f64,
  series: usize,
  decay: f64,
  u: v128,
): v128 {
  const gap = slopeGap(alpha);
  const t = exp(f64x2.neg(u));
  // Past this the square would be subnormal, and slow; it no longer counts.
  const bounded = f64x2.pmax(t, f64x2.splat(1e-100));
  const square = f64x2.mul(bounded, bounded);
  if (f64x2.extract_lane(t, 0) < SERIES_RADIUS) {
    const shortfall = expm1(f64x2.mul(f64x2.splat(-abs(gap)), u));
    const factor = gap > 0 ? f64x2.add(shortfall, one()) : one();
    const regular = f64x2.mul(polynomial(series, SERIES_TERMS, square, f64x2.splat(0)), factor);
    const value = complexLog(mulAdd(shortfall, f64x2.splat(-2 / abs(gap)), regular), f64x2.mul(imag, factor));
    resultIm = imag;
    return mulAdd(u, f64x2.splat(-decay), value);
  }
  const crossRe = f64x2.mul(f64x2.splat(2 * versineRe), t);
  const crossIm = f64x2.mul(f64x2.splat(2 * versineIm), t);
  const less = expm1(f64x2.neg(u));
  const more = f64x2.add(t, one());
  const nearRe = powerExcess(mulAdd(less, less, crossRe), crossIm, gap);
  const nearIm = resultIm;
  const farRe = powerExcess(f64x2.sub(f64x2.mul(more, more), crossRe), f64x2.neg(crossIm), gap);
  const own = f64x2.mul(f64x2.add(square, square), expm1(f64x2.mul(f64x2.splat(gap), u)));
  const re = f64x2.mul(f64x2.sub(own, f64x2.add(nearRe, farRe)), f64x2.splat(1 / gap));
  const value = complexLog(re, f64x2.mul(f64x2.add(nearIm, resultIm), f64x2.splat(-1 / gap)));
  resultIm = imag;
  return mulAdd(u, f64x2.splat(alpha / 2), value);
}

function powerExcess(re: v128, im: v128, gap: f64): v128 {
  const power = f64x2.splat(-gap / 2);
  let x = complexLog(re, im);
  x = complexExpm1(f64x2.mul(x, power), f64x2.mul(imag, power));
  x = multiply(x, imag, re, im);
  resultIm = imag;
  return x;
}

function evaluate(expansions: usize, end: usize, re: v128, im: v128): v128 {
  let sumRe = f64x2.splat(0);
  let sumIm = sumRe;
  for (let at = expansions, count = 0; at < end; at += 8 * Field.Coefficients + 16 * count) {
    count = i32(load<f64>(at + 8 * Field.Count));
    const outside = v128.or(f64x2.lt(re, entry(at, Field.From)), f64x2.ge(re, entry(at, Field.To)));
    if (i64x2.all_true(outside)) continue;
    const shifted = f64x2.sub(re, entry(at, Field.Origin));
    const exponentRe = multiply(shifted, im, entry(at, Field.RateRe), entry(at, Field.RateIm));
    const exponentIm = imag;
    let x = complexExp(exponentRe, exponentIm);
    x = polynomial(at + 8 * Field.Coefficients, count, x, imag);
    if (load<f64>(at + 8 * Field.Lowest) !== 0) {
      const valueIm = imag;
      const lowest = entry(at, Field.Lowest);
      const factor = complexExp(f64x2.mul(exponentRe, lowest), f64x2.mul(exponentIm, lowest));
      x = multiply(factor, imag, x, valueIm);
    }
    sumRe = f64x2.add(sumRe, v128.andnot(x, outside));
    sumIm = f64x2.add(sumIm, v128.andnot(imag, outside));
  }
  resultIm = sumIm;
  return sumRe;
}
