import { createRegistry } from '@screen/registry';
import { quadratureSolver } from '@screen/solvers-quadrature';
import { wasmSolver } from '@screen/solvers-wasm';

/** Every solver of this project. Add your own with `defaultRegistry.with(solver)`. */
export const defaultRegistry = createRegistry(wasmSolver, quadratureSolver);
