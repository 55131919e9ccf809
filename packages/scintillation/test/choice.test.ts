import { correlationLength, s4, spectrum } from '@screen/scintillation';
import { afterEach, describe, expect, test, vi } from 'vitest';

const TWO_COMPONENTS = { p1: 2.45, p2: 3.7, mu0: 0.55 };

describe('the default choice', () => {
  test.each([
    ['weak', 'weak', { U: 1e-8, p: 3 }],
    ['wasm', 'weak', { U: 0.01, p: 3 }],
    ['wasm', 'intermediate', { U: 1, ...TWO_COMPONENTS }],
    ['wasm', 'strong', { U: 1e12, p: 3 }],
    ['strong', 'strong', { U: 1e12, p1: 2, p2: 2.8, mu0: 0.5 }],
  ])('is %s in %s scatter for %o', (solver, regime, screen) => {
    expect(s4(screen)).toMatchObject({ solver, regime, converged: true });
  });

  test('widens the reach of a limit with the tolerance', () => {
    expect(s4({ U: 1e-3, p: 3 }, { tolerance: 0.01 }).solver).toBe('weak');
    expect(s4({ U: 1e-8, p: 3 }, { tolerance: 1e-10 }).solver).toBe('wasm');
  });

  test('takes a far tail from its limit', () => {
    expect(spectrum({ U: 1, p: 2.5 }, [1e6, 1e7]).map(({ solver }) => solver)).toEqual(['strong', 'strong']);
  });
});

describe.each([1e-3, 1e-6])(
  'at the tolerance %s, no curve steps by more where the choice changes',
  (tolerance) => {
    test.each(
      [
        ['weak S4', s4, { p: 2 }, 1e-10],
        ['weak S4', s4, { p: 4.9 }, 1e-10],
        ['weak S4', s4, TWO_COMPONENTS, 1e-10],
        ['weak S4', s4, { dim: 2, p: 3.7, axialRatio: 3 }, 1e-10],
        ['strong S4', s4, { p1: 2, p2: 2.8, mu0: 0.5 }, 1e14],
        ['strong S4', s4, { p1: 4, p2: 3.5, mu0: 2 }, 1e14],
        ['strong S4', s4, { dim: 2, p: 3 }, 1e14],
        ['strong S4', s4, { dim: 2, p: 5 }, 1e14],
        ['strong correlation length', correlationLength, { p: 2 }, 1e14],
      ].map(([title, quantity, model, extreme]) => ({ title, quantity, model, extreme })),
    )('$title of $model', ({ quantity, model, extreme }) => {
      const at = (U) => quantity({ ...model, U }, { tolerance });
      let [limit, exact] = [extreme, 1];
      while (Math.abs(Math.log(limit / exact)) > 0.1) {
        const middle = Math.sqrt(limit * exact);
        if (at(middle).solver === 'wasm') exact = middle;
        else limit = middle;
      }
      const answer = at(limit);
      expect([answer.solver === 'wasm', at(exact).solver]).toEqual([false, 'wasm']);
      const other = quantity({ ...model, U: limit }, { tolerance, solver: 'wasm' });
      expect(Math.abs(answer.value / other.value - 1)).toBeLessThanOrEqual(tolerance);
    });
  },
);

describe('without SIMD', () => {
  afterEach(() => vi.restoreAllMocks());

  test('plain TypeScript gives the same answer, and says why it was asked', async () => {
    const screen = { U: 2, ...TWO_COMPONENTS };
    const withSimd = s4(screen);
    vi.spyOn(WebAssembly, 'validate').mockReturnValue(false);
    vi.resetModules();
    const plain = await import('@screen/scintillation');
    expect(plain.s4(screen)).toMatchObject({
      value: expect.closeTo(withSimd.value, 6),
      solver: 'quadrature',
      converged: true,
      reason: expect.stringMatching(/wasm is unavailable \(.*SIMD\)/),
    });
    expect(() => plain.s4(screen, { solver: 'wasm' })).toThrow(/unavailable .* quadrature/);
  });
});
