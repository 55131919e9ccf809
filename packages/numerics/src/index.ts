export { findMinimum } from './minimum';
export { type FallSearch, findRoot, firstFall, type Point, type RootPrecision } from './roots';
export { squareRoot } from './square-root';
