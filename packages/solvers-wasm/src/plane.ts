import { type PlaneKernels, plainPlaneKernels } from '@screen/solvers-quadrature/internal';

export function simdPlaneKernels(): PlaneKernels {
  return plainPlaneKernels;
}
