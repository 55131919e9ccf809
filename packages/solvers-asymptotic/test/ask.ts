import { Budget } from '@screen/core';
import { strongSolver, weakSolver } from '@screen/solvers-asymptotic';
import { powerLaw } from '@screen/structure';
import { expect } from 'vitest';

const ask = (solver) => (quantity, model, point?, direction?) => {
  const screen = 'shape' in model ? model : powerLaw(model);
  const at = point === undefined ? undefined : [point];
  return solver.solve({ quantity, screen, at, direction }, { tolerance: 1e-8, budget: new Budget() })[0];
};

export const weak = ask(weakSolver);
export const strong = ask(strongSolver);

export function expectClose({ value }, expected, tolerance) {
  expect(Math.abs(value / expected - 1)).toBeLessThan(tolerance);
}

/** The mean of f over a turn, by the trapezoid rule. */
export function meanOverAngle(f, steps = 4000) {
  let sum = 0;
  for (let i = 0; i < steps; i++)
    sum += f(Math.cos((2 * Math.PI * i) / steps), Math.sin((2 * Math.PI * i) / steps));
  return sum / steps;
}
