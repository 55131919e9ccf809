import { defaultRegistry, gaussianInnerScale, powerLaw, vonKarman } from '@screen/scintillation';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + ((high - low) * n) / 1e6);
const decades = (low, high) => between(low, high).map((exponent) => 10 ** exponent);
const U = decades(-8, 12);
const slope = between(1.05, 4.95);

const SCREENS = {
  'a single law': fc.record({ U, p: slope }).map(powerLaw),
  'two components': fc.record({ U, p1: between(0, 4.95), p2: slope, mu0: decades(-2, 1) }).map(powerLaw),
  'a smooth model': fc.oneof(
    fc.record({ U, p: slope, muOuter: decades(-2, 1) }).map(vonKarman),
    fc.record({ U, p: slope, muInner: decades(-1, 2) }).map(gaussianInnerScale),
  ),
  'a plane': fc.record({ dim: fc.constant(2), U, p: between(2.05, 5.95) }).map(powerLaw),
};

describe('at any strength, both limits are within their errors of the exact answer', () => {
  test.each([
    ['s4', 'a single law', 200],
    ['s4', 'two components', 30],
    ['s4', 'a smooth model', 20],
    ['s4', 'a plane', 20],
    ['spectrum', 'a single law', 100],
    ['spectrum', 'two components', 30],
    ['spectrum', 'a smooth model', 20],
    ['spectrum', 'a plane', 20],
    ['correlation', 'a single law', 12],
  ])('for %s of %s', (quantity, family, numRuns) => {
    const property = fc.property(
      SCREENS[family],
      decades(-4, quantity === 'spectrum' ? 5 : 1),
      (screen, point) => {
        const problem = { quantity, screen, at: quantity === 's4' ? undefined : [point] };
        const [exact] = defaultRegistry.solve(problem, { solver: 'wasm' });
        for (const solver of ['weak', 'strong']) {
          const [{ value, error }] = defaultRegistry.solve(problem, { solver });
          expect(Math.abs(value - exact.value)).toBeLessThanOrEqual(error + exact.error);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
  });

  test('where scales of 1e-18 still blur the foci of a steep screen', () => {
    const problem = { quantity: 's4', screen: powerLaw({ U: 2.14e11, p1: 4.943, p2: 1.135, mu0: 320 }) };
    const [exact] = defaultRegistry.solve(problem, { solver: 'wasm', tolerance: 1e-8 });
    const [{ value, error }] = defaultRegistry.solve(problem, { solver: 'strong' });
    expect(Math.abs(value - exact.value)).toBeLessThanOrEqual(error);
  });
});
