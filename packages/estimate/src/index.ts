export { createFitter, type Fitter } from './fit/fit';
export type { FitOptions } from './fit/options';
export type { Constraint } from './fit/parameters';
export type { Fit, FittedModel, FittedParameter, Interval } from './fit/result';
export { IndexMeter, type SignalSamples } from './indices/meter';
export type { IndexOptions } from './indices/options';
export type { Indices } from './indices/window';
export {
  createInverter,
  type Inversion,
  type Inverter,
  type InvertOptions,
  type Measurement,
  type ShapeLike,
  type Solution,
} from './invert/inverter';
export type { PhaseCaution, PhaseTime } from './invert/phase-time';
export type { IntensitySeries } from './record/observe';
export type { Solve } from './solve';
