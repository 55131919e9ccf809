import { powerLaw, prepareGamma, vonKarman } from '@screen/structure';
import { expect, test } from 'vitest';

test('a prepared γ is within its error of a closed form, at any ratio of the lags', () => {
  const k = 0.3;
  const gamma = prepareGamma(vonKarman({ U: 2, p: 2, muOuter: k }));
  expect(gamma.error).toBeLessThan(1e-13);
  for (let short = 1e-9; short < 1e4; short *= 3.7) {
    for (let long = short; long < 1e5; long *= 4.1) {
      // D = U (1 − exp(−kr))/k.
      const rise = -Math.expm1(-k * short);
      const exact = (2 * rise + Math.exp(-k * (long - short)) * rise * rise) / k;
      expect(Math.abs(gamma(-long, short) / exact - 1)).toBeLessThan(gamma.error);
    }
  }
});

test('a number is a lag along x, in an anisotropic screen too', () => {
  for (const axialRatio of [1, 0.2]) {
    const gamma = prepareGamma(powerLaw({ dim: 2, U: 1, p: 3.5, form: { xx: axialRatio, xy: 0, yy: 1 } }));
    expect(gamma(0.3, 2) / gamma([0.3, 0], [2, 0])).toBeCloseTo(1, 13);
    expect(() => gamma(Number.NaN, 2)).toThrow('eta = NaN');
  }
});
