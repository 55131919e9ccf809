export type { Vector } from './anisotropy';
export { InputError, ScreenError } from './errors';
export {
  defineModel,
  type Model,
  type ModelDefinition,
  type ModelValues,
  type ParameterSpec,
} from './models/define-model';
export { gaussianInnerScale } from './models/gaussian-inner-scale';
export { type PowerLawOptions, powerLaw } from './models/power-law';
export { type SpectrumTable, tabulated } from './models/tabulated';
export { vonKarman } from './models/von-karman';
export { phaseSpectrum } from './phase-spectrum';
export { type NumberRange, requireNumber } from './require-number';
export {
  type Dimension,
  type PowerSegment,
  type QuadraticForm,
  type Screen,
  type ScreenOptions,
  type Shape,
  singleSlope,
  withStrength,
} from './screen';
export { gamma, type PreparedGamma, prepareGamma, structureFunction } from './structure-function';
