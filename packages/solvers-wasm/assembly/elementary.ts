// The maths library over arrays, in place: for its tests, and as the benchmark's unit of cost.
import { atan2, cosine, exp, expm1, log, sinCos } from './math';

export function mapExp(x: usize, count: i32): void {
  for (const end = x + 8 * count; x < end; x += 16) v128.store(x, exp(v128.load(x)));
}

export function mapExpm1(x: usize, count: i32): void {
  for (const end = x + 8 * count; x < end; x += 16) v128.store(x, expm1(v128.load(x)));
}

export function mapLog(x: usize, count: i32): void {
  for (const end = x + 8 * count; x < end; x += 16) v128.store(x, log(v128.load(x)));
}

/** The argument of 1 + i·x, or with sign −1 that of its negative. */
export function mapAtan(x: usize, count: i32, sign: f64): void {
  const real = f64x2.splat(sign);
  for (const end = x + 8 * count; x < end; x += 16) v128.store(x, atan2(f64x2.mul(v128.load(x), real), real));
}

export function mapSin(x: usize, count: i32): void {
  for (const end = x + 8 * count; x < end; x += 16) v128.store(x, sinCos(v128.load(x)));
}

export function mapCos(x: usize, count: i32): void {
  for (const end = x + 8 * count; x < end; x += 16) {
    sinCos(v128.load(x));
    v128.store(x, cosine);
  }
}
