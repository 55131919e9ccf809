import { Budget } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { erfc } from '@screen/special-functions';
import { singleSlope } from '@screen/structure';
import fc from 'fast-check';
import { describe, it } from 'vitest';
import { referenceRows } from '../../../../tooling/reference';
import { plainKernels } from '../../src/kernels';
import { PowerLawSpectrum } from '../../src/power-law/spectrum';
import { FRESNEL_SPLIT } from '../../src/route';
import { alphas, decades, expectClose, expectHonest, solve } from './solve';

const prepare = (U, p, tolerance) =>
  new PowerLawSpectrum(U, p, { tolerance, budget: new Budget(), kernels: plainKernels });

/** For p = 2, γ = U·min(|η|, μ), and the transform is elementary. */
function brownian(U, mu) {
  const damping = Math.exp(-U * mu);
  const bracket = 1 - damping * (Math.cos(mu * mu) + (U / mu) * Math.sin(mu * mu));
  return (2 * U * bracket) / (U * U + mu * mu);
}

describe('the spectrum of a single power law', () => {
  it('meets every single-law row of spectrum-1d', () => {
    for (const { columns, screen } of referenceRows('spectrum-1d')) {
      if (singleSlope(screen) === undefined) continue;
      expectClose(solve({ U: columns.U, p: columns.p1, mu: columns.mu }, 1e-9).value, columns.expected, 1e-8);
    }
  });

  it('has the closed form at p = 2', () => {
    for (const U of [0.01, 1, 30, 1e6]) {
      for (const mu of [0.125, 1, 3, 3.5, 12, 1024, 2 ** 20]) {
        expectClose(solve({ U, p: 2, mu }, 1e-11).value, brownian(U, mu), 1e-11);
      }
    }
  });

  it('keeps the phase of the ripple where μ² is rounded', () => {
    const [U, whole, part] = [1e-8, 2 ** 20, 2 ** -15 + 2 ** -30];
    const [major, minor] = [whole * whole, 2 * whole * part + part * part];
    const cosine = Math.cos(major) * Math.cos(minor) - Math.sin(major) * Math.sin(minor);
    const mu = whole + part + 2 ** -32;
    const turn = 2 * (whole + part) * 2 ** -32;
    const sine = Math.sin(major) * Math.cos(minor) + Math.cos(major) * Math.sin(minor);
    const ripple = Math.exp(-U * mu) * (cosine * Math.cos(turn) - sine * Math.sin(turn));
    expectClose(solve({ U, p: 2, mu }, 1e-9).value, (2 * U * (1 - ripple)) / mu ** 2, 1e-8);
  });

  it('loses no digits beside p = 3', () => {
    for (const mu of [1e-4, 2, 1e4]) {
      const at = (offset) => solve({ U: 3, p: 3 + offset, mu }, 1e-11).value;
      for (const offset of [1e-14, 1e-8]) expectClose((at(offset) + at(-offset)) / 2, at(0), 2e-11);
    }
  });

  it('keeps its relative accuracy in both far tails', () => {
    for (const p of [1.5, 3, 3.05, 4, 4.95]) {
      expectClose(solve({ U: 1e-12, p, mu: 1e30 }, 1e-9).value, 2e-12 * 1e30 ** -p, 1e-9);
    }
    expectClose(solve({ U: 1e-8, p: 4.95, mu: 1e6 }).value, 2e-8 * 1e6 ** -4.95, 1e-4);
    for (const p of [2.2, 3, 4])
      expectClose(solve({ U: 10, p, mu: 1e-70 }, 1e-9).value, 10 * 1e-70 ** (4 - p), 1e-9);
  });

  it('is second order in U at small μ for shallow slopes, not rounding noise', () => {
    const at = (mu) => solve({ U: 1e-3, p: 1.5, mu }, 1e-9).value;
    expectClose(at(1e-30) / at(1e-25), 1e-5 ** 2, 1e-8);
  });

  it('is honest over the whole domain', () => {
    const wavenumbers = fc.oneof(decades(-6, 6), decades(-1, 2));
    const tolerances = fc.constantFrom(1e-3, 1e-6);
    const property = fc.property(
      alphas,
      decades(-8, 12),
      wavenumbers,
      tolerances,
      (alpha, U, mu, tolerance) => expectHonest({ U, p: 1 + alpha, mu }, tolerance),
    );
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });

  it.each([
    ['the remainder beside the Gaussian starts below the floor', { U: 0.016, p: 4.94547, mu: 21.488 }, 1e-3],
    ['the Gaussian outgrows a steep ray', { U: 0.2413, p: 3.20522, mu: 5.0737 }, 1e-9],
    ['a shallow ray leaves its valley', { U: 0.1186, p: 4, mu: 5.5825 }, 1e-11],
    ['every ray leaves its valley', { U: 0.025, p: 4.65, mu: 3.47 }, 1e-6],
    ['the spectrum is 1e-240', { U: 1e12, p: 1.05, mu: 1 }, 1e-9],
    ['μ is a Fresnel null', { U: 1e-8, p: 3, mu: Math.sqrt(4 * Math.PI) }, 1e-8],
    ['μ is a far Fresnel null', { U: 1e-8, p: 1.15, mu: Math.sqrt(200 * Math.PI) }, 1e-7],
  ])('is honest where %s', (_, question, tolerance) => expectHonest(question, tolerance));

  it('splits into a smooth part and a ripple that add up to it', () => {
    const spectrum = prepare(0.003, 2.5, 1e-10);
    const { smooth, re, im } = spectrum.split(FRESNEL_SPLIT);
    const phase = FRESNEL_SPLIT ** 2;
    expectClose(
      smooth + re * Math.cos(phase) - im * Math.sin(phase),
      spectrum.value(FRESNEL_SPLIT).value,
      1e-9,
    );
    expectClose(spectrum.split(FRESNEL_SPLIT + 0.1).re, re, 0.05);
  });

  it.each([
    [0.01, 1.6],
    [30, 2.5],
    [0.3, 3],
    [5, 3.8],
    [1e4, 4.5],
  ])('integrates to S4² for U = %d, p = %d', (U, p) => {
    const spectrum = prepare(U, p, 1e-9);
    // Fading the ripple out over many of its periods leaves its integral as it is.
    const faded = (mu) => {
      if (mu < FRESNEL_SPLIT) return spectrum.value(mu).value;
      const { smooth } = spectrum.split(mu);
      return mu > 19 ? smooth : smooth + ((spectrum.value(mu).value - smooth) * erfc(3 * (mu - 17))) / 2;
    };
    const edges = [-100, -30, -10, -3, 0, 1, 2, 2.5, Math.log(19), 5, 10, 20, 30, 60];
    const { re } = integrate((x) => Math.exp(x) * faded(Math.exp(x)), edges, { tolerance: 1e-8 });
    expectClose(re / Math.PI, solve({ U, p }, 1e-9).value ** 2, 1e-8);
  });
});
