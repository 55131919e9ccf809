import { type LineKernels, plainLineKernels } from './line/kernels';
import { type PlaneKernels, plainPlaneKernels } from './plane/kernels';
import { type PowerLawKernels, plainPowerLawKernels } from './power-law/kernels';

/** The hot loops. `@screen/solvers-wasm` has a SIMD twin of each; all else is shared. */
export interface Kernels {
  readonly powerLaw: PowerLawKernels;
  readonly line: LineKernels;
  readonly plane: PlaneKernels;
}

export const plainKernels: Kernels = {
  powerLaw: plainPowerLawKernels,
  line: plainLineKernels,
  plane: plainPlaneKernels,
};
