export type PlaneKernels = object;
export const plainPlaneKernels: PlaneKernels = {};
