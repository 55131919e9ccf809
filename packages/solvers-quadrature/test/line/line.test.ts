import { Budget } from '@screen/core';
import { integrate } from '@screen/quadrature';
import {
  defineModel,
  gamma,
  gaussianInnerScale,
  phaseSpectrum,
  powerLaw,
  tabulated,
  vonKarman,
  withStrength,
} from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { referenceRows } from '../../../../tooling/reference';
import { quadratureSolver } from '../../src';
import { halfFresnelPhase } from '../../src/fresnel-phase';
import { plainKernels } from '../../src/kernels';
import { lineS4 } from '../../src/line/s4';
import { LineSpectrum } from '../../src/line/spectrum';
import { expectWithinError } from './expect';

const context = (tolerance = 1e-6) => ({ tolerance, budget: new Budget(), kernels: plainKernels });
const spectrum = (screen, mu, tolerance) => new LineSpectrum(screen, context(tolerance)).value(mu);
const s4 = (screen, tolerance) => lineS4(screen, context(tolerance));

const opaqueScreens = new Map();

/** The same spectrum, known only by its values and end slopes. Rows that differ in U share its table. */
function opaque({ U, shape }) {
  const key = JSON.stringify(shape.segments);
  const slopes = () => [shape.lowSlope, shape.highSlope];
  if (!opaqueScreens.has(key))
    opaqueScreens.set(key, defineModel({ name: key, density: shape.density, slopes })({ U }));
  return withStrength(opaqueScreens.get(key), U);
}

describe('a power law given as an opaque function', () => {
  it.each([...referenceRows('s4-1d-single'), ...referenceRows('s4-1d-piecewise')])(
    'has the S4 of $label',
    (row) => {
      expectWithinError(s4(opaque(row.screen)), row.columns.expected, 1e-8);
    },
  );

  it.each(referenceRows('spectrum-1d'))('has the spectrum of $label', ({ screen, columns }) => {
    expectWithinError(spectrum(opaque(screen), columns.mu), columns.expected, 1e-7);
  });
});

describe('the spectrum on the real axis', () => {
  it.each([
    [2.68e-4, 4.95, 158800],
    [7.479, 4.202, 122500],
    [1, 1.5, 200],
    [1e12, 1.05, 3],
    [1e-8, 3, 1e6],
    [1e-8, 1.05, 1e-6],
  ])('agrees with the contour route at U = %f, p = %f, μ = %f', (U, p, mu) => {
    const screen = powerLaw({ U, p });
    const [truth] = quadratureSolver.solve({ quantity: 'spectrum', screen, at: [mu] }, context(1e-10));
    expectWithinError(spectrum(screen, mu), truth.value, 1e-10);
  });

  it.each([0.02, 0.5, 0.9999, 1, 1.003, 2, 9.9, 10.1, 40])(
    'is the weak-scatter spectrum at μ = %f μ₀',
    (ratio) => {
      for (const mu0 of [0.01, 1.7, 230]) {
        const screen = powerLaw({ U: 1e-16, p1: 2.2, p2: 3.4, mu0 });
        const mu = ratio * mu0;
        expectWithinError(
          spectrum(screen, mu),
          4 * phaseSpectrum(screen, mu) * Math.sin(mu ** 2 / 2) ** 2,
          1e-7,
        );
      }
    },
  );

  it.each([
    [{ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55, muOuter: 0.3 }, 0.55],
    [{ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55, muOuter: 0.3 }, 1.1],
    [{ U: 0.5, p: 2, muOuter: 1, muInner: 3 }, 4.4],
    [{ U: 0.196, p: 3.756, muOuter: 0.23, muInner: 0.6537 }, 0.88],
    [{ U: 506900, p1: 1.05, p2: 3.673, mu0: 0.008164, muOuter: 0.004882 }, 1.218e-6],
  ])('is the plain integral for %o at μ = %f', (options, mu) => {
    // With an outer scale γ levels off, and all beyond its first order can be summed by brute force.
    const screen = powerLaw(options);
    const level = gamma(screen, 1e11, mu);
    const reach = 2000 / options.muOuter;
    const f = (eta) => {
      const u = level - gamma(screen, eta, mu);
      return (Math.expm1(u) - u) * Math.cos(mu * eta) * Math.exp(-((eta / reach) ** 8));
    };
    const edges = [mu, ...Array.from({ length: 1601 }, (_, i) => (i * reach) / 1000)].sort((a, b) => a - b);
    const first = 4 * phaseSpectrum(screen, mu) * Math.sin(mu ** 2 / 2) ** 2;
    const truth =
      Math.exp(-level) * (first + 2 * integrate(f, edges, { tolerance: 1e-9, maxPanels: 4000 }).re);
    expectWithinError(spectrum(screen, mu), truth, 1e-7);
  });

  it.each([
    [{ U: 0.233, p1: 1.05, p2: 4, mu0: 71.97 }, 916.8978],
    [{ U: 0.02003, p1: 2, p2: 3, mu0: 14.83 }, 123.4],
    [{ U: 0.02778, p1: 3.982, p2: 2.01, mu0: 93 }, 15.36],
    [{ U: 0.0095, p1: 4.9, p2: 1.814, mu0: 0.001695 }, 0.00169500276],
    [{ U: 0.006484, p1: 4, p2: 2.384, mu0: 4.6, muOuter: 0.435 }, 8.843],
    [{ U: 62.12, p1: 3.604, p2: 4.843, mu0: 70.1, muOuter: 3.086 }, 75.411477],
    [{ U: 186988080172, p1: 4, p2: 1.05074, mu0: 0.0045 }, 0.0045],
    [{ U: 4.298e-6, p: 2.0469, muOuter: 0.034025, muInner: 2.65034 }, 5.0132565492620005],
    [{ U: 0.01157, p1: 3.169, p2: 1.946, mu0: 0.5301, muOuter: 0.01027, muInner: 65.26 }, 61.2],
    [{ U: 4.482e10, p1: 3.001, p2: 4.755, mu0: 0.001629, muInner: 0.009997 }, 2.48e-4],
    [{ U: 0.240471476, p1: 3, p2: 4.391908452, mu0: 0.2466614867 }, 28.06505694],
    [{ U: 1637, p1: 2.278, p2: 4.791, mu0: 0.01364 }, 84180],
  ])('does not depend on how far ringing is resolved, for %o at μ = %f', (options, mu) => {
    const further = new LineSpectrum(powerLaw(options), context(1e-8), 150).value(mu);
    expectWithinError(spectrum(powerLaw(options), mu), further.value, 1e-7);
  });

  it('gives an absolute error, and no sign of convergence, a hair beyond an inner scale in faint scatter', () => {
    const { value, error } = spectrum(powerLaw({ U: 3e-8, p: 1.86, muInner: 61.2 }), 61.2000001);
    expect(value).toBeGreaterThanOrEqual(0);
    expect(error).toBeGreaterThan(1e-6 * value);
    expect(error).toBeLessThan(1e-18);
  });

  it('is exactly 0 beyond an inner scale only where it has underflowed', () => {
    const solve = (U) =>
      quadratureSolver.solve(
        { quantity: 'spectrum', screen: powerLaw({ U, p: 1.5, muInner: 50 }), at: [2e4] },
        context(),
      )[0];
    expect(solve(1)).toEqual({ value: 0, error: 0 });
    expect(solve(1e6).value).toBeGreaterThan(1e-6);
  });

  it.each([1e-6, 1e-9])('keeps to its saddle point deep in the core, at tolerance %f', (tolerance) => {
    // 2.369854e-11 is a trapezoid sum, with γ from its defining integral; it is good to 1e-16.
    const screen = powerLaw({ U: 1.0239406884, p: 3.6935332833, muInner: 0.7280731853 });
    expectWithinError(spectrum(screen, 21.7078406759, tolerance), 2.369854e-11, 5e-6);
  });

  it('does without a Gaussian core whose sum overflows', () => {
    const options = {
      U: 0.1934052,
      p1: 4.8638187,
      p2: 1.05,
      mu0: 3.01755,
      muOuter: 3.0173748,
      muInner: 55.566165,
    };
    const further = new LineSpectrum(powerLaw(options), context(1e-7), 150).value(55.592646);
    expect(further.value).toBeGreaterThan(0);
    expectWithinError(spectrum(powerLaw(options), 55.592646), further.value, 1e-7);
  });

  it('owns up to the rounding of its phase exactly at a distant inner scale', () => {
    const mu = 45160.05665941384;
    const screen = powerLaw({ U: 1e-9, p: 4, muOuter: 295.4, muInner: mu });
    const { value, error } = spectrum(screen, mu);
    expect(Math.abs(value - 4 * phaseSpectrum(screen, mu) * halfFresnelPhase(mu).sin ** 2)).toBeLessThan(
      error,
    );
    expect(error / value).toBeLessThan(1e-3);
  });

  it.each([16, 45, 700])('splits off a Fresnel oscillation that adds up to the value at μ = %f', (mu) => {
    const evaluator = new LineSpectrum(powerLaw({ U: 1e-3, p1: 1.8, p2: 2.6, mu0: 6 }), context());
    const { smooth, re, im } = evaluator.split(mu);
    expectWithinError(evaluator.value(mu), smooth + re * Math.cos(mu * mu) - im * Math.sin(mu * mu), 1e-6);
  });
});

describe('S4 on a line', () => {
  it('is 1 in saturated scatter, with the transition far out in μ', () => {
    const { value, error } = s4(
      powerLaw({ U: 4.572635e11, p1: 1.782069, p2: 1.913888, mu0: 0.001842175 }),
      1e-9,
    );
    expect(Math.abs(value - 1)).toBeLessThanOrEqual(error);
  });

  it('keeps the mean square of the ringing of an inner scale', () => {
    // 1.14487177875 is the integral of I.
    expectWithinError(s4(powerLaw({ U: 30, p: 2.5, muInner: 3 })), Math.sqrt(1.14487177875), 1e-10);
  });

  it.each([
    { U: 15973601256, p1: 1.059, p2: 2.4137, mu0: 0.015419, muOuter: 0.015245, muInner: 0.015435 },
    { U: 1.11558e-4, p1: 1.051148, p2: 1.05, mu0: 308.63 },
    { U: 2.074e-5, p1: 0.00726666, p2: 1.840529282, mu0: 76.772506982 },
    { U: 1, p: 1.5, muInner: 50 },
    { U: 972194129.75, p: 1.05417, muOuter: 0.229504, muInner: 0.240275 },
    { U: 22.3484229671848, p: 4.944762594453708, muOuter: 0.4626920940205387, muInner: 0.49503880609730416 },
  ])('is within its error of a tighter solve for %o', (options) => {
    expectWithinError(s4(powerLaw(options)), s4(powerLaw(options), 2e-8).value, 2e-8);
  });

  it('counts a resonance once where a neighbouring break has it resolved', () => {
    const screen = powerLaw({ U: 2.37e-8, p: 3, muOuter: 16.185, muInner: 16.711 });
    const f = (mu) => (4 * phaseSpectrum(screen, mu) * Math.sin(mu ** 2 / 2) ** 2) / Math.PI;
    expectWithinError(s4(screen), Math.sqrt(integrate(f, [0, 16.185, 16.711]).re), 1e-9);
  });

  it.each([2, 7, 25, 60])(
    'is the weak-scatter integral with an inner scale at %f, which resonates',
    (muInner) => {
      const screen = powerLaw({ U: 1e-10, p: 1.5, muInner });
      const f = (mu) => (4 * phaseSpectrum(screen, mu) * Math.sin(mu ** 2 / 2) ** 2) / Math.PI;
      expectWithinError(s4(screen), Math.sqrt(integrate(f, [0, 1, muInner], { tolerance: 1e-11 }).re), 1e-9);
    },
  );
});

describe('the shipped models', () => {
  const mu = Array.from({ length: 41 }, (_, i) => 10 ** (i / 5 - 4));
  const table = tabulated({ mu, P: mu.map((x) => (x * x + 0.04) ** -1.5) });

  it.each([
    vonKarman({ U: 1e-10, p: 3, muOuter: 0.2 }),
    gaussianInnerScale({ U: 1e-10, p: 8 / 3, muInner: 4 }),
    table({ U: 1e-10 }),
  ])('$shape.model has its weak-scatter S4 and spectrum', (screen) => {
    const weak = (x) => 4 * phaseSpectrum(screen, x) * Math.sin(x ** 2 / 2) ** 2;
    const near = integrate(weak, [0, 1, 10], { tolerance: 1e-11 }).re;
    const mean = integrate((t) => (2 * phaseSpectrum(screen, 10 / t) * 10) / t ** 2, [0, 1]).re;
    const chirp = integrate((w) => phaseSpectrum(screen, w ** 0.5) / w ** 0.5, [100, Infinity], {
      frequency: 1,
    }).re;
    expectWithinError(s4(screen), Math.sqrt((near + mean - chirp) / Math.PI), 1e-8);
    for (const x of [0.1, 1.3, 6]) expectWithinError(spectrum(screen, x), weak(x), 1e-7);
  });
});
