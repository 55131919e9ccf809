import { createRegistry } from '@screen/registry';
import { gaussianInnerScale, powerLaw, vonKarman } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { curve, S4, toy } from './toy-solvers';

describe('the registry', () => {
  test('asks the cheapest solver, and no other if that is good enough', () => {
    const costly = toy('costly', 9);
    expect(createRegistry(costly, toy('cheap', 1)).solve(S4)).toEqual([
      {
        value: 1,
        error: 0,
        converged: true,
        solver: 'cheap',
        regime: 'intermediate',
        reason: 'cheap is the cheapest solver that meets the tolerance',
        evaluations: 0,
      },
    ]);
    expect(costly.solve).not.toHaveBeenCalled();
  });

  test('starts no solver once its signal is aborted', () => {
    const solver = toy('any', 1);
    expect(() =>
      createRegistry(solver).solve(S4, { signal: AbortSignal.abort(new Error('enough')) }),
    ).toThrow('enough');
    expect(solver.solve).not.toHaveBeenCalled();
  });

  test('chooses by the tolerance', () => {
    const { solve } = createRegistry(
      toy('rough', 1, () => 1e-4),
      toy('fine', 9),
    );
    expect(solve(S4, { tolerance: 1e-3 })[0].solver).toBe('rough');
    expect(solve(S4)[0]).toMatchObject({
      solver: 'fine',
      reason: expect.stringContaining('rough missed it'),
    });
  });

  test('hands on only the points that were missed, and keeps their order', () => {
    const second = toy('second', 2, (mu) => (mu === 4 ? 1 : 0));
    const third = toy('third', 3);
    const answers = createRegistry(
      toy('first', 1, (mu) => 1 - (mu % 2)),
      second,
      third,
    ).solve(curve(1, 2, 3, 4));
    expect(answers.map(({ solver }) => solver)).toEqual(['first', 'second', 'first', 'third']);
    expect(second.solve.mock.calls[0][0].at).toEqual([2, 4]);
    expect(third.solve.mock.calls[0][0].at).toEqual([4]);
  });

  test('gives the least error, marked as not converged, if all miss', () => {
    const registry = createRegistry(
      toy('a', 1, () => 0.3),
      toy('b', 2, () => 0.1),
      toy('c', Infinity, () => 0.2),
    );
    expect(registry.solve(S4)[0]).toMatchObject({
      solver: 'b',
      error: 0.1,
      converged: false,
      reason: 'no solver meets the tolerance, and b has the least error',
    });
  });

  test('turns to a last resort only if that expects to do better', () => {
    const limit = toy('limit', 0, () => 1e-3, { cost: (_, tolerance) => (tolerance < 1e-3 ? Infinity : 1) });
    const after = (error) =>
      createRegistry(
        limit,
        toy('exact', 9, () => error),
      ).solve(S4)[0].solver;
    expect(after(1e-5)).toBe('exact');
    expect(limit.solve).not.toHaveBeenCalled();
    expect(after(0.01)).toBe('limit');
  });

  test('does not repeat a miss on a solver of the same method', () => {
    const twin = toy('twin', 2, () => 0, { method: 'm' });
    const [answer] = createRegistry(
      toy('first', 1, () => 1, { method: 'm' }),
      twin,
    ).solve(S4);
    expect(answer.converged).toBe(false);
    expect(twin.solve).not.toHaveBeenCalled();
  });

  test('falls back to that twin if the first cannot run, and says so', () => {
    const first = toy('first', 1, () => 0, { method: 'm', unavailable: () => 'no SIMD' });
    const [answer] = createRegistry(
      first,
      toy('twin', 2, () => 0, { method: 'm' }),
    ).solve(S4);
    expect(answer).toMatchObject({
      solver: 'twin',
      reason: expect.stringContaining('first is unavailable (no SIMD)'),
    });
  });

  test('lets a solver asked for by name answer with its own error', () => {
    const registry = createRegistry(
      toy('fine', 1),
      toy('slow', 0, () => 0.5, { onRequest: true }),
    );
    expect(registry.solve(S4)[0].solver).toBe('fine');
    expect(registry.solve(S4, { solver: 'slow' })[0]).toMatchObject({
      solver: 'slow',
      error: 0.5,
      converged: false,
    });
  });

  test('stays as it was when `with` makes a larger one', () => {
    const registry = createRegistry(toy('old', 2));
    expect(registry.with(toy('new', 1)).solve(S4)[0].solver).toBe('new');
    expect(registry.solvers.map(({ name }) => name)).toEqual(['old']);
  });

  test('explains what it did with every solver', () => {
    const { verdicts, answers } = createRegistry(
      toy('spare', 9),
      toy('good', 3),
      toy('rough', 1, () => 1),
      toy('absent', 2, () => 0, { unavailable: () => 'no GPU' }),
      toy('picky', undefined),
      toy('hopeless', Infinity),
    ).explain(S4);
    expect(verdicts.map(({ solver, outcome, cost }) => [solver, outcome, cost])).toEqual([
      ['rough', 'missed', 1],
      ['absent', 'unavailable', 2],
      ['good', 'answered', 3],
      ['spare', 'skipped', 9],
      ['picky', 'declined', undefined],
      ['hopeless', 'skipped', undefined],
    ]);
    expect(verdicts[5].detail).toContain('last resort');
    expect(answers[0].solver).toBe('good');
  });
});

describe('the regime', () => {
  const { solve } = createRegistry(toy('any', 1));
  const regime = (screen) => solve({ quantity: 's4', screen })[0].regime;

  test.each([
    ['a single law', (U) => powerLaw({ U, p: 3 })],
    ['two components', (U) => powerLaw({ U, p1: 2.45, p2: 3.7, mu0: 0.55 })],
    ['long irregularities', (U) => powerLaw({ dim: 2, U, p: 4, axialRatio: 100 })],
    ['a smooth model', (U) => vonKarman({ dim: 2, U, p: 11 / 3, muOuter: 0.01 })],
  ])('of %s passes from weak to strong around U = 1', (_, screen) => {
    expect([0.01, 1, 100].map((U) => regime(screen(U)))).toEqual(['weak', 'intermediate', 'strong']);
  });

  test('follows the power near the Fresnel scale, not U', () => {
    expect(regime(powerLaw({ U: 1000, p: 3, muInner: 1e-3 }))).toBe('weak');
    expect(regime(gaussianInnerScale({ U: 1000, p: 3, muInner: 1e-3 }))).toBe('weak');
    expect(regime(powerLaw({ U: 0.05, p1: 0, p2: 3, mu0: 1000 }))).toBe('strong');
  });
});
