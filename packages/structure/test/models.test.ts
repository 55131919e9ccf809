import { describe, expect, it } from 'vitest';
import {
  defineModel,
  InputError,
  phaseSpectrum,
  powerLaw,
  singleSlope,
  tabulated,
  vonKarman,
  withStrength,
} from '../src';

describe('powerLaw', () => {
  it.each([0.3, 1, 4])('has P(1) = U and is continuous at a break at %f', (mu0) => {
    const screen = powerLaw({ U: 5, p1: 2, p2: 4, mu0 });
    expect(phaseSpectrum(screen, 1)).toBeCloseTo(5, 13);
    expect(phaseSpectrum(screen, mu0 * (1 + 1e-12)) / phaseSpectrum(screen, mu0)).toBeCloseTo(1, 10);
  });

  it('is flat below the outer scale and zero above the inner one, with U1 unchanged', () => {
    const screen = powerLaw({ U: 1, p: 3, muOuter: 2, muInner: 10 });
    expect([0.1, 2, 4, 11].map((mu) => phaseSpectrum(screen, mu))).toEqual([1 / 8, 1 / 8, 1 / 64, 0]);
  });

  it('is a single law when its two slopes are equal, and not when it is cut off', () => {
    expect(singleSlope(powerLaw({ U: 1, p1: 3, p2: 3, mu0: 0.1 }))).toBe(3);
    expect(singleSlope(powerLaw({ U: 1, p: 3, muInner: 9 }))).toBeUndefined();
  });

  it.each([
    [{ U: -1, p: 3 }, /U = -1 .*0 ≤ U/],
    [{ U: Number.NaN, p: 3 }, /U = NaN/],
    [{ U: 1, p: 5 }, /p = 5 .*1 < p < 5/],
    [{ U: 1, p: 2, dim: 2 }, /p = 2 .*2 < p < 6/],
    [{ U: 1 }, /p is missing/],
    [{ U: 1, p: 3, dim: 3 }, /dim = 3 .*1 or 2/],
    [{ U: 1, p1: 2, p2: 3 }, /mu0 is missing/],
    [{ U: 1, p1: 2, p2: 3, mu0: 9, muInner: 5 }, /mu0 = 9 lies outside/],
    [{ U: 1, p: 3, muOuter: 2, muInner: 1 }, /muInner = 1 .*exceed muOuter = 2/],
    [{ U: 1, p: 3, axialRatio: 4 }, /axialRatio = 4 needs dim = 2/],
    [{ U: 1, p: 3, dim: 2, form: { xx: 1, xy: 2, yy: 1 } }, /not positive definite/],
  ])('rejects %o', (options, message) => {
    expect(() => powerLaw(options)).toThrow(InputError);
    expect(() => powerLaw(options)).toThrow(message);
  });
});

describe('withStrength', () => {
  it('keeps the shape, so that its tables are reused', () => {
    const screen = vonKarman({ U: 1, p: 3, muOuter: 0.1 });
    expect(withStrength(screen, 7)).toEqual({ dim: 1, U: 7, shape: screen.shape });
  });
});

describe('defineModel', () => {
  const model = (density, slopes) => defineModel({ name: 'mine', density, slopes: () => slopes })({ U: 1 });

  it('rejects a spectrum whose γ diverges', () => {
    expect(() => model((mu) => mu ** -5.5, [5.5, 5.5])).toThrow(/γ diverges for model "mine"/);
    expect(() => vonKarman({ dim: 2, U: 1, p: 1.5, muOuter: 1 })).toThrow(/second above 2/);
  });

  it('rejects a spectrum that is NaN or negative, and says where', () => {
    expect(() => model((mu) => Math.sqrt(5 - mu), [0, 3])).toThrow(/gave P\(\d.*\) = NaN/);
    expect(() => model(() => -1, [0, 3])).toThrow(/= -1/);
  });
});

describe('tabulated', () => {
  it('passes through its rows and continues a power law beyond them', () => {
    const screen = tabulated({ mu: [0.1, 0.5, 2, 30], P: [1000, 8, 1 / 8, 1 / 27000] })({ U: 2 });
    for (const mu of [1e-3, 0.5, 1.1, 900]) expect(phaseSpectrum(screen, mu) * mu ** 3).toBeCloseTo(2, 11);
  });

  it.each([
    ['noise at the top', [1000, 1, 1e-3, 1.2e-3], /highest mu.*above 1.*slope is 2.7.*smooth them/],
    ['a noise floor', [1000, 1, 0.9, 0.9], /highest mu.*rows of a noise floor/],
    ['too steep a start', [1e6, 1, 1e-3, 7.5e-4], /lowest mu.*below 5.*rows of a trend/],
  ])('says what to do about %s', (_, P, message) => {
    expect(() => tabulated({ mu: [0.1, 1, 10, 11], P })({ U: 1 })).toThrow(message);
  });

  it('rejects rows that are out of order or not positive', () => {
    expect(() => tabulated({ mu: [1, 1], P: [2, 1] })).toThrow(/mu\[1\] = 1 .*ascends/);
    expect(() => tabulated({ mu: [1, 2], P: [2, 0] })).toThrow(/P\[1\] = 0/);
  });
});
