export type LineKernels = object;
export const plainLineKernels: LineKernels = {};
