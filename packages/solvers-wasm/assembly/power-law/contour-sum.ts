import { entry, mulAdd, total } from '../math';
import { TAYLOR } from '../math/exp';
import { complexExp, imag, multiply, one, size } from './complex';
import { BASE, DEVIATION, Field, field, nodePair, Path, T, WEIGHT } from './contour-nodes';
import { writeSum } from './sum';

const MAX_PAIRS = 4096;
const TAYLOR_RADIUS: f64 = 0.25;
const TAYLOR_TERMS = 11;

export function contourSum(
  out: usize,
  cache: usize,
  contour: usize,
  strength: f64,
  frequency: f64,
  reference: f64,
  linear: f64,
  from: f64,
  to: f64,
  power: f64,
  precision: f64,
  floor: f64,
): void {
  const serial = i64(field(contour, Field.Serial));
  const stride = 2 * field(contour, Field.Step);
  const first = i32(Math.floor(from / stride));
  const upperRatio = i32(field(contour, Field.Path)) === Path.Arc ? Math.exp(-stride) : 0;
  let sumRe = f64x2.splat(0);
  let sumIm = sumRe;
  let magnitude: f64 = 0;
  let truncation: f64 = 0;
  let pairs = 0;
  for (let direction = 1; direction >= -1; direction -= 2) {
    const until = direction > 0 ? i32(Math.ceil(to / stride)) : first - 2;
    const ratio = direction > 0 ? upperRatio : Math.exp(-power * stride);
    let now: f64 = 0;
    let expectedRe = f64x2.splat(0);
    let expectedIm = expectedRe;
    for (let pair = direction > 0 ? first : first - 1; ; pair += direction) {
      const re = term(nodePair(cache, contour, serial, pair), -strength, frequency, reference, linear);
      const im = imag;
      let surprise = total(size(f64x2.sub(re, expectedRe), f64x2.sub(im, expectedIm)));
      const before = now;
      now = total(size(re, im));
      magnitude += now;
      sumRe = f64x2.add(sumRe, re);
      sumIm = f64x2.add(sumIm, im);
      expectedRe = f64x2.mul(re, f64x2.splat(ratio));
      expectedIm = f64x2.mul(im, f64x2.splat(ratio));
      if (++pairs > MAX_PAIRS) surprise = NaN;
      else if (direction * (until - pair) > 0 || now > before) continue;
      const fall = now > ratio * before ? 1 - now / before : 1 - ratio;
      const residual = surprise / (fall * fall);
      if (residual > floor && residual > precision * magnitude) continue;
      truncation += residual;
      break;
    }
    sumRe = mulAdd(expectedRe, f64x2.splat(1 / (1 - ratio)), sumRe);
    sumIm = mulAdd(expectedIm, f64x2.splat(1 / (1 - ratio)), sumIm);
  }
  writeSum(out, sumRe, sumIm, magnitude, truncation, 2 * pairs);
}

// @inline
function term(node: usize, damping: f64, frequency: f64, reference: f64, linear: f64): v128 {
  const a = f64x2.splat(damping);
  const omega = f64x2.splat(frequency);
  const deviation = v128.load(node, DEVIATION);
  const exponentRe = f64x2.sub(
    f64x2.mul(a, v128.load(node, BASE)),
    f64x2.mul(omega, v128.load(node, T + 16)),
  );
  const exponentIm = mulAdd(a, v128.load(node, BASE + 16), f64x2.mul(omega, v128.load(node, T)));
  const subtractedRe = complexExp(f64x2.add(exponentRe, f64x2.splat(damping * reference)), exponentIm);
  const subtractedIm = imag;
  const zRe = f64x2.mul(a, f64x2.sub(deviation, f64x2.splat(reference)));
  const zIm = f64x2.mul(a, v128.load(node, DEVIATION + 16));
  const near = f64x2.lt(size(zRe, zIm), f64x2.splat(TAYLOR_RADIUS));
  let re = f64x2.splat(0);
  let im = re;
  if (v128.any_true(near)) {
    re = taylor(zRe, zIm);
    re = multiply(re, imag, zRe, zIm);
    re = multiply(f64x2.add(re, f64x2.splat(1 - linear)), imag, zRe, zIm);
    re = multiply(re, imag, subtractedRe, subtractedIm);
    im = imag;
  }
  if (!i64x2.all_true(near)) {
    const slope = f64x2.splat(linear);
    const tangentRe = multiply(mulAdd(zRe, slope, one()), f64x2.mul(zIm, slope), subtractedRe, subtractedIm);
    const tangentIm = imag;
    const wholeRe = complexExp(mulAdd(a, deviation, exponentRe), f64x2.add(exponentIm, zIm));
    re = v128.bitselect(re, f64x2.sub(wholeRe, tangentRe), near);
    im = v128.bitselect(im, f64x2.sub(imag, tangentIm), near);
  }
  return multiply(re, im, v128.load(node, WEIGHT), v128.load(node, WEIGHT + 16));
}

/** (e^z − 1 − z)/z². Real coefficients let Goertzel's recurrence do with half the products of Horner's. */
// @inline
function taylor(re: v128, im: v128): v128 {
  const trace = f64x2.add(re, re);
  const norm = mulAdd(re, re, f64x2.mul(im, im));
  let slope = entry(TAYLOR, TAYLOR_TERMS - 1);
  let offset = entry(TAYLOR, TAYLOR_TERMS - 2);
  for (let k = TAYLOR_TERMS - 3; k >= 0; k--) {
    const next = mulAdd(slope, trace, offset);
    offset = f64x2.sub(entry(TAYLOR, k), f64x2.mul(slope, norm));
    slope = next;
  }
  return f64x2.add(multiply(slope, f64x2.splat(0), re, im), offset);
}
