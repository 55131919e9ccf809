import type { ProblemProperties } from '@screen/core';
import { createLink, powerLaw, type Screen } from '@screen/scintillation';
import { draws, everydayScreen, opticalLink, radioLink } from './cases';

export const FILTERED_KINDS = ['line', 'telescope', 'radio, aperture', 'radio, source'] as const;

export interface FilteredCase {
  /** A new one each time, so that nothing is cached. */
  screen(): Screen;
  readonly options: Pick<ProblemProperties, 'aperture' | 'sourceSize'> & { direction: number };
  readonly label: string;
}

/** An everyday screen behind an aperture or a source. Lines and telescopes have up to 50 Fresnel scales of it. */
export function filteredCase(
  kind: (typeof FILTERED_KINDS)[number],
  seed: number,
  index: number,
): FilteredCase {
  const { logBetween, toss } = draws(seed, 500_000 + index);
  const link = kind === 'telescope' ? opticalLink : radioLink;
  const { screen, direction } =
    kind === 'line'
      ? { screen: everydayScreen(seed, index), direction: 0 }
      : createLink(link(seed, index)).channels[0].twoDimensional;
  const sizes =
    kind === 'radio, source'
      ? { sourceSize: logBetween(0.1, 20) }
      : kind === 'radio, aperture'
        ? { aperture: logBetween(0.02, 5) }
        : { aperture: logBetween(0.3, 50), sourceSize: toss() && toss() ? logBetween(0.3, 10) : 0 };
  const options = { ...sizes, direction };
  return { screen: () => powerLaw(screen), options, label: JSON.stringify({ ...screen, ...options }) };
}
