import { Budget } from '@screen/core';
import { gaussianInnerScale } from '@screen/structure';
import { expect, it } from 'vitest';
import { quadratureSolver } from '../../src';

it('the covariance converges to S4² where a Gaussian inner scale takes I down into its rounding', () => {
  const screen = gaussianInnerScale({ U: 5, p: 8 / 3, muInner: 5 });
  const solve = (problem) =>
    quadratureSolver.solve({ screen, ...problem }, { tolerance: 1e-6, budget: new Budget() })[0];
  const { value, error } = solve({ quantity: 'covariance', at: [0] });
  expect(error).toBeLessThan(1e-6);
  expect(Math.abs(value - solve({ quantity: 's4' }).value ** 2)).toBeLessThan(1e-6);
});
