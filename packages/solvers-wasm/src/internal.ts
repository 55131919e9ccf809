// For the sibling packages, which are released in step with this package. Not a public API.

export { simdTransform } from './fourier';
export { whySimdIsUnavailable } from './support';
export { SimdWaves } from './waves';
