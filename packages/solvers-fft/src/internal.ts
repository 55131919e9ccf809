// For the sibling packages, which are released in step with this package. Not a public API.

export { planFades } from './fade-margin/margins';
export { chooseSeed } from './numerics/random';
export { MAX_JOIN, type Piece, spliceSignal } from './signal/splice';
