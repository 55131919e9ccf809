import { Budget } from '@screen/core';
import { quadratureSolver } from '@screen/solvers-quadrature';
import { powerLaw } from '@screen/structure';
import { expect } from 'vitest';
import { plainKernels } from '../../src/kernels';
import { planeS4 } from '../../src/plane/s4';
import { PlaneSpectrum } from '../../src/plane/spectrum';

export const context = (tolerance) => ({ tolerance, budget: new Budget(), kernels: plainKernels });

export const plane = (model) => powerLaw({ dim: 2, ...model });

/** By the route for any model, even where a more special one applies. */
export const s4 = (screen, tolerance = 1e-6) => planeS4(screen, context(tolerance));

export const spectrum = (screen, direction = 0, tolerance = 1e-6) =>
  new PlaneSpectrum(screen, direction, context(tolerance));

/** By the route that the solver would choose. */
export const solve = (problem, tolerance) => quadratureSolver.solve(problem, context(tolerance))[0];

/** The tolerance is met, and the error covers the distance to the expected value, give or take its own. */
export function expectAgreement({ value, error }, expected, tolerance = 1e-6) {
  expect(error).toBeLessThanOrEqual(tolerance * value);
  expect(expected.error).toBeLessThanOrEqual(tolerance * value);
  expect(Math.abs(value - expected.value)).toBeLessThanOrEqual(error + expected.error);
}

export const within = (value, relative) => ({ value, error: relative * value });
