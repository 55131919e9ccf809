// For the sibling packages and the apps, which are released in step with this package. Not a public API.

export { carrierName } from './carrier';
export { carrierCorrelations } from './carrier-correlation';
export { RayStrength } from './ckl-from-s4';
export { RayDrift, type ScanVelocity } from './drift';
export { nakagamiDepth, p531PeakToPeak } from './fade-rules';
export { acrossField, type Field, type FieldScales, fieldOf, obstacleTo, solveFieldScales } from './field';
export { type InverseLink, invertLink, type ScanOptions } from './infer';
export { withCutError } from './layers/cut-error';
export { MAX_LAYERS } from './layers/given-layers';
export { isThin, PROFILES, requireThin } from './layers/options';
export { windVelocity } from './layers/wind';
export {
  isLong,
  isSlanted,
  LineError,
  LONG,
  lineWarnings,
  plane,
  projectedLine,
  type ScreenOf,
} from './line-error';
export { type PhaseIndices, solvePhaseIndices } from './phase';
export { dot, type Triple } from './projection';
export { DEFAULT_IONOSPHERE_HEIGHT, DEGREE, EARTH_RADIUS, IONOSPHERE } from './ray';
export { ScreenTable } from './screen-table';
export { times } from './statistics';
export { layeredSpectrumTolerance, layeredTimeTolerance, linkTolerance } from './tolerance';
export { hasUnit, kindOfUnit, readMeasure, showLength, type UnitKind } from './units';
