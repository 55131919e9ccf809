import { Budget, InputError } from '@screen/core';
import { defineModel, powerLaw } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { referenceRows } from '../../../tooling/reference';
import { createFftSolver, fftSolver } from '../src';
import { meanSquare, misfit } from './statistics';

const solve = (problem, tolerance = 0.005, solver = fftSolver) =>
  solver.solve(problem, { tolerance, budget: new Budget() });

function expectAgreement({ value, error }, exact, share = 0.02) {
  expect(Math.abs(value - exact)).toBeLessThan(3 * error);
  expect(misfit(value, exact)).toBeLessThan(share);
  expect(error / exact).toBeLessThan(share);
}

const rowsWithin = (table, lowest, highest) =>
  referenceRows(table)
    .filter(
      ({ columns: { dim, U, p1 } }) => U >= 0.01 && U <= 30 && p1 - dim >= lowest && p1 - dim <= highest,
    )
    .map((row) => [row.label, row] as const);

describe('S4 agrees within three errors and 2 % with', () => {
  test.each([
    ...rowsWithin('s4-1d-single', 1, 2.7),
    ...rowsWithin('s4-1d-piecewise', -1, 2.7),
    ...rowsWithin('s4-2d-single', 1, 2).filter((_, i) => i % 2),
  ])('the reference row %s', (_, { screen, columns }) => {
    expectAgreement(solve({ quantity: 's4', screen }, 0.006)[0], columns.expected);
  });

  test('the one-dimensional screen that a very elongated one becomes', () => {
    const screen = powerLaw({ dim: 2, U: Math.PI, p: 4, axialRatio: 1000 });
    // For p = 4 the line has p = 3 and a quarter of the strength.
    const [line] = solve({ quantity: 's4', screen: powerLaw({ U: Math.PI / 4, p: 3 }) }, 0.002);
    expectAgreement(solve({ quantity: 's4', screen }, 0.007)[0], line.value);
  });

  test('the power law that a user gives as an opaque function', () => {
    const model = defineModel({ name: 'opaque', density: (mu) => mu ** -3, slopes: () => [3, 3] });
    expectAgreement(solve({ quantity: 's4', screen: model({ U: 1 }) })[0], 0.679499);
  });
});

test('the curvature of scales longer than the grid is restored', () => {
  // On this grid they hold a fifth of S4², which is U/(2 Γ(2.7) sin(0.85π)).
  const solver = createFftSolver({ size: 128, step: 0.3, realisations: 8000 });
  expectAgreement(solve({ quantity: 's4', screen: powerLaw({ U: 1e-4, p: 4.4 }) }, 1, solver)[0], 0.0084439);
});

test('errors are as large as the scatter between seeds', () => {
  const problem = { quantity: 's4', screen: powerLaw({ U: 1, p: 3 }) };
  const scores = Float64Array.from({ length: 60 }, (_, seed) => {
    const [{ value, error }] = solve(problem, 1, createFftSolver({ seed, size: 512, step: 0.3 }));
    return (value - 0.679499) / error;
  });
  expect(misfit(Math.sqrt(meanSquare(scores)), 1)).toBeLessThan(0.3);
});

describe('in weak scatter', () => {
  const weak = (mu: number, P: number) => 4 * P * Math.sin(mu ** 2 / 2) ** 2;

  test('the spectrum shows the Fresnel oscillation, in the order that its points were given', () => {
    const at = [3.1, 0.5, 1.5];
    solve({ quantity: 'spectrum', screen: powerLaw({ U: 1e-4, p: 2.5 }), at }, 0.03).forEach(
      (estimate, i) => {
        expectAgreement(estimate, weak(at[i], 1e-4 * at[i] ** -2.5), 0.06);
      },
    );
  });

  test('the spectrum of an anisotropic screen follows its form and the direction', () => {
    const [form, direction, mu] = [{ xx: 2, xy: 0.5, yy: 1 }, 1, 1.5];
    const [x, y] = [mu * Math.cos(direction), mu * Math.sin(direction)];
    const P = 1e-4 * Math.sqrt(1.75) * (2 * x * x + x * y + y * y) ** -2;
    const problem = {
      quantity: 'spectrum',
      screen: powerLaw({ dim: 2, U: 1e-4, p: 4, form }),
      at: [mu],
      direction,
    };
    const solver = createFftSolver({ size: 128, step: 0.4, realisations: 200 });
    expectAgreement(solve(problem, 1, solver)[0], weak(mu, P), 0.25);
  });
});

test('correlation and its length agree with the exact length, and the covariance starts at S4²', () => {
  const screen = powerLaw({ U: 1, p: 3 });
  expectAgreement(solve({ quantity: 'correlation-length', screen })[0], 0.553896);
  expectAgreement(solve({ quantity: 'correlation', screen, at: [0.553896] })[0], 0.5);
  const components = powerLaw({ U: 0.75, p1: 2.6, p2: 3.7, mu0: 0.6 });
  expectAgreement(
    solve({ quantity: 'correlation-length', screen: components, level: 1 / Math.E }, 0.015)[0],
    0.7715,
  );
  expectAgreement(solve({ quantity: 'covariance', screen, at: [0] })[0], 0.679499 ** 2);
});

test('a wavenumber beyond any grid comes back with an error as large as its value', () => {
  const solver = createFftSolver({ size: 1024, realisations: 8, onWarning() {} });
  for (const { value, error } of solve(
    { quantity: 'spectrum', screen: powerLaw({ U: 1, p: 3 }), at: [1e-6, 1e6] },
    1,
    solver,
  )) {
    expect(error).toBeGreaterThanOrEqual(value);
  }
});

describe("a user's grid", () => {
  const problem = { quantity: 's4', screen: powerLaw({ U: 10, p: 3 }) };
  const exact = referenceRows('s4-1d-single').find(({ columns: { U, p1 } }) => U === 10 && p1 === 3).columns
    .expected;
  const attempt = (grid: object) => {
    const warnings: string[] = [];
    const [estimate] = solve(
      problem,
      1,
      createFftSolver({ ...grid, onWarning: (text) => warnings.push(text) }),
    );
    return { ...estimate, warning: warnings.join() };
  };

  test.each([
    [{ size: 4096, step: 1 }, /is too coarse for/],
    [{ size: 64, step: 0.05 }, /is too short for/],
  ])('%j earns a warning, an error that covers its bias, and advice that does', (grid, fault) => {
    const { value, error, warning } = attempt(grid);
    expect(warning).toMatch(fault);
    expect(Math.abs(value - exact)).toBeLessThan(error);
    const [size, step] = /size (\d+) with step ([\d.]+) would do/.exec(warning).slice(1).map(Number);
    const advised = attempt({ size, step });
    expect(advised.warning).toBe('');
    expectAgreement(advised, exact);
  });

  test.each([{ size: 1000 }, { size: 8 }, { step: 0 }, { realisations: 1 }, { seed: 0.5 }])(
    '%j is refused',
    (options) => {
      expect(() => createFftSolver(options)).toThrow(InputError);
    },
  );
});
