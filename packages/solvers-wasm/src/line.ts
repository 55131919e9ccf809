import { type LineKernels, plainLineKernels } from '@screen/solvers-quadrature/internal';

export function simdLineKernels(): LineKernels {
  return plainLineKernels;
}
