export type PowerLawKernels = object;
export const plainPowerLawKernels: PowerLawKernels = {};
