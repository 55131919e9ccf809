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

// An error that is merely enough could be infinite. These bounds fail if one grows to a few times its size.
describe('in its own regime a limit has an error of the order of its distance from the exact answer', () => {
  test.each([
    ['weak', 's4', { U: 1e-3, p: 2.5 }, undefined, 50],
    ['weak', 's4', { U: 1e-3, p: 4 }, undefined, 15],
    ['weak', 's4', { U: 1e-3, p1: 2.2, p2: 3.8, mu0: 0.7 }, undefined, 50],
    ['weak', 'spectrum', { U: 1e-3, p: 3 }, [1], 80],
    ['weak', 'correlation', { U: 1e-3, p: 2.5 }, [0.5], 100],
    ['strong', 's4', { U: 1e4, p: 2.5 }, undefined, 10],
    ['strong', 's4', { U: 1e4, p: 4 }, undefined, 15],
    ['strong', 's4', { dim: 2, U: 1e4, p: 11 / 3 }, undefined, 10],
    ['strong', 'spectrum', { U: 1e3, p: 2.5 }, [100], 250],
    ['strong', 'correlation', { U: 1e3, p: 2.2 }, [0.003], 80],
  ])('%s, for %s of %j', (solver, quantity, model, at, factor) => {
    expectErrorWithin(factor, solver, { quantity, screen: powerLaw(model), at });
  });

  test.each([
    ['weak', { U: 1e-3, p: 2.5 }],
    ['strong', { U: 1e3, p: 2.2 }],
  ])('%s, for the correlation length of %j at any level', (solver, model) => {
    for (const level of [0.1, 1 / Math.E, 0.5]) {
      expectErrorWithin(150, solver, { quantity: 'correlation-length', screen: powerLaw(model), level });
    }
  });

  function expectErrorWithin(factor, solver, problem) {
    const [exact] = defaultRegistry.solve(problem, { solver: 'wasm' });
    const [{ value, error }] = defaultRegistry.solve(problem, { solver });
    expect(error / Math.abs(value - exact.value)).toBeGreaterThan(1);
    expect(error / Math.abs(value - exact.value)).toBeLessThan(factor);
  }
});

test('the strong limit declines a level below the refractive plateau, whose fall it does not know', () => {
  const problem = { quantity: 'correlation-length', screen: powerLaw({ U: 1e6, p: 4 }) };
  // The plateau is at (H − 1)/(2H − 1) = 1/3.
  expect(defaultRegistry.solve({ ...problem, level: 0.35 }, { solver: 'strong' })[0].value).toBeGreaterThan(
    0,
  );
  expect(() => defaultRegistry.solve({ ...problem, level: 0.33 }, { solver: 'strong' })).toThrow(
    'does not give',
  );
});
