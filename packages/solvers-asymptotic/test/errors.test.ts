import { Budget } from '@screen/core';
import { weakSolver } from '@screen/solvers-asymptotic';
import { powerLaw } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { strong, weak } from './ask';

function expectCovered({ value, error }, exact) {
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
}

// The constants are from the exact solver at a tolerance of 1e-9.
describe('the error of a limit covers', () => {
  test.each([weak, strong])('the Gaussian core that fills a Fresnel null', (limit) => {
    expectCovered(
      limit('spectrum', { dim: 2, U: 0.23695735042291804, p: 5.854051811561122 }, 5.0132565492620005),
      0.0179120364,
    );
  });

  test('the second order of a steep, elongated screen', () => {
    const model = { dim: 2, U: 1.5289355986719512e-8, p: 5.949865734276763, axialRatio: 90.88163158367186 };
    expectCovered(weak('s4', model), 1.3687516845e-4);
  });

  test.each([
    ['s4', { p1: 4.858891, p2: 3.204399, mu0: 372.6278 }, undefined],
    ['s4', { dim: 2, p1: 4.673297, p2: 2.45168, mu0: 487.10188 }, undefined],
    ['covariance', { p1: 3.43892, p2: 1.396076, mu0: 314.375283 }, [1.297735]],
  ])('the faint Fresnel oscillation of a steep spectrum, in %s', (quantity, model, at) => {
    const problem = { quantity, screen: powerLaw({ U: 1e-14, ...model }), at };
    const within = (tolerance) => weakSolver.solve(problem, { tolerance, budget: new Budget() })[0];
    expectCovered(within(1e-6), within(1e-11).value);
  });
});
