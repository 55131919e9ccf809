import type { Answer } from '@screen/core';
import { type ScannedScreen, solveDecorrelationTime, solveS4, solveTemporalSpectrum } from '@screen/link';
import { layeredSpectrumTolerance, layeredTimeTolerance } from '@screen/link/internal';
import { spellingCheck } from '@screen/structure/internal';
import { defaultRegistry } from './default-registry';
import type { QuantityOptions } from './quantities';
import { type Statistic, solveAlongPath } from './sliced-path';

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
  return ask(scanned, options, (cut, solve) => [solveS4(cut, solve)])[0];
}

/** The lag in seconds at which the correlation of intensity falls to the option `level`, by default 1/2. */
export function decorrelationTime(
  scanned: ScannedScreen,
  options?: Omit<QuantityOptions, 'direction'>,
): Answer {
  const tolerance = options?.tolerance ?? layeredTimeTolerance(scanned);
  return ask(scanned, { ...options, tolerance }, (cut, solve) => [
    solveDecorrelationTime(cut, solve, options?.level),
  ])[0];
}

/** The two-sided spectrum of intensity in 1/Hz, whose integral over all frequencies is S4². */
export function temporalSpectrum(
  scanned: ScannedScreen,
  hertz: ArrayLike<number>,
  options?: Omit<QuantityOptions, 'direction'>,
): Answer[] {
  const tolerance = options?.tolerance ?? layeredSpectrumTolerance(scanned);
  return ask(scanned, { ...options, tolerance }, (cut, solve) =>
    solveTemporalSpectrum(cut, Array.from(hertz), solve),
  );
}

const checkSpelling = spellingCheck<keyof QuantityOptions>(['registry', 'level']);

function ask(scanned: ScannedScreen, options: QuantityOptions = {}, statistic: Statistic): Answer[] {
  checkSpelling(options);
  return solveAlongPath(scanned, statistic, options.registry ?? defaultRegistry, options);
}
