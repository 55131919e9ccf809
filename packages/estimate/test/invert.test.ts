import { correlationLength, defaultRegistry, invert, inverter, s4, vonKarman } from '@screen/scintillation';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createInverter } from '../src';
import { acrossSlopes } from '../src/internal';

const EXACT = { tolerance: 1e-9 };

describe('invert', () => {
  it('returns the U that made an S4, within its stated error', () => {
    const cases = [fc.integer({ min: -100, max: 15 }), fc.integer({ min: 20, max: 48 })] as const;
    fc.assert(
      fc.property(...cases, (tenths, slope) => {
        const [U, p] = [10 ** (tenths / 10), slope / 10];
        const { solutions, converged } = invert({ p }, { s4: s4({ U, p }, EXACT).value });
        expect(converged).toBe(true);
        expect(solutions.some((found) => Math.abs(found.U - U) <= found.error + 1e-8 * U)).toBe(true);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('keeps an honest error where the terms that estimate it nearly cancel', () => {
    for (const [U, p] of [
      [0.006005, 3.33],
      [1.1096, 2.75],
      [0.66167, 1.57],
    ]) {
      const [found] = invert({ p }, { s4: s4({ U, p }, { tolerance: 1e-11 }).value }).solutions;
      expect(Math.abs(found.U - U)).toBeLessThan(found.error);
    }
  });

  it('finds both solutions past the focusing peak, even just under it', () => {
    const invertShape = inverter({ p: 3 });
    const { largest } = invertShape({ s4: 1 });
    for (const target of [1.07, largest.s4 - 1e-5]) {
      const [weak, strong, ...others] = invertShape({ s4: target }).solutions;
      expect([weak.U < largest.U, strong.U > largest.U, others]).toEqual([true, true, []]);
      for (const { U } of [weak, strong]) expect(s4({ U, p: 3 }, EXACT).value).toBeCloseTo(target, 5.5);
    }
  });

  it('gives the largest S4 where there is no solution', () => {
    const { solutions, largest } = invert({ p: 3 }, { s4: 1.3 });
    expect(solutions).toEqual([]);
    const around = [0.9, 1, 1.1].map((factor) => s4({ U: factor * largest.U, p: 3 }, EXACT).value);
    expect(Math.max(...around)).toBe(around[1]);
    expect(largest.s4).toBeCloseTo(around[1], 5.5);
  });

  it('sees no solutions in the rounding of a saturated S4', () => {
    expect(invert({ p: 1.5 }, { s4: 1 }).solutions).toEqual([]);
  });

  it('gives U = 0 for S4 = 0', () => {
    expect(invert({ p: 3 }, { s4: 0 }).solutions).toEqual([{ U: 0, error: 0 }]);
  });

  it('turns a decorrelation time into a Fresnel time', () => {
    const screen = { U: 2, p: 2.7 };
    const measured = { s4: s4(screen).value, decorrelationTime: 1.5 * correlationLength(screen).value };
    expect(invert({ p: 2.7 }, measured).solutions[0].fresnelTime.value).toBeCloseTo(1.5, 4);
  });

  it('scales weak S4 as f^(−(p + 3)/4) to a second frequency, and saturates strong S4', () => {
    const at = (value) =>
      invert({ p: 3 }, { s4: value, frequency: 'L1', secondFrequency: 'L2' }).solutions[0].secondS4.value;
    expect(at(0.001) / 0.001).toBeCloseTo((1575.42 / 1227.6) ** 1.5, 4);
    expect(at(1)).toBeLessThan(1.11);
  });

  it('moves the break of two components with the frequency', () => {
    const shape = { p1: 2.2, p2: 3.8, mu0: 0.7 };
    const measured = { s4: s4({ ...shape, U: 0.3 }).value, frequency: '1600MHz', secondFrequency: '400MHz' };
    // U1 goes as f^(−2 − (p1 − 1)/2), and the break, now at 1.4, has crossed μ = 1.
    const lower = { ...shape, mu0: 1.4, U: 0.3 * 0.7 ** (2.2 - 3.8) * 4 ** 2.6 };
    expect(invert(shape, measured).solutions[0].secondS4.value).toBeCloseTo(s4(lower).value, 5);
  });

  it('takes any model, and two dimensions', () => {
    for (const screen of [vonKarman({ U: 0.7, p: 3, muOuter: 0.3 }), { dim: 2, U: 0.7, p: 11 / 3 }]) {
      const [{ U }] = invert(screen, { s4: s4(screen).value }, { tolerance: 1e-4 }).solutions;
      expect(U).toBeCloseTo(0.7, 3);
    }
  });

  it('solves a few hundred screens for thousands of rows, and answers alike in any order', () => {
    let solves = 0;
    const invertShape = createInverter({ p: 3 }, (problem, options) => {
      solves++;
      return defaultRegistry.solve(problem, options);
    });
    for (let row = 1; row <= 3000; row++) invertShape({ s4: row / 3000 });
    expect(solves).toBeLessThan(300);
    expect(invertShape({ s4: 0.4321 })).toEqual(invert({ p: 3 }, { s4: 0.4321 }));
  });

  it('shares solves between slopes, within its stated error and in any order', () => {
    let solves = 0;
    const shared = acrossSlopes((problem, options) => {
      solves++;
      return defaultRegistry.solve(problem, options);
    });
    const found = (solve, p) =>
      createInverter({ p }, solve)({ s4: s4({ U: 0.4, p }, EXACT).value }).solutions[0];
    let asked = 0;
    const counted = (problem, options) => {
      asked++;
      return shared(problem, options);
    };
    for (let p = 2; p < 3; p += 0.01) {
      const { U, error } = found(counted, p);
      expect(Math.abs(U - 0.4)).toBeLessThan(error);
    }
    expect(solves).toBeLessThan(asked / 2);
    expect(found(shared, 2.345)).toEqual(found(acrossSlopes(defaultRegistry.solve), 2.345));
  });

  it.each([
    [{ s4: -0.1 }, /s4 = -0.1 is not allowed/],
    [{ s4: 0.5, decorrelationTime: 0 }, /decorrelationTime = 0/],
    [{ s4: 0.5, secondFrequency: 'L2' }, /needs the frequency/],
  ])('refuses %o', (measurement, message) => {
    expect(() => invert({ p: 3 }, measurement)).toThrow(message);
  });
});
