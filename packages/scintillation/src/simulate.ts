import type { Link } from '@screen/link';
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
import { type LinkAt, streamChangingLink } from './changing-link';
import { type LinkSignalOptions, type SimulatedScreen, simulateLink } from './link-signal';
import { type ScreenLike, toScreen } from './quantities';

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
export type { LinkSignalOptions, SimulatedScreen } from './link-signal';
export { fresnelTimeFor, screenForTarget, type Target } from './target';

/** The complex field, intensity and unwrapped phase that a receiver sees behind one random screen. */
export function simulate(screen: ScreenLike, options: SignalOptions): Signal;
/** The same for every carrier of a link, with the S4 and the decorrelation time that the link has. */
export function simulate(link: Link, options: LinkSignalOptions): Signal & SimulatedScreen;
export function simulate(source: ScreenLike | Link, options: LinkSignalOptions): Signal {
  if (isLink(source)) return simulateLink(source, options, simulateSignal);
  return simulateSignal(toScreen(source), options as SignalOptions);
}

/** The same samples as {@link simulate}, a chunk at a time and in constant memory. */
export function simulateStream(screen: ScreenLike, options: SignalOptions): SignalStream;
/**
 * A link that changes is a function of the seconds from the first sample. S4 and the time scale follow it with no discontinuity
 * in the field, and its warnings are complete at the last chunk.
 */
export function simulateStream(
  link: Link | LinkAt,
  options: LinkSignalOptions,
): SignalStream & SimulatedScreen;
export function simulateStream(source: ScreenLike | Link | LinkAt, options: LinkSignalOptions): SignalStream {
  if (typeof source === 'function') return streamChangingLink(source, options);
  if (isLink(source)) return simulateLink(source, options, streamSignal);
  return streamSignal(toScreen(source), options as SignalOptions);
}

function isLink(source: ScreenLike | Link): source is Link {
  return Array.isArray((source as Link | undefined)?.channels);
}

/** The intensity and phase on the ground behind one random two-dimensional screen. */
export function simulateMap(screen: ScreenLike, options: MapOptions): FieldMap {
  return simulateFieldMap(toScreen(screen), options);
}
