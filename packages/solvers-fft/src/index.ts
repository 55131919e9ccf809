export {
  FadeMeter,
  type FadeOptions,
  type FadeStatistics,
  type Fades,
  fadeStatistics,
  type Spans,
} from './fades';
export { type FieldMap, type MapOptions, simulateFieldMap } from './map/map';
export { PRESETS } from './presets';
export type { Samples } from './samples';
export type { SignalInfo } from './signal/method';
export type { Carrier, SignalOptions } from './signal/options';
export {
  type Signal,
  type SignalChunk,
  type SignalStream,
  simulateSignal,
  streamSignal,
} from './signal/signal';
export { createFftSolver, type FftSolverOptions, fftSolver } from './solver';
