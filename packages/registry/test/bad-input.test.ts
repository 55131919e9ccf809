import { InputError, ScreenError } from '@screen/core';
import { createRegistry } from '@screen/registry';
import { powerLaw } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { curve, S4, screen, toy } from './toy-solvers';

describe('a bad request gets an InputError that names the value and what is allowed', () => {
  const { solve } = createRegistry(
    toy('able', 1),
    toy('picky', undefined),
    toy('absent', 1, () => 0, { unavailable: () => 'no GPU' }),
  );

  test.each([
    [/tolerance = 0 .* 1e-13 ≤ tolerance ≤ 0.1/, S4, { tolerance: 0 }],
    [/tolerance = NaN/, S4, { tolerance: Number.NaN }],
    [/"magic" .* able, picky, absent/, S4, { solver: 'magic' }],
    [/"picky" does not give the s4 .*: ask for able$/, S4, { solver: 'picky' }],
    [/"absent" is unavailable \(no GPU\): ask for able$/, S4, { solver: 'absent' }],
    [/quantity = phase .* s4, /, { quantity: 'phase', screen }, {}],
    [/screen must come from a model/, { quantity: 's4', screen: { U: 1, p: 3 } }, {}],
    [/takes no points/, { ...S4, at: [1] }, {}],
    [/direction = 1 needs dim = 2/, { ...S4, direction: 1 }, {}],
    [/needs an array of mu/, { quantity: 'spectrum', screen }, {}],
    [/mu = 0 .* 1e-30 ≤ mu/, curve(1, 0), {}],
    [/mu = "1"/, curve('1'), {}],
    [/lag = -1 .* 0 ≤ lag/, { quantity: 'covariance', screen, at: [-1] }, {}],
  ])('%s', (message, problem, options) => {
    expect(() => solve(problem, options)).toThrow(InputError);
    expect(() => solve(problem, options)).toThrow(message);
  });

  test('if only a solver that must be named takes the problem', () => {
    const registry = createRegistry(toy('slow', 1, () => 0, { onRequest: true }));
    expect(() => registry.solve(S4)).toThrow(/no solver gives the s4 .*: ask for slow/);
  });
});

describe('without scatter, at U = 0', () => {
  const solver = toy('any', 1);
  const { solve } = createRegistry(solver);
  const calm = powerLaw({ U: 0, p: 3 });

  test('S4 and the spectrum are exactly 0, and no solver is asked', () => {
    const zero = { value: 0, error: 0, converged: true, regime: 'weak' };
    expect(solve({ quantity: 's4', screen: calm })).toMatchObject([zero]);
    expect(solve({ quantity: 'spectrum', screen: calm, at: [1, 2] })).toMatchObject([zero, zero]);
    expect(solver.solve).not.toHaveBeenCalled();
  });

  test('there is no correlation', () => {
    expect(() => solve({ quantity: 'correlation-length', screen: calm })).toThrow(
      /U = 0 .* constant intensity/,
    );
    expect(() => solve({ quantity: 'correlation', screen: calm, at: [1] })).toThrow(InputError);
  });

  test('an unknown solver is still refused', () => {
    expect(() => solve({ quantity: 's4', screen: calm }, { solver: 'magic' })).toThrow(InputError);
  });
});

describe("a third party's solver is refused", () => {
  test.each([
    [/name = undefined/, undefined],
    [/one word/, toy('two words', 1)],
    [/"mute" needs a description/, { ...toy('mute', 1), description: undefined }],
    [/"idle" needs the functions/, { ...toy('idle', 1), solve: undefined }],
    [/not a function/, { ...toy('odd', 1), unavailable: 'yes' }],
    [/two solvers are named "taken"/, toy('taken', 1)],
  ])('if it is malformed: %s', (message, solver) => {
    expect(() => createRegistry(toy('taken', 1)).with(solver)).toThrow(message);
  });

  test.each([
    [/gave the cost NaN/, { cost: () => Number.NaN }],
    [/must return an array/, { solve: () => ({ value: 1, error: 0 }) }],
    [/must return an array/, { solve: async () => [{ value: 1, error: 0 }] }],
    [/for each point, here 1/, { solve: () => [] }],
    [/"bad" gave NaN ± 0 for spectrum at 2/, { solve: () => [{ value: Number.NaN, error: 0 }] }],
    [/gave 1 ± undefined/, { solve: () => [{ value: 1 }] }],
    [/gave 1 ± -1/, { solve: () => [{ value: 1, error: -1 }] }],
  ])('if it misbehaves: %s', (message, fault) => {
    const run = () =>
      createRegistry(
        toy('bad', 1, () => 0, fault),
        toy('good', 2),
      ).solve(curve(2));
    expect(run).toThrow(ScreenError);
    expect(run).toThrow(message);
  });
});
