import { type PowerLawKernels, plainPowerLawKernels } from '@screen/solvers-quadrature/internal';

export function simdPowerLawKernels(): PowerLawKernels {
  return plainPowerLawKernels;
}
