export { PRESETS } from './presets';
export type { Carrier, SignalOptions } from './signal/options';
export type { Samples } from './signal/receiver';
export {
  type Signal,
  type SignalChunk,
  type SignalInfo,
  type SignalStream,
  simulateSignal,
  streamSignal,
} from './signal/signal';
export { createFftSolver, type FftSolverOptions, fftSolver } from './solver';
