import { Budget, meetsTolerance, WorkLimitError } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { gamma } from '@screen/special-functions';
import { defineModel, powerLaw, vonKarman } from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { referenceRows } from '../../../../tooling/reference';
import { quadratureSolver } from '../../src';
import { highTailCosine, lowTailCosine } from '../../src/correlation/far-ends/power-tail';
import { weakLineCovariance, weakPlaneCovariance, weakScanSpectrum } from './weak-limit';

const FAINT = 1e-12;

/** Estimates that are seen to meet the tolerance. */
function solve(quantity, screen, { tolerance = 1e-6, ...rest } = {}) {
  const estimates = quadratureSolver.solve(
    { quantity, screen, ...rest },
    { tolerance, budget: new Budget() },
  );
  for (const estimate of estimates)
    expect(meetsTolerance(estimate, tolerance), JSON.stringify(estimate)).toBe(true);
  return estimates;
}

function expectWithinErrors(estimates, expected) {
  estimates.forEach(({ value, error }, i) => {
    expect(Math.abs(value - expected[i]), `point ${i}`).toBeLessThanOrEqual(error);
  });
}

function expectVarianceOfS4(screen, tolerance) {
  const [s4] = solve('s4', screen, { tolerance: tolerance / 10 });
  const [{ value, error }] = solve('covariance', screen, { at: [0], tolerance });
  expect(Math.abs(value - s4.value ** 2)).toBeLessThanOrEqual(error + 2 * s4.value * s4.error);
}

describe('the covariance of a line', () => {
  it.each([1.1, 1.8, 2.67, 3.5, 4.9])('is the weak series at p = %d, long tails included', (p) => {
    const at = [0, 1e-6, 0.3, 1, 2.5, 7];
    const expected = at.map((lag) => FAINT * weakLineCovariance(p - 1, lag));
    expectWithinErrors(solve('covariance', powerLaw({ U: FAINT, p }), { at }), expected);
  });

  it.each([30, 60])('has the chirp of the Fresnel oscillation at a lag of %d', (lag) => {
    const P = (mu) => (mu * mu + 25) ** -1.5;
    const smooth = integrate(P, [0, 5, Infinity], { frequency: lag, absolute: 1e-14 }).re;
    // Beyond μ = 200 the oscillation adds less than P/μ.
    const edges = Array.from({ length: 4001 }, (_, i) => Math.sqrt(10 * i));
    const oscillation = integrate((mu) => P(mu) * Math.cos(mu * mu), edges, {
      frequency: lag,
      maxPanels: 4500,
    }).re;
    const estimates = solve('covariance', vonKarman({ U: FAINT, p: 3, muOuter: 5 }), { at: [lag] });
    expectWithinErrors(estimates, [(2 * FAINT * (smooth - oscillation)) / Math.PI]);
    expect(Math.abs(estimates[0].value)).toBeGreaterThan(100 * estimates[0].error);
  });

  it.each([
    { U: 1, p: 1.05 },
    { U: 1000, p: 3 },
    { U: 1e12, p: 3.7 },
    { U: 10, p: 4.95 },
    { U: 300, p: 1.053 },
    { U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 },
    { U: 0.05, p1: 2.3, p2: 4, mu0: 40, muOuter: 0.1 },
    { U: 30, p: 2.5, muInner: 3 },
  ])('is S4² at lag 0 for %j', (options) => {
    expectVarianceOfS4(powerLaw(options), 1e-6);
  });

  it('is right, or owns up, for a spectrum with a narrow line', () => {
    const density = (mu) => (1 + mu * mu) ** -2 + 1e3 * Math.exp(-(((mu - 0.1) / 0.002) ** 2));
    const screen = defineModel({ name: 'line', density, slopes: () => [0, 4] })({ U: FAINT });
    const problem = { quantity: 'covariance', screen, at: [0] };
    const [{ value, error }] = quadratureSolver.solve(problem, { tolerance: 1e-4, budget: new Budget() });
    const [s4] = solve('s4', screen, { tolerance: 1e-4 });
    expect(Math.abs(value - s4.value ** 2)).toBeLessThanOrEqual(error + 2 * s4.value * s4.error);
  });

  it("finds the part of a user's spectrum that lies beyond a deep valley", () => {
    const variance = (height) => {
      const hump = (x) => height * x ** 4 * (1 + x * x) ** -5;
      const model = defineModel({
        name: 'humps',
        density: (mu) => (1 + mu * mu) ** -3 + hump(mu / 1e5),
        slopes: () => [0, 6],
      });
      return solve('covariance', model({ U: FAINT }), { at: [0] })[0];
    };
    const [both, one] = [variance(1e-6), variance(0)];
    // There I = 2P, and the integral of x⁴/(1 + x²)⁵ is 3π/256.
    expectWithinErrors(
      [{ value: both.value - one.value, error: both.error + one.error }],
      [(0.6 * FAINT) / 256],
    );
  });
});

describe('the correlation length', () => {
  it('is that of Carrano and Rino (2016)', () => {
    for (const { screen, columns, label } of referenceRows('carrano-rino-2016')) {
      const [{ value }] = solve('correlation-length', screen, { tolerance: 1e-4 });
      expect(Math.abs(value - columns.expected_correlation_length), label).toBeLessThan(1e-3);
    }
  });

  it('solves D = ln 2 in saturated scatter, where D = U r for p = 2', () => {
    expectWithinErrors(solve('correlation-length', powerLaw({ U: 1e10, p: 2 })), [Math.LN2 / 1e10]);
  });

  it('is where the correlation, which starts at 1, first falls to 1/2', () => {
    const screen = powerLaw({ U: 0.01, p: 3, muOuter: 2, muInner: 3 });
    const [{ value }] = solve('correlation-length', screen, { tolerance: 1e-4 });
    const at = Array.from({ length: 21 }, (_, i) => (value * i) / 20);
    const values = solve('correlation', screen, { at, tolerance: 1e-4 }).map((estimate) => estimate.value);
    expect(values[0]).toBe(1);
    expect(values[20]).toBeCloseTo(0.5, 4);
    expect(Math.min(...values)).toBe(values[20]);
  });

  it('is a fifth longer at 1/e than at 1/2', () => {
    const screen = powerLaw({ U: 0.75, p1: 2.6, p2: 3.7, mu0: 0.6 });
    const length = (level) => solve('correlation-length', screen, { level, tolerance: 1e-5 })[0].value;
    expect(length(undefined)).toBeCloseTo(0.6505, 4);
    expect(length(1 / Math.E)).toBeCloseTo(0.7715, 4);
  });

  it.each([1e-3, 0.9, 0.999])('is where the correlation falls to a level of %d', (level) => {
    const screen = powerLaw({ U: 2, p: 2.8 });
    const [{ value }] = solve('correlation-length', screen, { level, tolerance: 1e-4 });
    expect(solve('correlation', screen, { at: [value] })[0].value).toBeCloseTo(level, 5);
  });

  it('is marked as unknown where it lies beyond double precision', () => {
    const problem = { quantity: 'correlation-length', screen: powerLaw({ U: 1e16, p: 1.05 }) };
    const [{ value, error }] = quadratureSolver.solve(problem, { tolerance: 1e-6, budget: new Budget() });
    expect(error).toBeGreaterThanOrEqual(value);
  });

  it('stops at the work limit', () => {
    const problem = { quantity: 'correlation-length', screen: powerLaw({ U: 1, p: 3 }) };
    const budget = new Budget({ maxEvaluations: 1000 });
    expect(() => quadratureSolver.solve(problem, { tolerance: 1e-6, budget })).toThrow(WorkLimitError);
  });
});

describe('a plane', { timeout: 120_000 }, () => {
  const CASES = [
    { p: 11 / 3, form: { xx: 1, xy: 0, yy: 1 }, direction: 0, tolerance: 1e-6 },
    { p: 3.4, form: { xx: 5, xy: 2, yy: 3 }, direction: 1, tolerance: 1e-4 },
  ];

  it.each(CASES)('has the weak covariance for %j', ({ p, form, direction, tolerance }) => {
    const at = [0, 0.3, 1, 4];
    const estimates = solve('covariance', powerLaw({ dim: 2, U: FAINT, p, form }), {
      at,
      direction,
      tolerance,
    });
    expectWithinErrors(
      estimates,
      at.map((lag) => FAINT * weakPlaneCovariance(p, form, direction, lag)),
    );
  });

  it.each([...CASES, { p: 4.26, form: { xx: 1, xy: 0, yy: 2500 }, direction: 0.6, tolerance: 1e-4 }])(
    'has the weak scan spectrum for %j',
    ({ p, form, direction, tolerance }) => {
      const at = [0.01, 1, 2.5, 10, 20, 1e4];
      const estimates = solve('scan-spectrum', powerLaw({ dim: 2, U: FAINT, p, form }), {
        at,
        direction,
        tolerance,
      });
      expectWithinErrors(
        estimates,
        at.map((k) => FAINT * weakScanSpectrum(p, form, direction, k)),
      );
    },
  );

  it('has S4² at lag 0 in strong scatter with a break', () => {
    expectVarianceOfS4(powerLaw({ dim: 2, U: 20, p1: 3.2, p2: 4.8, mu0: 0.7 }), 1e-4);
  });

  it('with very long irregularities has the correlation length of a line, stretched by an oblique scan', () => {
    const line = powerLaw({ U: (30 * gamma(1.5)) / (2 * Math.sqrt(Math.PI) * gamma(2)), p: 3 });
    const plane = powerLaw({ dim: 2, U: 30, p: 4, axialRatio: 1000 });
    const [{ value }] = solve('correlation-length', plane, { direction: Math.PI / 3, tolerance: 1e-3 });
    expect(value / solve('correlation-length', line)[0].value).toBeCloseTo(2, 2);
  });
});

describe('the cosine transform of a power-law tail', () => {
  it.each([0.1, 9.9, 10.1, 300])('is the integral at z = %d', (z) => {
    const high = integrate((y) => 0.3 * y ** -1.3, [1, Infinity], { frequency: z }).re;
    expect(highTailCosine(0.3, z)).toBeCloseTo(high, 10);
    expect(lowTailCosine(1, z)).toBeCloseTo(Math.sin(z) / z, 10);
    expect(lowTailCosine(0.5, z)).toBeCloseTo(integrate((u) => Math.cos(z * u * u), [0, 1]).re, 10);
  });
});
