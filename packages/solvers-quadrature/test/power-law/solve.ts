import { Budget } from '@screen/core';
import { quadratureSolver } from '@screen/solvers-quadrature';
import { powerLaw } from '@screen/structure';
import fc from 'fast-check';
import { expect } from 'vitest';

/** S4, or I(μ) if there is a μ. */
export function solve({ mu, ...model }, tolerance = 1e-6, budget = new Budget()) {
  const problem = { quantity: mu ? 'spectrum' : 's4', screen: powerLaw(model), at: mu && [mu] };
  return quadratureSolver.solve(problem, { tolerance, budget })[0];
}

export function expectClose(value, expected, tolerance) {
  expect(Math.abs(value / expected - 1)).toBeLessThanOrEqual(tolerance);
}

/** The tolerance is met, and the error covers the distance to a far tighter solve. */
export function expectHonest(question, tolerance) {
  const { value, error } = solve(question, tolerance);
  const tight = solve(question, tolerance * 1e-4);
  expect(error).toBeLessThanOrEqual(tolerance * value);
  expect(Math.abs(value - tight.value)).toBeLessThanOrEqual(error + tight.error);
}

const uniform = (from, to) => fc.noBias(fc.nat(1e6)).map((n) => from + ((to - from) * n) / 1e6);
export const decades = (from, to) => uniform(from, to).map((exponent) => 10 ** exponent);
export const alphas = fc.oneof(uniform(0.05, 3.95), fc.constantFrom(0.05, 1, 2 - 1e-9, 2, 3, 3.95));
