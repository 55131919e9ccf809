import { createRegistry } from '@screen/registry';
import { strongSolver, weakPhaseSolver, weakSolver } from '@screen/solvers-asymptotic';
import { fftSolver } from '@screen/solvers-fft';
import { fieldSolver, quadratureSolver } from '@screen/solvers-quadrature';
import { wasmSolver } from '@screen/solvers-wasm';

/** Every solver of this project. Add your own with `defaultRegistry.with(solver)`. */
export const defaultRegistry = createRegistry(
  weakSolver,
  strongSolver,
  wasmSolver,
  quadratureSolver,
  fftSolver,
  fieldSolver,
  weakPhaseSolver,
);
