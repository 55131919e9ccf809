import { Budget } from '@screen/core';
import { gaussLegendre } from '@screen/quadrature';
import { weakSolver } from '@screen/solvers-asymptotic';
import { wasmSolver } from '@screen/solvers-wasm';
import { besselJ0, besselJ1 } from '@screen/special-functions';
import { powerLaw } from '@screen/structure';
import { AveragingFilter } from '@screen/structure/internal';
import { describe, expect, it } from 'vitest';
import { filteredTransform } from '../../src/correlation/filtered/covariance';
import { plainKernels } from '../../src/kernels';

const solve = (problem, tolerance = 1e-4, solver = wasmSolver) =>
  solver.solve(problem, { tolerance, budget: new Budget() });

/** The nodes and weights of Gauss's rule on panels that narrow towards 0. */
function rule(to, panels, power = 2) {
  const { nodes, weights } = gaussLegendre(12);
  return Array.from({ length: panels }, (_, panel) => {
    const [a, b] = [panel, panel + 1].map((edge) => to * (edge / panels) ** power);
    return Array.from(nodes, (x, i) => [(a + b + x * (b - a)) / 2, (weights[i] * (b - a)) / 2]);
  }).flat();
}

const sum = (f, nodes) => nodes.reduce((total, [x, weight], i) => total + weight * f(x, i), 0);

/** Within its error, which is within the tolerance. */
function expectMet({ value, error, scale = value }, expected) {
  expect(error).toBeLessThan(1e-4 * scale);
  expect(Math.abs(value - expected)).toBeLessThan(error + 1e-6 * scale);
}

describe('in weak scatter behind a wide aperture', () => {
  const [U, aperture] = [1e-9, 20];
  const at = [0, 7, aperture, 35];
  const nodes = rule(25, 600);
  const disc = (mu) => (besselJ1((mu * aperture) / 2) / ((mu * aperture) / 4)) ** 2;
  const slit = (mu) => (Math.sin((mu * aperture) / 2) / ((mu * aperture) / 2)) ** 2;
  const weak = (mu, p) => 4 * U * mu ** -p * Math.sin((mu * mu) / 2) ** 2;
  const KOLMOGOROV = powerLaw({ dim: 2, U, p: 11 / 3 });
  const ofPlane = (lag) =>
    sum((mu) => weak(mu, 11 / 3) * disc(mu) * besselJ0(mu * lag) * mu, nodes) / (2 * Math.PI);
  const ofLine = (lag) => sum((mu) => weak(mu, 3) * slit(mu) * Math.cos(mu * lag), nodes) / Math.PI;

  it.each([
    ['a line', powerLaw({ U, p: 3 }), ofLine],
    ['a plane', KOLMOGOROV, ofPlane],
  ])('the covariance of %s is the direct integral, also at a lag of one diameter', (_, screen, direct) => {
    const problem = { quantity: 'covariance', screen, aperture, at };
    const [exact, limit] = [solve(problem), solve(problem, 1e-4, weakSolver)];
    at.forEach((lag, i) => {
      expectMet(exact[i], direct(lag));
      expect(Math.abs(limit[i].value - direct(lag))).toBeLessThan(limit[i].error);
    });
    expect(limit[0].error).toBeLessThan(1e-3 * limit[0].value);
  });

  it('the adaptive table gives a plane the same', () => {
    const problem = { quantity: 'covariance', screen: KOLMOGOROV, at };
    const read = (R) => at.map((lag) => ({ ...R.covariance(lag), scale: R.covariance(0).value }));
    const context = { tolerance: 1e-4, budget: new Budget(), kernels: plainKernels };
    const found = filteredTransform(problem, AveragingFilter.of(2, { aperture }), 1, read, context);
    for (const [i, lag] of at.entries()) expectMet(found[i], ofPlane(lag));
  });

  it('the scan spectrum is the direct integral, by product rules and from the table', () => {
    const wavenumbers = [0.2, 20];
    const found = solve({
      quantity: 'scan-spectrum',
      screen: KOLMOGOROV,
      aperture,
      sourceSize: 0.5,
      at: wavenumbers,
    });
    const filtered = (mu) => weak(mu, 11 / 3) * disc(mu) * Math.exp(-((0.5 * mu) ** 2) / (8 * Math.LN2));
    for (const [i, k] of wavenumbers.entries())
      expectMet(found[i], sum((s) => filtered(Math.hypot(k, s)), nodes) / Math.PI);
  });
});

describe('in strong scatter', () => {
  it('a slit averages the covariance of a point under a triangle', () => {
    const [screen, aperture] = [powerLaw({ U: 20, p1: 2.4, p2: 3.6, mu0: 0.8 }), 3];
    const nodes = rule(aperture, 10, 3);
    const point = solve({ quantity: 'covariance', screen, at: nodes.map(([lag]) => lag) }, 1e-7);
    const variance = sum((lag, i) => (2 / aperture) * (1 - lag / aperture) * point[i].value, nodes);
    expectMet(solve({ quantity: 's4', screen, aperture })[0], Math.sqrt(variance));
  });

  it('the product rules keep what the kink at a break adds to the sidelobes', () => {
    const screen = powerLaw({ dim: 2, U: 2, p1: 3.45, p2: 4.7, mu0: 0.55 });
    const [found] = solve({ quantity: 's4', screen, aperture: 50 });
    const [fromTable] = filteredTransform(
      { quantity: 's4', screen },
      AveragingFilter.of(2, { aperture: 50 }),
      1,
      (R) => [R.covariance(0)],
      { tolerance: 2e-5, budget: new Budget(), kernels: plainKernels },
    );
    expect(Math.abs(found.value / Math.sqrt(fromTable.value) - 1)).toBeLessThan(1.5e-5);
  });

  it('a source is round whatever the anisotropy: long irregularities see that of a line', () => {
    // An axial ratio without end makes p = 4 the line of p = 3 and U/4.
    const problem = { quantity: 'correlation-length', sourceSize: 2 };
    const [line] = solve({ ...problem, screen: powerLaw({ U: 1, p: 3 }) });
    const [plane] = solve(
      { ...problem, screen: powerLaw({ dim: 2, U: 4, p: 4, axialRatio: 300 }), direction: 1 },
      1e-3,
    );
    expect((plane.value * Math.cos(1)) / line.value).toBeCloseTo(1, 3);
  });
});
