// For the sibling packages, which are released in step with this package. Not a public API.

export { determinant, isotropicLag, isotropicWavenumber } from './anisotropy';
export { regularPowerLawConstant } from './power-law-constant';
export { type PrincipalAxes, principalAxes } from './principal-axes';
export { BandPower, roughRytovVariance } from './rough/band-power';
export { spellingCheck } from './spelling';
export { EARLIEST_FADE, FADE_REACH, FADE_WIDTH } from './table/fade';
export type { Ripple } from './table/ripple';
export type { StructureTable } from './table/structure-table';
export { breaksOf, tabulate, tabulateFaded } from './table/tabulate';
export { TERMS } from './table/taylor';
