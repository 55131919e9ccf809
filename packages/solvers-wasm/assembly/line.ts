// The SIMD twins of the kernels in line/kernels.ts of @screen/solvers-quadrature.

import { expRemainder } from './exp-remainder';
import {
  expand,
  LAST_SAMPLE,
  LINEAR,
  oscillate,
  placeNodes,
  positions,
  RINGING,
  ROW,
  stretches,
  values,
} from './line-panel';
import { entry, exp, expm1, mulAdd } from './math';
import { collinearGamma, gaugeHigh, gaugeLow, locate, value } from './table';

const NOTHING = 0;
const FIRST_ORDER = 1;
const ANALYTIC_FACTOR = 2;

const CONSTANTS = memory.data<f64>([1.0, 2.0, 1.0 / 32]);

export function hyperbola(
  work: usize,
  table: usize,
  U: f64,
  root: f64,
  spacing: i32,
  from: f64,
  to: f64,
): void {
  placeNodes(work, spacing, from, to);
  const roots = f64x2.splat(root);
  for (let i: usize = 0; i < ROW; i += 16) {
    const z = v128.load(positions + i);
    const growth = f64x2.add(z, entry(CONSTANTS, 0));
    const shrink = f64x2.div(entry(CONSTANTS, 0), growth);
    const small = f64x2.mul(roots, shrink);
    const large = f64x2.mul(roots, growth);
    const near = f64x2.mul(f64x2.mul(small, z), f64x2.add(z, entry(CONSTANTS, 1)));
    v128.store(values + i, collinearGamma(table, small, large, near, f64x2.add(small, large)));
    v128.store(stretches + i, f64x2.mul(v128.load(stretches + i), shrink));
  }
  const weight = f64x2.splat(-U);
  let f = weight;
  for (let i: usize = 0; i < ROW; i += 16) {
    f = expm1(f64x2.mul(weight, v128.load(values + i)));
    v128.store(values + i, f64x2.mul(f, v128.load(stretches + i)));
  }
  store<f64>(work, f64x2.extract_lane(f, 1), LAST_SAMPLE);
  expand(work);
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
    const gamma = collinearGamma(table, small, large, side === 0 ? below : x, f64x2.add(small, large));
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
