import { besselJ0, complexLogGamma, expRemainder, exprel } from '@screen/special-functions';
import {
  ExpTail,
  exponentialGap,
  hankelEnvelope,
  sphericalBesselJ,
  sphericalBesselY,
} from '@screen/special-functions/internal';
import { expect, test } from 'vitest';

const expectRelative = (value, expected, tolerance) =>
  expect(Math.abs(value / expected - 1)).toBeLessThan(tolerance);

test('ln Γ(1 + i) is that of Abramowitz and Stegun, table 6.7', () => {
  const { re, im } = complexLogGamma(1, 1);
  expect(re).toBeCloseTo(-0.650923199302, 11);
  expect(Math.sin((im + 0.301640320468) / 2)).toBeCloseTo(0, 11);
});

test.each([0.01, 1, 7, 60])('|Γ(iy)| and |Γ(½ + iy)| obey DLMF 5.4.3 and 5.4.4 at y = %d', (y) => {
  expectRelative(Math.exp(2 * complexLogGamma(0, y).re), Math.PI / (y * Math.sinh(Math.PI * y)), 2e-13);
  expectRelative(Math.exp(2 * complexLogGamma(0.5, y).re), Math.PI / Math.cosh(Math.PI * y), 2e-13);
});

test('ln Γ refuses the left half-plane', () => {
  expect(() => complexLogGamma(-1.5, 0)).toThrow(/x ≥ 0.*-1.5/);
});

test.each([
  [1, 0, 8.414709848e-1, -5.403023059e-1],
  [1, 5, 9.256115861e-5, -9.994403434e2],
  [1, 10, 7.11655264e-11, -6.722150083e8],
  [10, 5, -5.553451162e-2, 9.383354168e-2],
  [10, 10, 6.460515449e-2, -1.724536721e-1],
  [100, 10, -1.956578597e-4, 1.002577737e-2],
])('j and y at x = %d, of order %d, are those of Abramowitz and Stegun, table 10.5', (x, order, j, y) => {
  expectRelative(sphericalBesselJ(x, new Float64Array(16))[order], j, 1e-9);
  expectRelative(sphericalBesselY(x, new Float64Array(16))[order], y, 1e-9);
});

test.each([20, 33.3, 500])("Hankel's series gives J₀(%d) to 1e-14", (x) => {
  const { re, im } = hankelEnvelope(x);
  expect(Math.abs(re * Math.cos(x) - im * Math.sin(x) - besselJ0(x))).toBeLessThan(1e-14);
});

test('exponential remainders keep their digits near 0, and across the end of their series', () => {
  expectRelative(exprel(1e-10), 1 + 5e-11, 1e-15);
  expectRelative(expRemainder(1e-8), 5e-17 * (1 - 1e-8 / 3), 1e-15);
  for (const g of [-0.25, 0.25, 0.26, 3]) expectRelative(expRemainder(g), Math.expm1(-g) + g, 1e-14);
  expectRelative(exponentialGap(700, 700, 1e-3), -Math.exp(-700) * 9.99500166625e-4, 1e-11);
  expect(exponentialGap(1, Infinity)).toBe(Math.exp(-1));
});

test.each([
  [1, 0],
  [8, 0],
  [-1, 2],
  [3, -9],
])('the exponential series from w³ on is eʷ − 1 − w − w²/2 at w = %d + %di', (x, y) => {
  const { re, im } = new ExpTail(3).log(x, y);
  expect(Math.exp(re) * Math.cos(im)).toBeCloseTo(
    Math.exp(x) * Math.cos(y) - 1 - x - (x * x - y * y) / 2,
    10,
  );
  expect(Math.exp(re) * Math.sin(im)).toBeCloseTo(Math.exp(x) * Math.sin(y) - y - x * y, 10);
});
