// The SIMD twin of line/panel.ts. `work` is the address of the arrays that src/line.ts lays out.
import { cosine, entry, exp, mulAdd, sinCosInRange, total } from './math';
import { highs, lows } from './table';

export const ROW: usize = 8 * 16;
const NODES: usize = 0;
const WEIGHTS: usize = ROW;
const PROJECTION: usize = 2 * ROW;
export const RINGING: usize = 10 * ROW;
const SAMPLED: usize = 13 * ROW;
const SINE_INTEGRAL: usize = SAMPLED + ROW;
export const PRODUCTS: usize = 15 * ROW;
export const GAPS: usize = 16 * ROW;
export const GRID: usize = 17 * ROW;

export const LINEAR = 0;
const LOGARITHMIC = 1;

export const positions = memory.data(128, 16);
export const stretches = memory.data(128, 16);
export const values = memory.data(128, 16);

const CONSTANTS = memory.data<f64>([1.0, 0.5, 0.25]);

export function placeNodes(work: usize, spacing: i32, from: f64, to: f64): void {
  const half = f64x2.splat((spacing === LOGARITHMIC ? Math.log(to / from) : to - from) / 2);
  const start = f64x2.splat(from);
  for (let i: usize = 0; i < ROW; i += 16) {
    const rise = f64x2.add(v128.load(work + i, NODES), entry(CONSTANTS, 0));
    const along = f64x2.mul(half, rise);
    if (spacing === LINEAR) {
      v128.store(positions + i, f64x2.add(start, along));
      v128.store(stretches + i, half);
    } else if (spacing === LOGARITHMIC) {
      const y = f64x2.mul(start, exp(along));
      v128.store(positions + i, y);
      v128.store(stretches + i, f64x2.mul(half, y));
    } else {
      const stretch = f64x2.mul(f64x2.mul(along, f64x2.mul(rise, rise)), entry(CONSTANTS, 1));
      v128.store(stretches + i, stretch);
      v128.store(positions + i, f64x2.mul(f64x2.mul(stretch, rise), entry(CONSTANTS, 2)));
    }
  }
}

/** Multiplies `values` by (cos y + sin y)·dy/dt, and stores the sine part of their integral. */
export function oscillate(work: usize): void {
  let sine = f64x2.splat(0);
  for (let i: usize = 0; i < ROW; i += 16) {
    const sin = sinCosInRange(v128.load(positions + i));
    const value = f64x2.mul(v128.load(values + i), v128.load(stretches + i));
    sine = mulAdd(f64x2.mul(value, sin), v128.load(work + i, WEIGHTS), sine);
    v128.store(values + i, f64x2.mul(value, f64x2.add(cosine, sin)));
  }
  store<f64>(work, total(sine), SINE_INTEGRAL);
}

// @inline
function mirrored(pair: usize): v128 {
  const both = v128.load(values + 48 - 16 * pair);
  return v128.shuffle<f64>(both, both, 1, 0);
}

// @inline
function project(row: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const inner = mulAdd(v128.load(row), a, f64x2.mul(v128.load(row, 16), b));
  return f64x2.add(inner, mulAdd(v128.load(row, 32), c, f64x2.mul(v128.load(row, 48), d)));
}

/** Stores the Legendre coefficients of `values`. */
export function expand(work: usize): void {
  const a = v128.load(values, 64);
  const b = v128.load(values, 80);
  const c = v128.load(values, 96);
  const d = v128.load(values, 112);
  const sumA = f64x2.add(a, mirrored(0));
  const sumB = f64x2.add(b, mirrored(1));
  const sumC = f64x2.add(c, mirrored(2));
  const sumD = f64x2.add(d, mirrored(3));
  const gapA = f64x2.sub(a, mirrored(0));
  const gapB = f64x2.sub(b, mirrored(1));
  const gapC = f64x2.sub(c, mirrored(2));
  const gapD = f64x2.sub(d, mirrored(3));
  for (let k: usize = 0; k < ROW; k += 16) {
    const row = work + PROJECTION + 8 * k;
    const even = project(row, sumA, sumB, sumC, sumD);
    const odd = project(row + 64, gapA, gapB, gapC, gapD);
    v128.store(work + k, f64x2.add(lows(even, odd), highs(even, odd)), SAMPLED);
  }
}
