// The SIMD twin of two-carriers/kernels.ts of @screen/solvers-quadrature.
import { expRemainder } from './exp-remainder';
import { expand, LINEAR, oscillate, placeNodes, positions, ROW, values } from './line-panel';
import { entry, exp, mulAdd } from './math';
import { collinearGamma } from './table';

/** The last stands for a lag that rounds to zero, which the table cannot take. */
const CONSTANTS = memory.data<f64>([1.0, -1.0, 1e-300]);

export function crossBranch(
  work: usize,
  table: usize,
  inner: f64,
  outer: f64,
  weight: f64,
  atZero: f64,
  reference: f64,
  cusp: f64,
  step: f64,
  spacing: i32,
  from: f64,
  to: f64,
): void {
  placeNodes(work, spacing, from, to);
  for (let i: usize = 0; i < ROW; i += 16) v128.store(values + i, f64x2.splat(atZero));
  addGamma(table, outer, weight, cusp, step);
  addGamma(table, inner, -weight, cusp, step);
  const references = f64x2.splat(reference);
  const level = exp(f64x2.neg(references));
  for (let i: usize = 0; i < ROW; i += 16) {
    const gamma = v128.load(values + i);
    const excess = f64x2.sub(gamma, references);
    let f = f64x2.mul(level, expRemainder(f64x2.pmax(excess, entry(CONSTANTS, 1))));
    const isFar = f64x2.le(excess, entry(CONSTANTS, 1));
    if (v128.any_true(isFar)) {
      const firstOrder = f64x2.mul(level, f64x2.sub(entry(CONSTANTS, 0), excess));
      f = v128.bitselect(f64x2.sub(exp(f64x2.neg(gamma)), firstOrder), f, isFar);
    }
    v128.store(values + i, f);
  }
  if (spacing !== LINEAR) oscillate(work);
  expand(work);
}

/** Adds `weight` · γ(η, lag)/U to `values`, at η = cusp + step · y. */
function addGamma(table: usize, lag: f64, weight: f64, cusp: f64, step: f64): void {
  const lags = f64x2.splat(lag);
  const least = entry(CONSTANTS, 2);
  for (let i: usize = 0; i < ROW; i += 16) {
    const eta = f64x2.pmax(mulAdd(v128.load(positions + i), f64x2.splat(step), f64x2.splat(cusp)), least);
    const small = f64x2.pmin(eta, lags);
    const large = f64x2.pmax(eta, lags);
    const gamma = collinearGamma(table, small, large, f64x2.pmax(f64x2.sub(large, small), least), false);
    v128.store(values + i, mulAdd(f64x2.splat(weight), gamma, v128.load(values + i)));
  }
}
