// D in one gauge, as polynomials of degree 7 in r², which the leading bits of r² select. It needs no root and no
// search, so γ is three times as fast. But its differences cancel, and the caller has to ask whether they may.
import { entry, mulAdd } from './math';
import { gaugeHigh, gaugeLow, highs, locate, lows, value } from './table';

/** Each octave of r² has 2^BITS panels, from 2^−OCTAVES to 2^OCTAVES. */
const BITS = 5;
const OCTAVES = 36;
const PANELS = (2 * OCTAVES) << BITS;
const FIRST_KEY: i64 = (1023 - OCTAVES) << BITS;
const ROUNDING = 2e-16;

const SERIES = memory.data(64 * PANELS, 16);
/** The greatest error of any panel up to this one. */
const ERRORS = memory.data(8 * PANELS, 8);
const NODES = memory.data(64, 16);
const CONSTANTS = memory.data<f64>([1.0, 1.5]);
const MANTISSA = memory.data<u64>([0xfffffffffffff]);

let fitted = 0;

/** For a new table. */
export function forgetSquares(): void {
  fitted = 0;
}

/** The error of D between two lags, which is ∞ outside the panels. It fits those that are missing. */
export function squaresError(table: usize, shortest: f64, longest: f64): f64 {
  const last = panelOf(longest * longest);
  if (panelOf(shortest * shortest) < 0 || last >= PANELS) return Infinity;
  while (fitted <= last) fit(table, fitted++);
  return load<f64>(ERRORS + 8 * last);
}

// @inline
export function fromSquare(square: v128): v128 {
  const keys = i64x2.shr_u(square, 52 - BITS);
  const first = SERIES + 64 * (i32x4.extract_lane(keys, 0) - i32(FIRST_KEY));
  const second = SERIES + 64 * (i32x4.extract_lane(keys, 2) - i32(FIRST_KEY));
  const within = v128.or(v128.and(i64x2.shl(square, BITS), entry(MANTISSA, 0)), entry(CONSTANTS, 0));
  const t = f64x2.sub(within, entry(CONSTANTS, 1));
  const t2 = f64x2.mul(t, t);
  const a = parts(first, lows(t2, t2));
  const b = parts(second, highs(t2, t2));
  return mulAdd(highs(a, b), t, lows(a, b));
}

/** The even and the odd part of one polynomial, side by side. */
// @inline
function parts(at: usize, t2: v128): v128 {
  return mulAdd(
    mulAdd(mulAdd(v128.load(at, 48), t2, v128.load(at, 32)), t2, v128.load(at, 16)),
    t2,
    v128.load(at),
  );
}

function panelOf(square: f64): i32 {
  return i32((reinterpret<i64>(square) >> (52 - BITS)) - FIRST_KEY);
}

/** Newton's interpolation at Chebyshev's nodes for −½ < t < ½, in the gauge of r = 1. */
function fit(table: usize, panel: i32): void {
  for (let i = 0; i < 8 && panel === 0; i++)
    store<f64>(NODES + 8 * i, Math.cos((Math.PI * (f64(i) + 0.5)) / 8) / 2);
  locate(table, f64x2.splat(1));
  const high = gaugeHigh;
  const low = gaugeLow;
  const from = reinterpret<f64>((FIRST_KEY + panel) << (52 - BITS));
  const width = reinterpret<f64>((FIRST_KEY + panel + 1) << (52 - BITS)) - from;
  const at = SERIES + 64 * panel;
  for (let i: usize = 0; i < 64; i += 16) {
    const square = mulAdd(v128.load(NODES + i), f64x2.splat(width), f64x2.splat(from + width / 2));
    v128.store(at + i, value(table, f64x2.sqrt(square), high, low));
  }
  for (let gap: usize = 8; gap < 64; gap += 8) {
    for (let i: usize = 56; i >= gap; i -= 8)
      store<f64>(
        at + i,
        (load<f64>(at + i) - load<f64>(at + i - 8)) / (load<f64>(NODES + i) - load<f64>(NODES + i - gap)),
      );
  }
  for (let node = 48; node >= 0; node -= 8) {
    for (let i = node; i < 56; i += 8)
      store<f64>(at + i, load<f64>(at + i) - load<f64>(NODES + node) * load<f64>(at + i + 8));
  }
  // The last term, as a Chebyshev polynomial, stands for those that are left out.
  const error = ROUNDING * Math.abs(load<f64>(at)) + Math.abs(load<f64>(at + 56)) / 8192;
  store<f64>(ERRORS + 8 * panel, panel > 0 ? Math.max(error, load<f64>(ERRORS + 8 * panel - 8)) : error);
}
