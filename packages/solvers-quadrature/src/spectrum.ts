import type { Screen } from '@screen/structure';
import { lineSpectrum } from './line';
import { planeSpectrum } from './plane';
import { powerLawSpectrum } from './power-law';
import type { Route } from './route';
import { underflows } from './underflow/bound';

/** The most specific method for I(μ) of this screen. */
export function spectrumMethod(screen: Screen) {
  return powerLawSpectrum(screen) ?? lineSpectrum(screen) ?? planeSpectrum(screen);
}

export const spectrumRoute: Route = {
  cost: ({ quantity, screen }) =>
    quantity === 'spectrum' || (quantity === 'scan-spectrum' && screen.dim === 1)
      ? spectrumMethod(screen)?.cost
      : undefined,
  solve({ screen, at = [], direction = 0 }, context) {
    const spectrum = spectrumMethod(screen)?.prepare(direction, context);
    return spectrum
      ? at.map((mu) => (underflows(screen, mu, direction) ? { value: 0, error: 0 } : spectrum.value(mu)))
      : [];
  },
};
