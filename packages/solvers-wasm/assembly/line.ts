// The SIMD twins of the kernels in line/kernels.ts of @screen/solvers-quadrature.

import { expRemainder } from './exp-remainder';
import {
  expand,
  GAPS,
  GRID,
  LINEAR,
  oscillate,
  PRODUCTS,
  placeNodes,
  positions,
  RINGING,
  ROW,
  values,
} from './line-panel';
import { entry, exp, expm1, mulAdd } from './math';
import { collinearGamma, gaugeHigh, gaugeLow, locate, shareGap, value } from './table';

export { crossBranch } from './two-carriers';

const NOTHING = 0;
const FIRST_ORDER = 1;
const ANALYTIC_FACTOR = 2;

const CONSTANTS = memory.data<f64>([4.0, 0.5, 1.0 / 32]);

export function grid(work: usize, table: usize, U: f64): void {
  const weight = f64x2.splat(-U);
  for (let j: usize = 0; j < 16; j++) {
    const gap = entry(work + GAPS, j);
    const row = work + GRID + j * ROW;
    shareGap(table, gap);
    for (let i: usize = 0; i < ROW; i += 16) {
      const product = v128.load(work + i, PRODUCTS);
      const sum = f64x2.sqrt(mulAdd(product, entry(CONSTANTS, 0), f64x2.mul(gap, gap)));
      const large = f64x2.mul(f64x2.add(sum, gap), entry(CONSTANTS, 1));
      v128.store(positions + i, sum);
      v128.store(values + i, large);
      v128.store(row + i, f64x2.div(product, large));
    }
    for (let i: usize = 0; i < ROW; i += 16) {
      const gamma = collinearGamma(table, v128.load(row + i), v128.load(values + i), gap, true);
      v128.store(row + i, f64x2.mul(weight, gamma));
    }
    for (let i: usize = 0; i < ROW; i += 16)
      v128.store(row + i, f64x2.div(expm1(v128.load(row + i)), v128.load(positions + i)));
  }
}

export function branch(
  work: usize,
  table: usize,
  U: f64,
  mu: f64,
  side: i32,
  subtracted: i32,
  reference: f64,
  damping: f64,
  spacing: i32,
  from: f64,
  to: f64,
): void {
  placeNodes(work, spacing, from, to);
  sampleGamma(work, table, U, mu, side);
  const references = f64x2.splat(reference);
  const level = exp(f64x2.neg(references));
  if (subtracted === NOTHING) {
    for (let i: usize = 0; i < ROW; i += 16) v128.store(values + i, exp(f64x2.neg(v128.load(values + i))));
  } else if (subtracted === FIRST_ORDER) {
    for (let i: usize = 0; i < ROW; i += 16) {
      v128.store(values + i, f64x2.mul(level, expRemainder(f64x2.sub(v128.load(values + i), references))));
    }
  } else {
    const mus = f64x2.splat(mu);
    const weight = f64x2.splat(side === 0 ? U : -0.5 * U);
    locate(table, f64x2.splat(1 / mu));
    const dampings = f64x2.splat(damping);
    const isLinear = i64x2.splat(subtracted === ANALYTIC_FACTOR ? 0 : -1);
    const high = gaugeHigh;
    const low = gaugeLow;
    for (let i: usize = 0; i < ROW; i += 16) {
      const y = v128.load(positions + i);
      const fast = v128.load(work + i, RINGING + ROW);
      const own = mulAdd(
        weight,
        value(table, f64x2.div(y, mus), high, low),
        v128.load(work + i, RINGING + 2 * ROW),
      );
      const cusp = f64x2.add(own, fast);
      const analytic = f64x2.sub(f64x2.sub(v128.load(values + i), cusp), references);
      const gaussian = f64x2.mul(f64x2.mul(dampings, y), y);
      const isSmall = v128.and(isLinear, f64x2.lt(f64x2.abs(cusp), entry(CONSTANTS, 2)));
      let f = cusp;
      if (v128.any_true(isSmall)) {
        const higherOrders = f64x2.mul(exp(f64x2.neg(analytic)), f64x2.sub(expRemainder(cusp), fast));
        f = mulAdd(own, exponentialGap(gaussian, analytic, f64x2.sub(gaussian, analytic)), higherOrders);
      }
      if (!i64x2.all_true(isSmall)) {
        const firstOrder = v128.and(isLinear, f64x2.mul(own, exp(f64x2.neg(gaussian))));
        const whole = f64x2.add(exponentialGap(f64x2.add(analytic, cusp), analytic, cusp), firstOrder);
        f = v128.bitselect(f, whole, isSmall);
      }
      v128.store(values + i, f64x2.mul(level, f));
    }
  }
  if (spacing !== LINEAR) oscillate(work);
  expand(work);
}

/** Fills `values` with γ, ringing included. */
function sampleGamma(work: usize, table: usize, U: f64, mu: f64, side: i32): void {
  const mus = f64x2.splat(mu);
  const strength = f64x2.splat(U);
  for (let i: usize = 0; i < ROW; i += 16) {
    const x = f64x2.div(v128.load(positions + i), mus);
    const below = f64x2.sub(mus, x);
    const small = side === 0 ? x : side === 1 ? mus : below;
    const large = side === 1 ? f64x2.add(mus, x) : mus;
    const gamma = collinearGamma(table, small, large, side === 0 ? below : x, false);
    const ringing = f64x2.add(v128.load(work + i, RINGING), v128.load(work + i, RINGING + ROW));
    v128.store(
      values + i,
      f64x2.add(mulAdd(strength, gamma, ringing), v128.load(work + i, RINGING + 2 * ROW)),
    );
  }
}

/** exp(−a) − exp(−b), where a − b = `gap`. */
function exponentialGap(a: v128, b: v128, gap: v128): v128 {
  const size = f64x2.abs(gap);
  const sign = v128.xor(gap, size);
  return v128.xor(sign, f64x2.mul(exp(f64x2.neg(f64x2.pmin(a, b))), expm1(f64x2.neg(size))));
}
