import { findMinimum, findRoot, firstFall, squareRoot } from '@screen/numerics';
import {
  chebyshevFit,
  chebyshevRule,
  chebyshevToPowers,
  chebyshevU,
  complex,
  cubic,
  erfcStep,
  erfcTaper,
  expm1,
  findMinimumInLog,
  lagrange,
  lagrangeWeights,
  legendrePolynomials,
  legendreSum,
  legendreToPowers,
} from '@screen/numerics/internal';
import { besselJ0, gamma } from '@screen/special-functions';
import { expect, test } from 'vitest';

const EXACT = { width: 1e-14, residual: 0 };
const search = { from: 0, to: 20, step: () => 0.5, ...EXACT };
const expectAllClose = (values, expected) =>
  expect([...values]).toEqual(expected.map((value) => expect.closeTo(value, 12)));

test('the first zero of J₀ is that of Abramowitz and Stegun, table 9.5', () => {
  const at = (x) => ({ x, value: besselJ0(x) });
  expect(findRoot(besselJ0, at(1), at(4), EXACT).x).toBeCloseTo(2.4048255577, 9);
  expect(firstFall(besselJ0, 0, search).x).toBeCloseTo(2.4048255577, 9);
  expect(() => findRoot(besselJ0, at(0), at(1), EXACT)).toThrow(/do not bracket/);
});

test('the first fall is found at any level, or is said not to exist', () => {
  const decay = (x) => Math.exp(-x);
  expect(firstFall(decay, 1 / Math.E, search).x).toBeCloseTo(1, 13);
  expect(firstFall(decay, 2, search)).toEqual({ x: 0, value: -1 });
  expect(firstFall(decay, 0, search)).toBeUndefined();
  expect(firstFall(() => Number.NaN, 0.5, search)).toBeUndefined();
});

test('the minimum of Γ is that of DLMF table 5.4.1', () => {
  for (const { x, value } of [findMinimum(gamma, 1, 3, 1e-6), findMinimumInLog(gamma, 1e-5, 50, 1e-6)]) {
    expect(x).toBeCloseTo(1.46163214, 5);
    expect(value).toBeCloseTo(0.8856031944, 9);
  }
});

test.each([
  [4, 3, 2, 1],
  [4, 0, 2, 0],
  [1, 2, 1, 1],
  [1, 15, 1, 3],
  [0, 0, 0, 0],
  [-4, 1, 0, 2],
  [Number.NaN, 1, 0, Infinity],
])('the square root of %d ± %d is %d ± %d', (value, error, root, rootError) => {
  expect(squareRoot({ value, error })).toEqual({ value: root, error: rootError });
});

test('P₅ is (63x⁵ − 70x³ + 15x)/8, as a value, a sum and in powers', () => {
  const series = Float64Array.of(0, 0, 0, 0, 0, 1);
  expect(legendrePolynomials(0.5, 6)[5]).toBe(23 / 256);
  expect(legendreSum(series, 0.5)).toBe(23 / 256);
  expectAllClose(legendreToPowers(series), [0, 15 / 8, 0, -70 / 8, 0, 63 / 8]);
});

test('a Chebyshev fit of either kind recovers a polynomial', () => {
  const f = (x) => 2 - x + 4 * x ** 3;
  const fit = (rule) => chebyshevFit(rule, rule.nodes.map(f));
  expectAllClose(fit(chebyshevRule(1, 4)), [2, 2, 0, 1]);
  expectAllClose(chebyshevToPowers(fit(chebyshevRule(1, 4))), [2, -1, 0, 4]);
  expectAllClose(fit(chebyshevRule(2, 4)), [2, 0.5, 0, 0.5]);
  const basis = new Float64Array(4);
  chebyshevU(0.5, 4, basis);
  expectAllClose(basis, [1, 1, 0, -1]);
});

test('Lagrange interpolation is exact for a cubic', () => {
  const xs = [-5, -1, 0, 1, 2];
  const ys = Float64Array.from(xs, (x) => x ** 3 - x + 1);
  expectAllClose([lagrange(xs, ys, 1, 4, 0.3), cubic(ys, 2, 1, 0.3)], [0.727, 0.727]);
  expectAllClose(lagrangeWeights(xs.slice(1), 0.5), [-1 / 16, 9 / 16, 9 / 16, -1 / 16]);
});

test('a taper is ½ erfc, and its step is the rest', () => {
  expect(erfcTaper(12, 10, 2)).toBeCloseTo((1 - 0.8427007929) / 2, 10);
  expect(erfcStep(12, 10, 2) + erfcTaper(12, 10, 2)).toBeCloseTo(1, 15);
  expect([erfcTaper(-3, 10, 2), erfcTaper(23, 10, 2)]).toEqual([1, 0]);
});

test('the complex expm1 keeps its digits near 0', () => {
  const { re, im } = expm1(complex(0, 1e-10));
  expectAllClose([re / -5e-21, im / 1e-10], [1, 1]);
});
