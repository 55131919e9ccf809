// The SIMD twins of the kernels in plane/kernels.ts of @screen/solvers-quadrature.
// `work` is the address of the area that src/plane.ts lays out. Each kernel fills it in short passes, whose
// iterations overlap better than those of one long loop would.

import { expRemainder } from './exp-remainder';
import { entry, exp, expm1, mulAdd } from './math';
import { septic } from './math/polynomial';
import { curvatureTerm } from './plane-gamma';
import { gaugeHigh, gaugeLow, locate, value } from './table';

export { along, product } from './plane-product';
export { forgetSquares } from './plane-squares';

/** Bytes in one row of 16 nodes, and in a grid of them. */
const ROW: usize = 8 * 16;
const GRID: usize = 16 * ROW;

const X: usize = 0;
const Y: usize = ROW;
const ROWS: usize = 2 * ROW;
const SMALL: usize = GRID;
const LARGE: usize = 2 * GRID;
const VALUES: usize = 3 * GRID;

const CONSTANTS = memory.data<f64>([0.0, 2.0, -0.5, -100.0]);

/** The logarithm of the analytic factor at each node. */
const EXPONENTS = memory.data(8 * 256, 16);

// @inline
function length(x: v128, y2: v128): v128 {
  return f64x2.sqrt(mulAdd(x, x, y2));
}

/** `gaugeLag` is any lag in the octave of the gauge. */
export function joined(
  work: usize,
  table: usize,
  U: f64,
  b: f64,
  level: f64,
  gaugeLag: f64,
  offset: f64,
): void {
  locate(table, f64x2.splat(gaugeLag));
  const rimHigh = gaugeHigh;
  const rimLow = gaugeLow;
  const isBare = level === Infinity;
  const bs = f64x2.splat(b);
  const strength = f64x2.splat(U);
  const inner = f64x2.splat(isBare ? 0 : -level);
  const outer = f64x2.splat(offset);
  for (let i: usize = 0; i < 16; i++) {
    const x = entry(work + X, i);
    for (let j: usize = 0; j < ROW; j += 16) {
      const y = v128.load(work + j, Y);
      const y2 = f64x2.mul(y, y);
      const a = length(x, y2);
      const small = f64x2.pmin(a, bs);
      const large = f64x2.pmax(a, bs);
      const near = length(f64x2.sub(x, bs), y2);
      const far = length(f64x2.add(x, bs), y2);
      locate(table, large);
      const high = gaugeHigh;
      const low = gaugeLow;
      const curvature = curvatureTerm(table, small, large, near, far, f64x2.mul(x, bs), f64x2.mul(y, bs));
      const shift = f64x2.add(f64x2.sub(rimHigh, high), f64x2.sub(rimLow, low));
      let g = mulAdd(strength, mulAdd(f64x2.mul(shift, bs), bs, curvature), outer);
      const isInner = isBare ? f64x2.eq(a, a) : f64x2.lt(a, bs);
      if (v128.any_true(isInner)) {
        const gamma = f64x2.add(value(table, small, high, low), curvature);
        g = v128.bitselect(mulAdd(strength, gamma, inner), g, isInner);
      }
      v128.store(work + i * ROW + j, g, VALUES);
    }
  }
  if (isBare) {
    decay(work);
    return;
  }
  const weight = exp(inner);
  for (let at = work; at < work + GRID; at += 16) {
    v128.store(at, f64x2.mul(weight, expRemainder(v128.load(at, VALUES))), VALUES);
  }
}

export function origin(
  work: usize,
  table: usize,
  U: f64,
  gaugeLag: f64,
  unit: f64,
  level: f64,
  xx: f64,
  yy: f64,
  atRim: f64,
): void {
  locate(table, f64x2.splat(gaugeLag));
  const high = gaugeHigh;
  const low = gaugeLow;
  const strength = f64x2.splat(U);
  const perArea = f64x2.splat(1 / (unit * unit));
  const levels = f64x2.splat(level === Infinity ? 0 : level);
  const alongY = f64x2.splat(yy);
  for (let i: usize = 0; i < 16; i++) {
    const x = entry(work + X, i);
    const x2 = f64x2.mul(x, x);

    const exponent = mulAdd(f64x2.splat(xx), x2, levels);
    for (let j: usize = 0; j < ROW; j += 16) {
      const y = v128.load(work + j, Y);
      const y2 = f64x2.mul(y, y);
      const own = value(table, f64x2.sqrt(f64x2.add(x2, y2)), high, low);
      const sum = mulAdd(strength, own, septic(work + ROWS, 8 * i, f64x2.mul(y2, perArea)));
      v128.store(work + i * ROW + j, f64x2.sub(sum, levels), VALUES);
      v128.store(EXPONENTS + i * ROW + j, mulAdd(alongY, y2, exponent));
    }
  }
  if (level === Infinity) decay(work);
  else lessAnalytic(work, atRim);
}

export function fresnel(work: usize, table: usize, U: f64, b: f64, gaugeLag: f64, atCusp: f64): void {
  locate(table, f64x2.splat(gaugeLag));
  const localHigh = gaugeHigh;
  const localLow = gaugeLow;
  const bs = f64x2.splat(b);
  locate(table, bs);
  const high = gaugeHigh;
  const low = gaugeLow;
  const constant = value(table, bs, high, low);
  const shift = f64x2.add(f64x2.sub(localHigh, high), f64x2.sub(localLow, low));
  const strength = f64x2.splat(U);
  const minusHalf = entry(CONSTANTS, 2);
  for (let i: usize = 0; i < 16; i++) {
    const x = entry(work + X, i);
    for (let j: usize = 0; j < ROW; j += 16) {
      const y = v128.load(work + j, Y);
      const y2 = f64x2.mul(y, y);
      const near2 = mulAdd(x, x, y2);
      const single = value(table, length(f64x2.add(bs, x), y2), high, low);
      const twice = value(table, length(mulAdd(bs, entry(CONSTANTS, 1), x), y2), high, low);
      const analytic = mulAdd(minusHalf, mulAdd(shift, near2, twice), f64x2.add(constant, single));
      v128.store(EXPONENTS + i * ROW + j, f64x2.mul(strength, analytic));
      const own = value(table, f64x2.sqrt(near2), localHigh, localLow);
      v128.store(work + i * ROW + j, f64x2.mul(f64x2.mul(minusHalf, strength), own), VALUES);
    }
  }
  lessAnalytic(work, atCusp);
}

/** The versines are at X, and the sines of their angles are put at Y. */
export function rings(work: usize, table: usize, U: f64): void {
  for (let j: usize = 0; j < ROW; j += 16) {
    const versine = v128.load(work + j, X);
    v128.store(work + j, f64x2.sqrt(f64x2.mul(versine, f64x2.sub(entry(CONSTANTS, 1), versine))), Y);
  }
  for (let pair: usize = 0; pair < 256; pair++) {
    const a = entry(work + SMALL, pair);
    const b = entry(work + LARGE, pair);
    const product = f64x2.mul(a, b);
    locate(table, b);
    const own = value(table, a, gaugeHigh, gaugeLow);
    for (let j: usize = 0; j < ROW; j += 16) {
      const lost = f64x2.mul(product, v128.load(work + j, X));
      const spread = f64x2.add(lost, lost);
      const near = length(f64x2.sub(b, a), spread);
      const far = length(f64x2.add(b, a), f64x2.neg(spread));
      const cross = f64x2.mul(product, v128.load(work + j, Y));
      locate(table, b);
      const curvature = curvatureTerm(table, a, b, near, far, f64x2.sub(product, lost), cross);
      v128.store(work + pair * ROW + j, f64x2.add(own, curvature), VALUES);
    }
  }
  const weight = f64x2.splat(-U);
  for (let at = work; at < work + 16 * GRID; at += 16) {
    v128.store(at, expm1(f64x2.mul(weight, v128.load(at, VALUES))), VALUES);
  }
}

function decay(work: usize): void {
  for (let at = work; at < work + GRID; at += 16)
    v128.store(at, exp(f64x2.neg(v128.load(at, VALUES))), VALUES);
}

function lessAnalytic(work: usize, level: f64): void {
  const levels = f64x2.splat(level);
  const minusDamping = f64x2.neg(exp(f64x2.neg(levels)));
  for (let at: usize = 0; at < GRID; at += 16) {
    const g = v128.load(work + at, VALUES);
    const exponent = v128.load(EXPONENTS + at);
    const shift = f64x2.pmax(entry(CONSTANTS, 0), f64x2.sub(entry(CONSTANTS, 3), g));
    const weight = exp(f64x2.sub(shift, exponent));
    const tilt = f64x2.mul(minusDamping, expm1(f64x2.sub(levels, exponent)));
    v128.store(work + at, mulAdd(weight, expRemainder(f64x2.add(g, shift)), f64x2.mul(tilt, g)), VALUES);
  }
}
