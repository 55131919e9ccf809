import type { Solver } from '@screen/core';
import { strictSolver } from '@screen/core/internal';
import { exactMethods } from './exact-solver';
import { plainKernels } from './kernels';

export { fieldSolver } from './field';

/** The exact answer for any model, in plain TypeScript. */
export const quadratureSolver: Solver = strictSolver({
  name: 'quadrature',
  description: 'exact integrals for any model, in plain TypeScript',
  ...exactMethods(plainKernels, 1),
});
