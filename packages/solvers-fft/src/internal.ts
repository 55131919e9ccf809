// For the sibling packages and the apps, which are released in step with this package. Not a public API.

export { chooseSeed, seedFor } from './numerics/random';
export { MAX_JOIN, type Piece, spliceSignal } from './signal/splice';
