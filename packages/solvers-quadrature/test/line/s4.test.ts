import { Budget } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { phaseSpectrum, powerLaw } from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { plainKernels } from '../../src/kernels';
import { lineS4 } from '../../src/line/s4';

/** S4, which has to meet the tolerance within a number of evaluations. */
function converged(options, maxEvaluations, tolerance = 1e-6) {
  const budget = new Budget({ maxEvaluations });
  const estimate = lineS4(powerLaw(options), { tolerance, budget, kernels: plainKernels });
  expect(estimate.error / estimate.value).toBeLessThan(tolerance);
  return estimate;
}

function expectToCover({ value, error }, truth) {
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(error);
}

/** The weak-scatter S4 of a power law with an inner scale. Below μ = 0.01 the Fresnel filter is μ⁴. */
function weakS4(options) {
  const { U, p, muInner } = options;
  const screen = powerLaw(options);
  const f = (mu) => 4 * phaseSpectrum(screen, mu) * Math.sin(mu ** 2 / 2) ** 2;
  const rest = integrate(f, [0.01, 0.1, 1, muInner], { tolerance: 1e-12 }).re;
  return Math.sqrt(((U * 0.01 ** (5 - p)) / (5 - p) + rest) / Math.PI);
}

describe('S4 of a steep spectrum in weak scatter, where G dwarfs its integral', () => {
  it('resolves a ringing that is small enough to pass for rounding', () => {
    const options = { U: 3.494586848073e-4, p1: 4.3705363313714, p2: 3, mu0: 7.1394658331643 };
    // This is the integral of I over μ, which is good to 5e-8.
    expect(Math.abs(converged(options, 4e5, 2e-7).value / 0.015535983039 - 1)).toBeLessThan(5e-8);
  });

  it('does not magnify the rounding of the phases of its panels', () => {
    const options = { U: 1e-16, p: 4.46, muInner: 7.3 };
    const { value } = converged(options, 1e6, 5e-8);
    expect(Math.abs(value / weakS4(options) - 1)).toBeLessThan(5e-9);
  });
});

describe('S4 with a ringing tapered away early', () => {
  // Each value is from a table that keeps the ringing past all that it adds, and needs no correction.
  it.each([
    ['the resonance of an inner scale', { U: 0.43, p: 2, muOuter: 0.75, muInner: 19 }, 0.52002896423],
    ['the resonance of a kink', { U: 0.03, p1: 0, p2: 2, mu0: 20.3 }, 0.73100413934],
    ['the mean square in strong scatter', { U: 1e4, p: 1.05, muInner: 1 }, 1.04234834769],
  ])('adds back %s', (_, options, truth) => {
    expectToCover(converged(options, 3e5), truth);
  });

  it('costs no more for a distant inner scale beside a kink', () => {
    converged({ U: 163778.85, p1: 3.011, p2: 1.74, mu0: 660.26, muInner: 668 }, 3e5);
  });

  it.each([
    { U: 16811.4, p: 1.05, muOuter: 5.98301, muInner: 5.98467 },
    { U: 125.021, p1: 3, p2: 2, mu0: 9.89989, muOuter: 0.0502908, muInner: 289.049 },
  ])('takes no beat near an axis for a resonance, for %o', (options) => {
    converged(options, 3e5);
  });
});

it('keeps the resonance of an outer scale near saturation, where the cusp of γ carries it', () => {
  const options = {
    U: 13114.405482,
    p1: 4.2386886,
    p2: 4.9317516,
    mu0: 11.2088475836,
    muOuter: 11.2086356546,
    muInner: 268.37,
  };
  expectToCover(converged(options, 2e6), converged(options, 5e6, 1e-7).value);
});
