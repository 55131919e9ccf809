import { InputError } from '@screen/core';
import type { InvertOptions, ShapeLike } from '@screen/estimate';
import {
  type FieldMap,
  type MapOptions,
  type Signal,
  type SignalOptions,
  type SignalStream,
  simulateFieldMap,
  simulateSignal,
  streamSignal,
} from '@screen/solvers-fft';
import { powerLaw, type Screen, withStrength } from '@screen/structure';
import { invert } from './estimate';
import { type QuantityOptions, type ScreenLike, toScreen } from './quantities';

export {
  type Carrier,
  createFftSolver,
  FadeMeter,
  type FadeOptions,
  type FadeStatistics,
  type Fades,
  type FftSolverOptions,
  type FieldMap,
  fadeStatistics,
  type MapOptions,
  PRESETS,
  type Samples,
  type Signal,
  type SignalChunk,
  type SignalInfo,
  type SignalOptions,
  type SignalStream,
  type Spans,
} from '@screen/solvers-fft';

/** The complex field, intensity and unwrapped phase that a receiver sees behind one random screen. */
export function simulate(screen: ScreenLike, options: SignalOptions): Signal {
  return simulateSignal(toScreen(screen), options);
}

/** The same samples as {@link simulate}, a chunk at a time and in constant memory. */
export function simulateStream(screen: ScreenLike, options: SignalOptions): SignalStream {
  return streamSignal(toScreen(screen), options);
}

/** The intensity and phase on the ground behind one random two-dimensional screen. */
export function simulateMap(screen: ScreenLike, options: MapOptions): FieldMap {
  return simulateFieldMap(toScreen(screen), options);
}

/** What a simulated signal should show. */
export interface Target {
  s4: number;
  /** The lag, in seconds, at which the correlation of intensity falls to 1/2. */
  decorrelationTime?: number;
}

/** Finer than any record can tell. */
const TARGET_TOLERANCE = 1e-4;

/** The weakest screen of a shape that has the target S4, and the Fresnel time for its decorrelation time. */
export function screenForTarget(
  shape: ShapeLike,
  target: Target,
  options?: Pick<QuantityOptions, 'registry' | 'signal'> & Pick<InvertOptions, 'direction'>,
): { screen: Screen; fresnelTime?: number } {
  const { solutions, largest } = invert(shape, target, { ...options, tolerance: TARGET_TOLERANCE });
  if (solutions.length === 0) {
    throw new InputError(
      `s4 = ${target.s4} is not allowed: this shape reaches at most ${largest.s4.toPrecision(4)}; ` +
        'a steeper slope reaches further',
      's4',
    );
  }
  const [{ U, fresnelTime }] = solutions;
  const screen = 'shape' in shape ? withStrength(shape, U) : powerLaw({ ...shape, U });
  return { screen, ...(fresnelTime && { fresnelTime: fresnelTime.value }) };
}
