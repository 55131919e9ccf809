// The SIMD twin of StructureTable, for two lags at a time, up to the table's high edge.
// `table` is the address of the header that src/table-memory.ts writes; the table's data follow it.
import { entry, exp, expm1, log, mulAdd } from './math';

const FIRST_EXPONENT = 0;
const LAST_EXPONENT = 1;
const LOW_EDGE = 2;
const LOW_ALPHA = 3;
const LOW_VALUE = 4;
const LOW_SLOPE = 5;
const DATA: usize = 8 * 8;

const RECORD: usize = 8 * 6;
const OFFSET_AND_COUNT: usize = DATA;
const SCALE: usize = DATA + 16;
const GAUGE: usize = DATA + 24;

const CONSTANTS = memory.data<f64>([1.0, 2.0, 16.0, 0.125, -0.5, 1e-30]);

/** Results of `locate`: for each lane the address of its polynomial, and in both lanes the rest. */
export let firstPanel: usize = 0;
export let secondPanel: usize = 0;
export let position: v128 = f64x2.splat(0);
export let inverseHalf: v128 = f64x2.splat(0);
export let gaugeHigh: v128 = f64x2.splat(0);
export let gaugeLow: v128 = f64x2.splat(0);

// @inline
export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

// @inline
export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

// @inline
export function locate(table: usize, r: v128): void {
  const lowest = entry(table, FIRST_EXPONENT);
  const exponent = i32x4.min_s(i32x4.max_s(i64x2.shr_u(r, 52), lowest), entry(table, LAST_EXPONENT));
  const octave = i32x4.sub(exponent, lowest);
  const first = table + RECORD * i32x4.extract_lane(octave, 0);
  const second = table + RECORD * i32x4.extract_lane(octave, 2);
  const firstGauge = v128.load(first, GAUGE);
  const secondGauge = v128.load(second, GAUGE);
  gaugeHigh = lows(firstGauge, secondGauge);
  gaugeLow = highs(firstGauge, secondGauge);

  const one = entry(CONSTANTS, 0);
  const firstRecord = v128.load(first, OFFSET_AND_COUNT);
  const secondRecord = v128.load(second, OFFSET_AND_COUNT);
  const count = highs(firstRecord, secondRecord);
  const scale = lows(v128.load(first, SCALE), v128.load(second, SCALE));
  const along = f64x2.mul(f64x2.sub(f64x2.pmax(f64x2.mul(r, scale), one), one), count);
  const panel = f64x2.pmin(f64x2.floor(along), f64x2.sub(count, one));
  const rest = f64x2.sub(along, panel);
  position = f64x2.sub(f64x2.add(rest, rest), one);
  inverseHalf = f64x2.mul(f64x2.add(count, count), scale);
  const at = i32x4.trunc_sat_f64x2_s_zero(
    mulAdd(panel, entry(CONSTANTS, 2), lows(firstRecord, secondRecord)),
  );
  firstPanel = table + DATA + 8 * i32x4.extract_lane(at, 0);
  secondPanel = table + DATA + 8 * i32x4.extract_lane(at, 1);
}

/** The even and the odd part of one polynomial, side by side. */
// @inline
function parts(at: usize, square: v128): v128 {
  const fourth = f64x2.mul(square, square);
  const a = mulAdd(v128.load(at, 16), square, v128.load(at));
  const b = mulAdd(v128.load(at, 48), square, v128.load(at, 32));
  const c = mulAdd(v128.load(at, 80), square, v128.load(at, 64));
  const d = mulAdd(v128.load(at, 112), square, v128.load(at, 96));
  return mulAdd(mulAdd(mulAdd(d, fourth, c), fourth, b), fourth, a);
}

/** The polynomials that `locate` found, at their lags. */
// @inline
export function located(): v128 {
  const square = f64x2.mul(position, position);
  const first = parts(firstPanel, lows(square, square));
  const second = parts(secondPanel, highs(square, square));
  return mulAdd(highs(first, second), position, lows(first, second));
}

function lowEnd(table: usize, r: v128): v128 {
  const x = f64x2.div(r, entry(table, LOW_EDGE));
  const logX = log(f64x2.pmin(x, entry(CONSTANTS, 0)));
  const two = entry(CONSTANTS, 1);
  const alpha = entry(table, LOW_ALPHA);
  const excess = f64x2.pmax(f64x2.abs(f64x2.sub(alpha, two)), entry(CONSTANTS, 5));
  const power = exp(f64x2.mul(f64x2.pmin(alpha, two), logX));
  const bend = f64x2.div(f64x2.mul(power, expm1(f64x2.mul(excess, logX))), excess);
  const value = entry(table, LOW_VALUE);
  const weight = f64x2.sub(entry(table, LOW_SLOPE), f64x2.mul(two, value));
  return mulAdd(weight, bend, f64x2.mul(value, f64x2.mul(x, x)));
}

/** D(r) for r > 0, in the gauge of its own octave, which it leaves located. */
// @inline
function ownValue(table: usize, r: v128): v128 {
  locate(table, r);
  const local = located();
  const isLow = f64x2.lt(r, entry(table, LOW_EDGE));
  return v128.any_true(isLow) ? v128.bitselect(lowEnd(table, r), local, isLow) : local;
}

// @inline
function inGauge(r: v128, local: v128, ownHigh: v128, ownLow: v128, high: v128, low: v128): v128 {
  const shift = f64x2.add(f64x2.sub(ownHigh, high), f64x2.sub(ownLow, low));
  return mulAdd(f64x2.mul(shift, r), r, local);
}

/** D(r) for r > 0, in the gauge `high` + `low`. */
// @inline
export function value(table: usize, r: v128, high: v128, low: v128): v128 {
  const local = ownValue(table, r);
  return inGauge(r, local, gaugeHigh, gaugeLow, high, low);
}

/** p(t + up) + p(t + down) − 2 p(t) for the located polynomials, through divided differences. */
// @inline
export function secondDifference(up: v128, down: v128, sum: v128): v128 {
  const t = position;
  const above = f64x2.add(t, up);
  const below = f64x2.add(t, down);
  let a = v128.load(firstPanel, 112);
  let b = v128.load(secondPanel, 112);
  let first = highs(a, b);
  let plain = mulAdd(first, t, lows(a, b));
  let second = f64x2.sub(t, t);
  for (let at: usize = 112; at > 0; ) {
    at -= 16;
    a = v128.load(firstPanel + at);
    b = v128.load(secondPanel + at);
    second = mulAdd(second, below, first);
    first = mulAdd(first, above, plain);
    plain = mulAdd(plain, t, highs(a, b));
    second = mulAdd(second, below, first);
    first = mulAdd(first, above, plain);
    plain = mulAdd(plain, t, lows(a, b));
  }
  return mulAdd(sum, first, f64x2.mul(f64x2.mul(down, f64x2.sub(down, up)), second));
}

let gapValue: v128 = f64x2.splat(0);
let gapHigh: v128 = f64x2.splat(0);
let gapLow: v128 = f64x2.splat(0);

/** Finds D(near) for the calls of `collinearGamma` that share it. */
// @inline
export function shareGap(table: usize, near: v128): void {
  gapValue = ownValue(table, near);
  gapHigh = gaugeHigh;
  gapLow = gaugeLow;
}

/** γ/U for parallel vectors. */
// @inline
export function collinearGamma(table: usize, small: v128, large: v128, near: v128, isShared: bool): v128 {
  locate(table, large);
  const high = gaugeHigh;
  const low = gaugeLow;
  const step = f64x2.mul(small, inverseHalf);
  const isInside = f64x2.ge(large, entry(table, LOW_EDGE));
  const isShort = v128.and(f64x2.lt(step, entry(CONSTANTS, 3)), isInside);
  let curvature = step;
  if (v128.any_true(isShort)) {
    curvature = f64x2.mul(
      entry(CONSTANTS, 4),
      secondDifference(step, f64x2.neg(step), f64x2.sub(step, step)),
    );
  }
  if (!i64x2.all_true(isShort)) {
    const centre = i64x2.all_true(isInside) ? located() : value(table, large, high, low);
    if (!isShared) shareGap(table, near);
    const far = value(table, f64x2.add(small, large), high, low);
    const sides = f64x2.add(inGauge(near, gapValue, gapHigh, gapLow, high, low), far);
    curvature = v128.bitselect(curvature, mulAdd(sides, entry(CONSTANTS, 4), centre), isShort);
  }
  return f64x2.add(value(table, small, high, low), curvature);
}
