import type { Screen } from '@screen/structure';
import { AveragingFilter } from '@screen/structure/internal';
import { lineSpectrum } from './line';
import { planeSpectrum } from './plane';
import { powerLawSpectrum } from './power-law';
import { FILTERS, type Route } from './route';
import { underflows } from './underflow/bound';

/** The most specific method for I(μ) of this screen. */
export function spectrumMethod(screen: Screen) {
  return powerLawSpectrum(screen) ?? lineSpectrum(screen) ?? planeSpectrum(screen);
}

export const spectrumRoute: Route = {
  supports: FILTERS,
  cost: ({ quantity, screen }) =>
    quantity === 'spectrum' || (quantity === 'scan-spectrum' && screen.dim === 1)
      ? spectrumMethod(screen)?.cost
      : undefined,
  solve(problem, context) {
    const { screen, at = [], direction = 0 } = problem;
    const filter = AveragingFilter.of(screen.dim, problem);
    const spectrum = spectrumMethod(screen)?.prepare(direction, context);
    if (!spectrum) return [];
    return at.map((mu) => {
      if (filter?.ofSource(mu) === 0 || underflows(screen, mu, direction)) return { value: 0, error: 0 };
      return filter ? filter.apply(mu, spectrum.value(mu)) : spectrum.value(mu);
    });
  },
};
