// The SIMD twins of the kernels in solvers-quadrature/src/power-law, where they are explained.
export { CACHE_BYTES } from './power-law/contour-nodes';
export { contourSum } from './power-law/contour-sum';
export { logGamma, mellinSamples } from './power-law/log-gamma';
export { ratioSum } from './power-law/ratio-sum';
