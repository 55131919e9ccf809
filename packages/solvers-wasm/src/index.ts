import type { Solver } from '@screen/core';
import { strictSolver } from '@screen/core/internal';
import { exactMethods } from '@screen/solvers-quadrature/internal';
import { simdLineKernels } from './line';
import { simdPlaneKernels } from './plane';
import { simdPowerLawKernels } from './power-law';
import { whySimdIsUnavailable } from './support';

export const wasmSolver: Solver = strictSolver({
  name: 'wasm',
  description: 'exact integrals for any model, with the hot loops in SIMD WebAssembly',
  unavailable: whySimdIsUnavailable,
  ...exactMethods({ powerLaw: simdPowerLawKernels(), line: simdLineKernels(), plane: simdPlaneKernels() }, 2),
});
