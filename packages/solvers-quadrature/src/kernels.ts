import { type LineKernels, plainLineKernels } from './line/kernels';
import { type PlaneKernels, plainPlaneKernels } from './plane/kernels';
import { contourSum } from './power-law/contour-sum';
import type { PowerLawKernels } from './power-law/kernels';
import { logGamma, mellinSamples } from './power-law/log-gamma';
import { ratioSum } from './power-law/ratio-sum';

/** The hot loops. `@screen/solvers-wasm` has a SIMD twin of each; all else is shared. */
export interface Kernels {
  readonly powerLaw: PowerLawKernels;
  readonly line: LineKernels;
  readonly plane: PlaneKernels;
}

export const plainKernels: Kernels = {
  powerLaw: { contourSum, ratioSum, logGamma, mellinSamples },
  line: plainLineKernels,
  plane: plainPlaneKernels,
};
