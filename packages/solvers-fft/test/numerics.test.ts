import { expect, test } from 'vitest';
import { argument, setPhasor } from '../src/numerics/phasor';
import { Random } from '../src/numerics/random';
import { plainTransform, transform } from '../src/numerics/transform';
import { countWindings } from '../src/signal/unwrap';
import { correlationOf, mean, meanSquare, misfit } from './statistics';

const normals = (count: number, ...key: number[]) => {
  const values = new Float64Array(count);
  new Random(...key).fillNormal(values);
  return values;
};

test.each([
  [2, 1],
  [4096, 1],
  [8, 3],
  [2 ** 15, 1],
  [64, 16],
])('the SIMD transform of %i points in %i columns is that of fft.js', (size, columns) => {
  const [simd, plain] = [1, 1].map((key) => normals(2 * size * columns, key));
  transform(simd, columns);
  plainTransform(plain, columns);
  expect(Math.sqrt(meanSquare(simd.map((value, i) => value - plain[i])) / size)).toBeLessThan(3e-15);
});

test('normal deviates have the moments and the tails of a Gaussian', () => {
  const values = normals(2e6, 1);
  expect(Math.abs(mean(values))).toBeLessThan(0.003);
  expect(misfit(meanSquare(values), 1)).toBeLessThan(0.004);
  expect(misfit(mean(values.map((x) => x ** 4)), 3)).toBeLessThan(0.01);
  expect(misfit(mean(values.map((x) => Number(x > 3.6))), 1.591e-4)).toBeLessThan(0.2);
});

test('keys that differ in any part, high bits and sign included, give unrelated numbers', () => {
  const first = normals(1e4, 7, 1);
  for (const key of [
    [7, 2],
    [1, 7],
    [7, -1],
    [7 + 2 ** 32, 1],
  ]) {
    expect(Math.abs(correlationOf(first, normals(1e4, ...key)))).toBeLessThan(0.04);
  }
});

test('the fast phasor and argument match those of Math to rounding', () => {
  const out = new Float64Array(2);
  for (let angle = -20; angle < 20; angle += 0.0137) {
    setPhasor(out, 0, angle);
    expect(Math.hypot(out[0] - Math.cos(angle), out[1] - Math.sin(angle))).toBeLessThan(5e-15);
    expect(Math.abs(argument(3 * out[0], 3 * out[1]) - Math.atan2(out[1], out[0]))).toBeLessThan(1e-15);
  }
});

test('a fade is unwrapped on the side that the field passes, where the chord passes on the other', () => {
  // The parabola crosses the real axis at −0.01, and the chord between its middle nodes at +0.04.
  const field = Float64Array.from([-1.5, -0.5, 0.5, 1.5].flatMap((t) => [0.2 * t * t - 0.01, -t]));
  const windings = new Int32Array(4);
  countWindings(field, 1, 2, windings);
  expect(windings[2]).toBe(1);
});
