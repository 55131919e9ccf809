import { Budget, meetsTolerance, type Problem } from '@screen/core';
import { gamma } from '@screen/special-functions';
import { type PowerLawOptions, powerLaw } from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { quadratureSolver } from '../../src';

/** An estimate that is seen to meet the tolerance, within a limit on work. */
function solve(problem: Problem, maxEvaluations: number, tolerance = 1e-6) {
  const [estimate] = quadratureSolver.solve(problem, { tolerance, budget: new Budget({ maxEvaluations }) });
  expect(meetsTolerance(estimate, tolerance), JSON.stringify(estimate)).toBe(true);
  return estimate;
}

function lengthOf(options: PowerLawOptions, maxEvaluations: number, tolerance?: number, direction = 0) {
  return solve(
    { quantity: 'correlation-length', screen: powerLaw(options), direction },
    maxEvaluations,
    tolerance,
  );
}

function expectVarianceOfS4(options: PowerLawOptions, maxEvaluations: number) {
  const screen = powerLaw(options);
  const s4 = solve({ quantity: 's4', screen }, 1e8, 1e-7);
  const { value, error } = solve({ quantity: 'covariance', screen, at: [0] }, maxEvaluations);
  expect(Math.abs(value - s4.value ** 2)).toBeLessThanOrEqual(error + 2 * s4.value * s4.error);
}

describe('beyond the table of I', () => {
  it('a scan goes on from the refractive peak to a plateau a million times as wide', () => {
    expectVarianceOfS4(
      { dim: 2, U: 134308373994, p1: 5.805688, p2: 5.85463, mu0: 0.004283, muOuter: 8.1745e-5 },
      2e6,
    );
  });

  it.each([1, 2] as const)('the length of a shallow screen of dim %d solves D = ln 2', (dim) => {
    const alpha = 0.05;
    const C =
      gamma(1 - alpha / 2) / (dim * alpha * 2 ** alpha * Math.PI ** (dim / 2) * gamma((dim + alpha) / 2));
    const { value, error } = lengthOf({ dim, U: 1e12, p: dim + alpha }, 1e6);
    expect(Math.abs(value - (Math.LN2 / (2e12 * C)) ** (1 / alpha))).toBeLessThanOrEqual(error);
  });

  it.each([1, 2] as const)('the length of a steep screen of dim %d goes as U^(−1/(4 − α))', (dim) => {
    const [a, b] = [1e22, 1e23].map((U) => lengthOf({ dim, U, p: dim + 3.9 }, 2e6).value);
    expect((a / b) * 1e-10).toBeCloseTo(1, 5);
  });

  it('two long tails leave a length that two routes to I agree on', () => {
    const single = lengthOf({ U: 60, p: 4.95 }, 1e6, 1e-4);
    const split = lengthOf({ U: 60, p1: 4.95, p2: 4.95 - 1e-11, mu0: 1 }, 3e6, 1e-4);
    expect(Math.abs(single.value - split.value)).toBeLessThanOrEqual(single.error + split.error);
  });
});

describe('the ringing of a break', () => {
  it('need not be followed behind a sharp inner scale in strong scatter', () => {
    expectVarianceOfS4({ U: 1e9, p: 2.8, muInner: 2 }, 2.5e6);
  });

  it('is not mistaken for the Fresnel oscillation', () => {
    expectVarianceOfS4({ U: 8e-5, p1: 1.4, p2: 1.3, mu0: 4.1 }, 1e6);
  });
});

it('an anisotropic screen in weak scatter is sampled for its second order only', () => {
  const options = { dim: 2, U: 1e-9, p1: 0, p2: 4.9, mu0: 3.7, axialRatio: 1.5 } as const;
  lengthOf(options, 3e6, 1e-3, 1);
});
