// For the sibling packages, which are released in step with this package. Not a public API.

export { determinant, isotropicLag, isotropicWavenumber } from './anisotropy';
export { AveragingFilter, SIDELOBES_FROM } from './averaging-filter';
export { projectedModel } from './models/projected-line';
export { regularPowerLawConstant } from './power-law-constant';
export { type PrincipalAxes, principalAxes } from './principal-axes';
export { rescaleScreen } from './rescale';
export { BandPower, roughRytovParts, roughRytovVariance } from './rough/band-power';
export { fresnelAlpha, weakPhaseError } from './rough/weak-phase-error';
export { spellingCheck } from './spelling';
export { trueStructure } from './structure-function';
export type { Ringing } from './table/ringing';
export type { StructureTable } from './table/structure-table';
export { breaksOf, tabulate, tabulateTapered } from './table/tabulate';
export {
  EARLIEST_TAPER,
  TAPER_REACH,
  TAPER_WIDTH,
} from './table/taper';
export { TERMS } from './table/taylor';
export { gammaWithRinging, valueWithRinging } from './table/with-ringing';
export { hasTrueStructure, prepareTrueStructure, type TrueStructure } from './true-structure';
