import { Budget, WorkLimitError } from '@screen/core';
import { gamma } from '@screen/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { referenceRows } from '../../../../tooling/reference';
import { alphas, decades, expectClose, expectHonest, solve } from './solve';

const meanOverDirections = (f) =>
  Array.from({ length: 2000 }, (_, k) => f(Math.cos((Math.PI * k) / 2000) ** 2)).reduce((a, b) => a + b) /
  2000;

describe('S4 of a single power law', () => {
  it.each([
    ['s4-1d-single', 1e-10],
    ['s4-2d-single', 1e-7],
  ])('meets every row of %s to %d', (table, tolerance) => {
    for (const { columns } of referenceRows(table)) {
      const { value, error } = solve({ dim: columns.dim, U: columns.U, p: columns.p1 }, tolerance);
      expectClose(value, columns.expected, tolerance);
      expect(error).toBeLessThanOrEqual(tolerance * value);
    }
  });

  it.each([1, 2])('loses no digits beside α = 2 for dim = %d', (dim) => {
    const at = (offset) => solve({ dim, U: 3, p: dim + 2 + offset }, 1e-12).value;
    for (const offset of [1e-15, 1e-11, 1e-7]) expectClose((at(offset) + at(-offset)) / 2, at(0), 1e-12);
  });

  it.each([
    [1, 1000],
    [2, 15],
  ])('is honest over the whole domain for dim = %d', (dim, numRuns) => {
    const tolerances = fc.constantFrom(1e-3, 1e-6, 1e-9);
    const property = fc.property(alphas, decades(-8, 12), tolerances, (alpha, U, tolerance) =>
      expectHonest({ dim, U, p: dim + alpha }, tolerance),
    );
    fc.assert(property, { seed: 1, numRuns });
  });

  it('is honest for steep slopes where the weak series gives out', () => {
    for (const U of [0.003, 0.005, 0.01]) expectHonest({ U, p: 4.93 }, 1e-6);
  });

  it('counts the rounding that limits those slopes at the tightest tolerances', () => {
    const [loose, tight] = [1e-12, 1e-15].map((tolerance) => solve({ U: 0.00124, p: 4.95 }, tolerance));
    expect(Math.abs(loose.value - tight.value)).toBeLessThan(loose.error);
    expect(loose.error).toBeLessThan(1e-10 * loose.value);
  });

  it('reaches both limits beyond the domain', () => {
    for (const p of [1.001, 2, 4.999]) {
      const weak = 1e-40 / (2 * gamma((p + 1) / 2) * Math.sin((Math.PI * (p - 1)) / 4));
      expectClose(solve({ U: 1e-40, p }, 1e-9).value ** 2, weak, 2e-9);
    }
    for (const p of [1.001, 2, 4, 4.999]) {
      expectClose(solve({ U: 1e30, p }, 1e-9).value ** 2, Math.max(1, (p - 1) / (5 - p)), 2e-9);
    }
  });

  it('costs less at a looser tolerance, and stops at the work limit', () => {
    const screen = { U: 1, p: 2.5 };
    expect(solve(screen, 1e-3).evaluations).toBeLessThan(solve(screen, 1e-12).evaluations / 2);
    expect(() => solve(screen, 1e-6, new Budget({ maxEvaluations: 5 }))).toThrow(WorkLimitError);
  });
});

describe('S4 of an anisotropic power law', () => {
  const [p, alpha, axialRatio] = [5.5, 3.5, 3];
  const along = (c2) => c2 + axialRatio ** 2 * (1 - c2);

  it('has the weak limit', () => {
    const isotropic = 1e-12 / (4 * gamma(1 + alpha / 2) * Math.sin((Math.PI * alpha) / 4));
    const weak = isotropic * axialRatio * meanOverDirections((c2) => along(c2) ** (-p / 2));
    expectClose(solve({ dim: 2, U: 1e-12, p, axialRatio }, 1e-5).value ** 2, weak, 2e-5);
  });

  it('has the strong limit', () => {
    const w = (c2) => along(c2) ** 2 * (1 / (alpha - 1) - 1) + c2 + axialRatio ** 4 * (1 - c2);
    const factor = (4 * axialRatio ** 2) / (Math.sqrt(alpha - 1) * (4 - alpha));
    const strong = factor * meanOverDirections((c2) => 1 / w(c2)) - 1;
    expectClose(solve({ dim: 2, U: 1e14, p, axialRatio }, 1e-4).value ** 2, strong, 2e-4);
  });

  it('becomes the one-dimensional screen at a large axial ratio', () => {
    const line = solve({ U: (3 * gamma(1.5)) / (2 * Math.sqrt(Math.PI) * gamma(2)), p: 3 });
    expectClose(solve({ dim: 2, U: 3, p: 4, axialRatio: 1000 }, 1e-4).value, line.value, 1e-4);
  });

  it('resolves the cusp of γ at the small angles that count at a large axial ratio', () => {
    const screen = { dim: 2, U: 1e-12, p: 2.1, axialRatio: 30 };
    const isotropic = 1e-12 / (4 * gamma(1.05) * Math.sin(Math.PI / 40));
    const weak = isotropic * 30 * meanOverDirections((c2) => (c2 + 900 * (1 - c2)) ** -1.05);
    expectClose(solve(screen, 1e-8).value ** 2, weak, 1e-9);
  });

  it('takes finer steps where the angles cancel: weak, steep and elongated', () => {
    const { value, error } = solve({ dim: 2, U: 1e-7, p: 5.95, axialRatio: 390 }, 1e-3);
    const line = solve({ U: (1e-7 * gamma(2.475)) / (2 * Math.sqrt(Math.PI) * gamma(2.975)), p: 4.95 });
    expect(error).toBeLessThanOrEqual(1e-3 * value);
    expectClose(value, line.value, 1e-3);
  });

  it('does not change when the screen is turned, and scales with the form', () => {
    const value = (U, form) => solve({ dim: 2, U, p: 3.5, form }, 1e-4).value;
    expectClose(value(1, { xx: 2.5, xy: 1.5, yy: 2.5 }), value(1, { xx: 1, xy: 0, yy: 4 }), 1e-12);
    expectClose(value(1, { xx: 4, xy: 0, yy: 4 }), value(2 ** -1.5, undefined), 1e-4);
  });
});
