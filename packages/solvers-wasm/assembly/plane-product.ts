// The twins of `product` and `along` in plane/kernels.ts of @screen/solvers-quadrature. Results are left at `work`.
import { entry, exp, expm1, mulAdd, total } from './math';
import { curvatureTerm } from './plane-gamma';
import { field, ORDER, ROOM, UNIT, writeRule } from './plane-rule';
import { fromSquare, squaresError } from './plane-squares';
import { collinearGamma, gaugeHigh, gaugeLow, locate, value } from './table';

/** The nodes and weights in x, those in y, and −γ for one row. */
const XS = memory.data(5 * 8 * 8192, 16);
const YS = XS + 2 * ROOM;
const EXPONENTS = YS + 2 * ROOM;

/**
 * Empirical: an error in γ at every node moves a sum by about 150 times as much, against the γ of one radian. That
 * may be a tenth of the error of the rule. If it were more, the SIMD and the plain kernels would disagree by it.
 */
const MAGNIFICATION = 1500;

/** The two rules are at `work`, 16 numbers apart. It leaves the sum and the number of its terms. */
export function product(work: usize, table: usize, U: f64, b: f64, share: f64, rim: f64, cusp: f64): void {
  const yRule = work + 128;
  const xCount = writeRule(work, XS);
  const yCount = writeRule(yRule, YS);
  const row: usize = 8 * yCount;

  const k = field(yRule, UNIT);
  const elongation = k / field(work, UNIT);
  // The last node in y is the nearest to the axis.
  const noise = squaresError(table, Math.min(b, load<f64>(YS + row - 8)), 2 * b + 1.5 * rim * elongation);
  const signal = share === 0 ? Math.min(1, U * gammaAlong(table, b, 1 / k)) : 0.1;
  const mayCancel = MAGNIFICATION * elongation * U * noise < signal * Math.exp(-field(yRule, ORDER) / 2);

  locate(table, f64x2.splat(1));
  const unitGauge = f64x2.add(gaugeHigh, gaugeLow);
  locate(table, f64x2.splat(rim));
  const rimHigh = gaugeHigh;
  const rimLow = gaugeLow;
  const shift = f64x2.sub(f64x2.sub(unitGauge, rimHigh), rimLow);
  let sum = f64x2.splat(0);
  for (let i: usize = 0; i < xCount; i++) {
    const x = load<f64>(XS + 8 * i);
    if (mayCancel) rowFromSquares(row, U, b, x);
    else rowFromTable(table, row, U, b, x);
    const gap = f64x2.splat((x - cusp) * (x - cusp));
    let across = f64x2.splat(0);
    for (let j: usize = 0; j < row; j += 16) {
      let term = v128.load(EXPONENTS + j);
      if (share === 0) term = expm1(term);
      else {
        const square = mulAdd(v128.load(YS + j), v128.load(YS + j), gap);
        const own = mayCancel
          ? mulAdd(shift, square, fromSquare(square))
          : value(table, f64x2.sqrt(square), rimHigh, rimLow);
        term = f64x2.neg(f64x2.mul(exp(term), expm1(f64x2.mul(f64x2.splat(share * U), own))));
      }
      across = mulAdd(v128.load(YS + ROOM + j), term, across);
    }
    sum = mulAdd(entry(XS + ROOM, i), across, sum);
  }
  store<f64>(work, total(sum));
  store<f64>(work + 8, f64(xCount * yCount));
}

/** It leaves γ/U. */
export function along(work: usize, table: usize, b: f64, x: f64): void {
  store<f64>(work, gammaAlong(table, b, x));
}

function gammaAlong(table: usize, b: f64, x: f64): f64 {
  const small = f64x2.splat(Math.min(x, b));
  const large = f64x2.splat(Math.max(x, b));
  return f64x2.extract_lane(collinearGamma(table, small, large, f64x2.sub(large, small), false), 0);
}

function rowFromSquares(row: usize, U: f64, b: f64, x: f64): void {
  const own = f64x2.splat(x * x);
  const near = f64x2.splat((x - b) * (x - b));
  const far = f64x2.splat((x + b) * (x + b));
  const atShift = fromSquare(f64x2.splat(b * b));
  const half = f64x2.splat(0.5);
  for (let j: usize = 0; j < row; j += 16) {
    const y2 = f64x2.mul(v128.load(YS + j), v128.load(YS + j));
    const sides = f64x2.add(fromSquare(f64x2.add(near, y2)), fromSquare(f64x2.add(far, y2)));
    const centre = f64x2.add(fromSquare(f64x2.add(own, y2)), atShift);
    v128.store(EXPONENTS + j, f64x2.mul(f64x2.splat(U), f64x2.sub(f64x2.mul(half, sides), centre)));
  }
}

function rowFromTable(table: usize, row: usize, U: f64, shift: f64, place: f64): void {
  const b = f64x2.splat(shift);
  const x = f64x2.splat(place);
  for (let j: usize = 0; j < row; j += 16) {
    const y = v128.load(YS + j);
    const y2 = f64x2.mul(y, y);
    const a = f64x2.sqrt(mulAdd(x, x, y2));
    const small = f64x2.pmin(a, b);
    const large = f64x2.pmax(a, b);
    const near = f64x2.sqrt(mulAdd(f64x2.sub(x, b), f64x2.sub(x, b), y2));
    const far = f64x2.sqrt(mulAdd(f64x2.add(x, b), f64x2.add(x, b), y2));
    locate(table, large);
    const high = gaugeHigh;
    const low = gaugeLow;
    const curvature = curvatureTerm(table, small, large, near, far, f64x2.mul(x, b), f64x2.mul(y, b));
    v128.store(
      EXPONENTS + j,
      f64x2.mul(f64x2.splat(-U), f64x2.add(value(table, small, high, low), curvature)),
    );
  }
}
