// For the sibling packages, which are released in step with this package. Not a public API.
export * from './chebyshev';
export * from './complex';
export { type Interpolant, interpolateOnCube } from './growing-grid';
export * from './lagrange';
export * from './legendre';
export { findMinimumInLog } from './minimum';
export { interpolateSequence } from './sequence';
export * from './sums';
export * from './taper';
