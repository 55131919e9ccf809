import { defineModel } from './define-model';
import { MAX_SLOPE, SCALE_RANGE } from './power-law';

/** P = U (μ² + muOuter²)^(−p/2): a power law with a smooth outer scale. */
export const vonKarman = defineModel({
  name: 'von-karman',
  description: 'P = U (μ² + muOuter²)^(−p/2)',
  parameters: {
    p: { above: 1, max: MAX_SLOPE, description: 'the slope' },
    muOuter: { ...SCALE_RANGE, description: 'the outer-scale wavenumber' },
  },
  density: (mu, { p, muOuter }) => (mu * mu + muOuter * muOuter) ** (-p / 2),
  slopes: ({ p }) => [0, p],
});
