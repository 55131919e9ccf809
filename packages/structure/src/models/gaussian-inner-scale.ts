import { defineModel } from './define-model';
import { MAX_SLOPE, SCALE_RANGE } from './power-law';

/** P = U (μ² + muOuter²)^(−p/2) exp(−μ²/muInner²). Without an outer scale it is Tatarskii's spectrum. */
export const gaussianInnerScale = defineModel({
  name: 'gaussian-inner-scale',
  description: 'P = U (μ² + muOuter²)^(−p/2) exp(−μ²/muInner²)',
  parameters: {
    p: { min: 0, max: MAX_SLOPE, description: 'the slope' },
    muInner: { ...SCALE_RANGE, description: 'the inner-scale wavenumber' },
    muOuter: {
      min: 0,
      max: SCALE_RANGE.max,
      default: 0,
      description: 'the outer-scale wavenumber; 0 is none',
    },
  },
  density: (mu, { p, muInner, muOuter }) =>
    (mu * mu + muOuter * muOuter) ** (-p / 2) * Math.exp(-((mu / muInner) ** 2)),
  slopes: ({ p, muOuter }) => [muOuter > 0 ? 0 : p, Infinity],
});
