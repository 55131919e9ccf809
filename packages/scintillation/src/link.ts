import type { Answer } from '@screen/core';
import {
  type ScannedScreen,
  type Solve,
  solveDecorrelationTime,
  solveS4,
  solveTemporalSpectrum,
} from '@screen/link';
import { spellingCheck } from '@screen/structure/internal';
import { defaultRegistry } from './default-registry';
import type { QuantityOptions } from './quantities';

export {
  BANDS,
  type Channel,
  carrierFrequency,
  createLink,
  type FrequencyScaling,
  frequencyScaling,
  type InferredIrregularities,
  type IrregularityOptions,
  inferIrregularities,
  type LayeredLinkOptions,
  type Link,
  type LinkOptions,
  type Measure,
  type Medium,
  type PathOptions,
  type ProfileRow,
  problemOf,
  type ScannedScreen,
  scaleFrequency,
  type Velocity,
} from '@screen/link';

/** S4 of one carrier of a link, with its model, layers, aperture and source. */
export function linkS4(scanned: ScannedScreen, options?: Omit<QuantityOptions, 'direction'>): Answer {
  return solveS4(scanned, solver(options));
}

/** The lag in seconds at which the correlation of intensity falls to the option `level`, by default 1/2. */
export function decorrelationTime(
  scanned: ScannedScreen,
  options?: Omit<QuantityOptions, 'direction'>,
): Answer {
  return solveDecorrelationTime(scanned, solver(options), options?.level);
}

/** The two-sided spectrum of intensity in 1/Hz, whose integral over all frequencies is S4². */
export function temporalSpectrum(
  scanned: ScannedScreen,
  hertz: ArrayLike<number>,
  options?: Omit<QuantityOptions, 'direction'>,
): Answer[] {
  return solveTemporalSpectrum(scanned, Array.from(hertz), solver(options));
}

const checkSpelling = spellingCheck<keyof QuantityOptions>(['registry', 'level']);

function solver(options: QuantityOptions = {}): Solve {
  checkSpelling(options);
  return (problem) => (options.registry ?? defaultRegistry).solve(problem, options);
}
