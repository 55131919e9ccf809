import { strongSolver } from '@screen/solvers-asymptotic';
import { powerLaw, structureFunction, vonKarman } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { expectClose, meanOverAngle, strong } from './ask';

const U = 1e8;

describe('the strong limit of S4²', () => {
  test.each([
    [{ p: 2.5 }, 1, 1],
    [{ p: 3 }, 1, 1],
    [{ p: 4 }, 3, 2],
    [{ dim: 2, p: 4 }, 1, 1],
    [{ dim: 2, p: 5 }, 4 * Math.SQRT2 - 1, 2 * Math.SQRT2],
    [{ p1: 4.5, p2: 3, mu0: 2 }, 7, 4],
    [{ p1: 2, p2: 4, mu0: 2 }, 1, 1],
    [{ p: 4, muOuter: 0.1 }, 1, 1],
  ])('for %o is %s, with the high-frequency part %s', (model, variance, highFrequency) => {
    expectClose(strong('s4', { U, ...model }), Math.sqrt(variance), 1e-14);
    expectClose(strong('high-frequency-variance', { U, ...model }), highFrequency, 1e-14);
  });

  test('is 1 despite a steep p1, if a shallow p2 blurs the foci', () => {
    expect(strong('s4', { U, p1: 3.5, p2: 1.5, mu0: 1 })).toMatchObject({
      value: 1,
      error: expect.closeTo(0, 5),
    });
  });

  test('of an anisotropic screen is the integral over angle', () => {
    const [alpha, form] = [2.8, { xx: 2, xy: -1.5, yy: 7 }];
    const mean = meanOverAngle((c, s) => {
      const [x, y] = [form.xx * c + form.xy * s, form.xy * c + form.yy * s];
      const along = (c * x + s * y) ** 2;
      return 1 / (along / (alpha - 1) + x * x + y * y - along);
    });
    const secondMoment =
      (4 * (form.xx * form.yy - form.xy ** 2) * mean) / (Math.sqrt(alpha - 1) * (4 - alpha));
    expectClose(strong('s4', { dim: 2, U, p: alpha + 2, form }), Math.sqrt(secondMoment - 1), 1e-12);
  });

  test('owns up to its slow approach at p = 3, where S4 is still 1.060 at U = 1000', () => {
    const { error } = strong('s4', { U: 1000, p: 3 });
    expect(error).toBeGreaterThan(0.06);
    expect(error).toBeLessThan(0.4);
  });
});

describe('the strong spectrum', () => {
  test.each([0.01, 1, 30])('for p = 2 is a Lorentzian, at μ = %s U', (x) => {
    expectClose(strong('spectrum', { U: 1e4, p: 2 }, x * 1e4), 2 / (1e4 * (1 + x * x)), 1e-7);
  });

  test('for dim = 2, p = 3 is the transform of exp(−U η/π)', () => {
    const [rate, mu] = [1e4 / Math.PI, 2000];
    expectClose(
      strong('spectrum', { dim: 2, U: 1e4, p: 3 }, mu),
      (2 * Math.PI * rate) / Math.hypot(rate, mu) ** 3,
      1e-7,
    );
  });

  test('for p = 4 is a Gaussian with a = U μ/2', () => {
    const [mu, a] = [U, (U * U) / 2];
    expectClose(
      strong('spectrum', { U, p: 4 }, mu),
      Math.sqrt(Math.PI / a) * Math.exp(-(mu * mu) / (4 * a)),
      1e-12,
    );
  });

  test('for dim = 2, p = 5 is a Gaussian with a = U μ/(6π)', () => {
    const [mu, a] = [U, (U * U) / (6 * Math.PI)];
    const expected = (Math.PI / (a * Math.SQRT2)) * Math.exp(-(mu * mu) / (8 * a));
    expectClose(strong('spectrum', { dim: 2, U, p: 5 }, mu), expected, 1e-12);
  });

  test('is 2P far out, at any strength', () => {
    const tail = strong('spectrum', { U: 1, p: 2.5 }, 1e7);
    expectClose(tail, 2 * 1e7 ** -2.5, 1e-14);
    expect(tail.error).toBeLessThan(1e-8 * tail.value);
  });
});

describe('the strong correlation length', () => {
  test.each([
    powerLaw({ U, p: 2.5 }),
    powerLaw({ U, p1: 2, p2: 3.5, mu0: 0.1 }),
    vonKarman({ dim: 2, U, p: 11 / 3, muOuter: 0.1, axialRatio: 4 }),
  ])('solves D = ln 2 if α₁ < 2: $shape.model', (screen) => {
    expect(structureFunction(screen, strong('correlation-length', screen).value)).toBeCloseTo(Math.LN2, 9);
  });

  test('for p = 4 is where the high-frequency part, 2 Re (1 − 2iUξ)^−½, is ½', () => {
    const x = 2 * U * strong('correlation-length', { U, p: 4 }).value;
    expect(2 * (1 + x * x) ** -0.25 * Math.cos(Math.atan(x) / 2)).toBeCloseTo(0.5, 6);
  });

  test('across very long irregularities is that of a one-dimensional screen', () => {
    const line = strong('correlation-length', { U: U / 4, p: 4 }).value;
    // Γ(2)/(2 √π Γ(5/2)) = 2/(3π) relates the two strengths.
    const plane = { dim: 2, U: (3 * Math.PI * U) / 8, p: 5, axialRatio: 1e4 };
    expectClose(strong('correlation', plane, line), 0.5, 1e-3);
    expectClose(strong('correlation', plane, 2 * line, Math.PI / 3), 0.5, 1e-3);
  });

  test('is declined if the phase varies by less than a radian', () => {
    const screen = powerLaw({ U: 0.01, p: 3, muOuter: 1 });
    expect(strongSolver.cost({ quantity: 'correlation-length', screen }, 1e-6)).toBeUndefined();
  });
});
