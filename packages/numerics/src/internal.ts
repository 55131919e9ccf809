// For the sibling packages, which are released in step with this package. Not a public API.
export * from './chebyshev';
export * from './complex';
export * from './lagrange';
export * from './legendre';
export { findMinimumInLog } from './minimum';
export * from './sums';
export * from './taper';
