import { gamma } from '@screen/special-functions';
import { defineModel, vonKarman } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { expectClose, meanOverAngle, weak } from './ask';

const U = 1e-9;
const opaque = (p) => defineModel({ name: 'opaque', density: (mu) => mu ** -p, slopes: () => [p, p] });
const bell = defineModel({ name: 'bell', density: (mu) => Math.exp(-mu * mu), slopes: () => [0, Infinity] });

describe('weak S4', () => {
  test.each([2.2, 3, 4, 5.8])('for dim = 2, p = %s is equation 21 of Rino (2013)', (p) => {
    const variance =
      (U * gamma((6 - p) / 4)) / (Math.sqrt(Math.PI) * 2 ** (p / 2 - 1) * gamma(p / 4) * (p - 2));
    expectClose(weak('s4', { dim: 2, U, p }), Math.sqrt(variance), 1e-13);
  });

  test('for dim = 1, p = 3 is √(U/2)', () => {
    expectClose(weak('s4', { U, p: 3 }), Math.sqrt(U / 2), 1e-14);
  });

  test.each([
    [1, 1.05],
    [1, 3],
    [1, 4.95],
    [2, 2.1],
    [2, 5],
  ])('of an opaque power law, dim = %s, p = %s, is that of the closed form', (dim, p) => {
    expectClose(weak('s4', opaque(p)({ dim, U })), weak('s4', { dim, U, p }).value, 1e-9);
  });

  test('of a Gaussian spectrum with dim = 2 is √(U/4π)', () => {
    expectClose(weak('s4', bell({ dim: 2, U })), Math.sqrt(U / (4 * Math.PI)), 1e-9);
  });

  test('of a von Kármán spectrum with a distant outer scale is that of its power law', () => {
    expectClose(weak('s4', vonKarman({ U, p: 3, muOuter: 1e-6 })), Math.sqrt(U / 2), 1e-8);
  });

  test('keeps the Fresnel oscillation at a sharp cut-off', () => {
    const variance = (U * (400 - Math.sin(400))) / (2 * Math.PI);
    const flat = defineModel({
      name: 'flat',
      density: (mu) => (mu <= 20 ? 1 : 0),
      slopes: () => [0, Infinity],
      breaks: () => [20],
    });
    expectClose(weak('s4', flat({ dim: 2, U })), Math.sqrt(variance), 1e-8);
  });

  test('of an anisotropic screen gains √(det M) times the mean of (ûᵀMû)^(−p/2)', () => {
    const [p, form] = [3.7, { xx: 2, xy: -1.5, yy: 7 }];
    const mean = meanOverAngle(
      (c, s) => (form.xx * c * c + 2 * form.xy * c * s + form.yy * s * s) ** (-p / 2),
    );
    const gain = Math.sqrt(form.xx * form.yy - form.xy ** 2) * mean;
    expectClose(
      weak('s4', { dim: 2, U, p, form }),
      weak('s4', { dim: 2, U, p }).value * Math.sqrt(gain),
      1e-9,
    );
  });

  test('of very long irregularities is that of a one-dimensional screen', () => {
    const p = 4.2;
    const strength = (U * gamma((p - 1) / 2)) / (2 * Math.sqrt(Math.PI) * gamma(p / 2));
    expectClose(
      weak('s4', { dim: 2, U, p, axialRatio: 1e5 }),
      weak('s4', { U: strength, p: p - 1 }).value,
      1e-8,
    );
  });
});

describe('the weak spectrum', () => {
  test('is 4 P sin²(μ²/2)', () => {
    expectClose(
      weak('spectrum', { U, p1: 2, p2: 4, mu0: 2 }, 3),
      4 * U * 4 * 3 ** -4 * Math.sin(4.5) ** 2,
      1e-14,
    );
  });

  test('claims no accuracy at a Fresnel null, nor beyond a cut-off', () => {
    for (const { value, error } of [
      weak('spectrum', { U, p: 3 }, Math.sqrt(2 * Math.PI)),
      weak('spectrum', { U, p: 3, muInner: 2 }, 3),
    ]) {
      expect(error).toBeGreaterThan(value);
    }
  });
});

describe('the weak covariance of a Gaussian spectrum', () => {
  // 2 P (1 − cos μ²) is a sum of Gaussians, one of them complex; so is its transform.
  const complexGaussian = (variance, lag) => {
    const [size, angle] = [Math.hypot(variance, 1), Math.atan2(1, variance)];
    const exponent = (lag * lag) / (4 * size);
    return [
      Math.exp(-exponent * Math.cos(angle)) / Math.sqrt(4 * Math.PI * size),
      exponent * Math.sin(angle) - angle / 2,
    ];
  };
  const exact = (axes) => {
    const whole = axes.reduce(
      (product, [variance, lag]) =>
        (product * Math.exp((-lag * lag) / (4 * variance))) / Math.sqrt(4 * Math.PI * variance),
      1,
    );
    const factors = axes.map(([variance, lag]) => complexGaussian(variance, lag));
    const oscillation =
      factors.reduce((product, [size]) => product * size, 1) *
      Math.cos(factors.reduce((sum, [, phase]) => sum + phase, 0));
    return (
      2 * U * Math.sqrt(axes.reduce((product, [variance]) => product * variance, 1)) * (whole - oscillation)
    );
  };
  const expectWithinError = ({ value, error, scale }, expected) => {
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(1e-6 * scale);
  };

  test.each([0.3, 2, 7, 50])('is its closed form at the lag %s', (lag) => {
    expectWithinError(weak('covariance', bell({ U }), lag), exact([[1, lag]]));
    expectWithinError(
      weak('covariance', bell({ dim: 2, U }), lag),
      exact([
        [1, lag],
        [1, 0],
      ]),
    );
  });

  test('is its closed form along an oblique lag of an anisotropic screen', () => {
    const expected = exact([
      [1, 2 * Math.cos(1)],
      [9, 2 * Math.sin(1)],
    ]);
    expectWithinError(weak('covariance', bell({ dim: 2, U, axialRatio: 3 }), 2, 1), expected);
  });

  test('is half the variance at the correlation length', () => {
    const { value } = weak('correlation-length', bell({ U }));
    expect(exact([[1, value]]) / exact([[1, 0]])).toBeCloseTo(0.5, 8);
  });
});

test('the error of the weak covariance covers a sharp inner scale far beyond the inverse lag', () => {
  const [muInner, lag] = [500, 2];
  const { value, error } = weak('covariance', { U, p1: 0, p2: 2, mu0: muInner - 1e-6, muInner }, lag);
  // P is flat, and the Fresnel integral is complete to 1/1000.
  const oscillation = Math.sqrt(Math.PI / 4) * Math.cos((lag * lag) / 4 - Math.PI / 4);
  const exact = ((2 * U) / Math.PI) * (Math.sin(muInner * lag) / lag - oscillation);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
});
