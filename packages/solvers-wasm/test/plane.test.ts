import { Budget } from '@screen/core';
import { quadratureSolver } from '@screen/solvers-quadrature';
import { powerLaw, vonKarman } from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { wasmSolver } from '../src';

const at = [1e-12, 1e-5, 0.01, 0.55, 3, 14, 90, 4e3, 1e6];
const screens = [
  powerLaw({ dim: 2, U: 2, p1: 3.45, p2: 4.7, mu0: 0.55 }),
  powerLaw({ dim: 2, U: 1e9, p1: 5.5, p2: 2.3, mu0: 200, muOuter: 0.01 }),
  vonKarman({ dim: 2, U: 0.003, p: 4, muOuter: 0.1, axialRatio: 7 }),
];

describe('the SIMD kernels for two-dimensional screens', () => {
  it.each(['s4', 'spectrum'])('give the %s of the plain ones, when screens take turns', (quantity) => {
    for (const screen of [...screens, screens[0]]) {
      const problem = { quantity, screen, at: quantity === 's4' ? undefined : at, direction: 0.4 };
      const solve = (solver) => solver.solve(problem, { tolerance: 1e-6, budget: new Budget() });
      const plain = solve(quadratureSolver);
      solve(wasmSolver).forEach(({ value }, i) => {
        expect(Math.abs(value / plain[i].value - 1)).toBeLessThan(1e-8);
      });
    }
  });

  it.each([
    { quantity: 'covariance', at: [0, 0.7] },
    { quantity: 'scan-spectrum', at: [0.05, 2, 9, 300] },
  ])('give the $quantity of the plain ones by product rules', (question) => {
    const screen = powerLaw({ dim: 2, U: 0.1, p1: 3.45, p2: 4.7, mu0: 1.5, muOuter: 0.1, axialRatio: 3 });
    const solve = (solver) =>
      solver.solve({ ...question, screen, direction: 0.4 }, { tolerance: 1e-2, budget: new Budget() });
    const plain = solve(quadratureSolver);
    solve(wasmSolver).forEach(({ value }, i) => {
      expect(Math.abs(value / plain[i].value - 1)).toBeLessThan(1e-4);
    });
  });
});

it('finds the length behind an elongated VHF link in a few million evaluations', () => {
  const screen = powerLaw({
    dim: 2,
    U: 1.145,
    p1: 3.63,
    p2: 4.77,
    mu0: 2.596,
    muOuter: 0.028,
    axialRatio: 50,
  });
  const budget = new Budget({ maxEvaluations: 6e6 });
  const [{ value, error }] = wasmSolver.solve(
    { quantity: 'correlation-length', screen, direction: 0.5 },
    { tolerance: 1e-4, budget },
  );
  expect(error).toBeLessThanOrEqual(1e-4 * value);
});
