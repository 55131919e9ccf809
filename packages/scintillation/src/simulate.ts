import {
  type Signal,
  type SignalOptions,
  type SignalStream,
  simulateSignal,
  streamSignal,
} from '@screen/solvers-fft';
import { powerLaw, type Screen } from '@screen/structure';
import type { ScreenLike } from './quantities';

export {
  type Carrier,
  createFftSolver,
  type FftSolverOptions,
  PRESETS,
  type Samples,
  type Signal,
  type SignalChunk,
  type SignalInfo,
  type SignalOptions,
  type SignalStream,
} from '@screen/solvers-fft';

/** The complex field, intensity and unwrapped phase that a receiver sees behind one random screen. */
export function simulate(screen: ScreenLike, options: SignalOptions): Signal {
  return simulateSignal(toScreen(screen), options);
}

/** The same samples as {@link simulate}, a chunk at a time and in constant memory. */
export function simulateStream(screen: ScreenLike, options: SignalOptions): SignalStream {
  return streamSignal(toScreen(screen), options);
}

function toScreen(screen: ScreenLike): Screen {
  return screen && 'shape' in screen ? screen : powerLaw(screen);
}
