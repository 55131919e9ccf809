export {
  type Answer,
  DEFAULT_TOLERANCE,
  type Estimate,
  InputError,
  type Problem,
  type Quantity,
  type QuantityDefinition,
  type Regime,
  ScreenError,
  type SolveContext,
  type Solver,
  WorkLimitError,
} from '@screen/core';
export {
  createRegistry,
  type Explanation,
  type Registry,
  type SolveOptions,
  type Verdict,
} from '@screen/registry';
export {
  type Dimension,
  defineModel,
  gamma,
  gaussianInnerScale,
  type Model,
  type ModelDefinition,
  type PowerLawOptions,
  phaseSpectrum,
  powerLaw,
  prepareGamma,
  type QuadraticForm,
  type Screen,
  type ScreenOptions,
  singleSlope,
  structureFunction,
  tabulated,
  vonKarman,
  withStrength,
} from '@screen/structure';
export { defaultRegistry } from './default-registry';
export * from './estimate';
export * from './fade-margins';
export * from './link';
export * from './link-field';
export {
  angularSpectrum,
  type Curve,
  coherence,
  coherenceBandwidth,
  coherenceLength,
  correlation,
  correlationLength,
  covariance,
  delayProfile,
  dopplerSpectrum,
  frequencyCoherence,
  highFrequencyVariance,
  pulseBroadening,
  type QuantityOptions,
  type Scalar,
  type ScreenLike,
  s4,
  scanSpectrum,
  sigmaPhi,
  spectrum,
  specularFraction,
} from './quantities';
export { fromRinoStrength } from './rino-strength';
export * from './simulate';
