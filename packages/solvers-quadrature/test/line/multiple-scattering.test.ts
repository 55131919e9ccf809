import { Budget, WorkLimitError } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { defineModel, gaussianInnerScale, phaseSpectrum, powerLaw, vonKarman } from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { quadratureSolver } from '../../src';
import { multipleScattering } from '../../src/line/spectrum/multiple-scattering';
import { expectWithinError } from './expect';

const context = (tolerance = 1e-6) => ({ tolerance, budget: new Budget() });
const solve = (screen, mu, tolerance) =>
  quadratureSolver.solve({ quantity: 'spectrum', screen, at: [mu] }, context(tolerance))[0];

/** The lowest order in U beyond an inner scale, 2π w∗…∗w/n!, for the fewest scatterings n that reach μ. */
function lowestOrder(screen, mu) {
  const { breaks } = screen.shape;
  const inner = breaks.at(-1);
  const rate = (chi) => (2 / Math.PI) * phaseSpectrum(screen, chi) * Math.sin((mu * chi) / 2) ** 2;
  const reach = (scatterings, target) => {
    if (scatterings === 1) return rate(target);
    const from = target - (scatterings - 1) * inner;
    const kinks = breaks.flatMap((at) => [at, target - at]).filter((at) => at > from && at < inner);
    const edges = [from, ...kinks.sort((a, b) => a - b), inner];
    return integrate((chi) => rate(chi) * reach(scatterings - 1, target - chi), edges).re / scatterings;
  };
  return 2 * Math.PI * reach(Math.ceil(mu / inner), mu);
}

describe('beyond a sharp inner scale', () => {
  it.each([
    [{ U: 1e-12, p: 2.5, muInner: 3 }, 4.1],
    [{ U: 1e-12, p: 2.5, muInner: 3 }, 7.7],
    [{ U: 1e-14, p: 1.5, muInner: 2 }, 7.1],
    [{ U: 1e-14, p: 3, muOuter: 1, muInner: 40 }, 79],
    [{ U: 7.2446e-8, p1: 4.1957, p2: 3.001, mu0: 0.011655, muInner: 0.011657 }, 0.01515],
    [{ U: 1.0217e-8, p1: 1.6818, p2: 1.1, mu0: 0.00275, muInner: 0.0027583 }, 0.0027585],
  ])('weak scatter is the lowest order that gets there, for %o at μ = %f', (options, mu) => {
    const screen = powerLaw(options);
    expectWithinError(solve(screen, mu), lowestOrder(screen, mu), 1e-8);
  });

  it.each([
    [{ U: 321.544297, p: 4.19787735, muOuter: 0.136845321, muInner: 0.136923476 }, 0.238100475],
    [{ U: 1, p: 2.5, muInner: 10 }, 21.3],
    [{ U: 1, p: 2.5, muInner: 0.5 }, 2.2],
  ])('the series agrees with the real axis where both hold, for %o at μ = %f', (options, mu) => {
    const screen = powerLaw(options);
    const truth = solve(screen, mu, 1e-7);
    expectWithinError(multipleScattering(screen, mu, truth.value, 0, context()), truth.value, 1e-7);
  });

  it.each([
    [{ U: 1.68320821, p: 2.18307405, muInner: 66.6954828 }, 2601.38364],
    [{ U: 0.135644665, p1: 0, p2: 1.98186446, mu0: 1.04962056, muInner: 1.04962412 }, 39.9082702],
    [{ U: 1.12505246e-8, p: 4.94774413, muInner: 0.483196601 }, 0.487408796],
    [{ U: 1.846, p1: 4.073, p2: 3.163, mu0: 0.366, muInner: 3.499 }, 55.11],
    [{ U: 2789300, p1: 2.7702, p2: 3, mu0: 281.09, muInner: 417.26 }, 70000],
  ])('the error covers a tighter solve, for %o at μ = %f', (options, mu) => {
    const tight = solve(powerLaw(options), mu, 1e-9);
    expect(tight.value).toBeGreaterThan(0);
    expectWithinError(solve(powerLaw(options), mu), tight.value, 1e-9);
  });

  it('stops at a work limit', () => {
    const limited = { tolerance: 1e-6, budget: new Budget({ maxEvaluations: 50 }) };
    const screen = powerLaw({ U: 1e-12, p: 2.5, muInner: 3 });
    expect(() => multipleScattering(screen, 7.7, 1e-30, 0, limited)).toThrow(WorkLimitError);
  });
});

describe('at a steep slope', () => {
  it.each([
    ['a Fresnel null', 1e-8, 4.95, Math.sqrt(10 * Math.PI)],
    ['the end of the Gaussian core', 0.03, 4.9, 14],
    ['a far tail', 1e-6, 4.5, 800],
  ])('the series agrees with the contour route in %s', (_, U, p, mu) => {
    const screen = powerLaw({ U, p });
    const truth = solve(screen, mu, 1e-9).value;
    expectWithinError(multipleScattering(screen, mu, truth, 0, context()), truth, 1e-8);
  });

  it('a screen with a distant break converges at a Fresnel null', () => {
    const mu = Math.sqrt(10 * Math.PI);
    const twoComponents = powerLaw({ U: 1e-8, p1: 4.95, p2: 4.9, mu0: 1000 });
    expectWithinError(solve(twoComponents, mu), solve(powerLaw({ U: 1e-8, p: 4.95 }), mu, 1e-9).value, 1e-8);
  });
});

describe('a model that is not made of power laws', () => {
  it('is declined, and promptly, if P never quite reaches its declared low slope', () => {
    const model = defineModel({ name: 'near', density: (mu) => mu ** -4.5, slopes: () => [4.49, 4.5] });
    expect(multipleScattering(model({ U: 1e-6 }), 800, 1e-19, 0, context()).error).toBe(Infinity);
  });

  it('is the sum over two scatterings far beyond a Gaussian inner scale, in faint scatter', () => {
    const screen = gaussianInnerScale({ U: 1e-12, p: 2, muOuter: 1, muInner: 0.3 });
    const mu = 2.6;
    const rate = (chi) =>
      (2 / Math.PI) * phaseSpectrum(screen, Math.abs(chi)) * Math.sin((mu * chi) / 2) ** 2;
    const twoScatterings = integrate((chi) => rate(chi) * rate(mu - chi), [-2, 0, 1, 2, 3, 5]).re / 2;
    expect(twoScatterings).toBeGreaterThan(10 * rate(mu));
    expectWithinError(solve(screen, mu), 2 * Math.PI * (rate(mu) + twoScatterings), 1e-8);
  });

  it('is 2P in the far tail of a very steep von Kármán spectrum, once the Fresnel oscillation is damped', () => {
    const screen = vonKarman({ U: 200, p: 8, muOuter: 1 });
    expectWithinError(solve(screen, 1e5), 2 * phaseSpectrum(screen, 1e5), 1e-7);
  });
});
