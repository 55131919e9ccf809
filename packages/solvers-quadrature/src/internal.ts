// For `@screen/solvers-wasm`, which is released in step with this package, and for validation. Not a public API.
export { exactMethods } from './exact-solver';
export type { Kernels } from './kernels';
export * from './line/kernels';
export { multipleScattering } from './line/spectrum/multiple-scattering';
export * from './plane/kernels';
export type { WaveRule } from './plane/wave-rule';
export * from './power-law/kernels';
