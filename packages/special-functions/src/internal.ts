// For the sibling packages, which are released in step with this package. Not a public API.
export { exponentialGap } from './exp-remainder';
export { ExpTail } from './exp-tail';
export { HANKEL_FROM, HANKEL_SERIES, hankelEnvelope, waveSeries } from './hankel';
export { sphericalBesselJ, sphericalBesselY } from './spherical-bessel';
