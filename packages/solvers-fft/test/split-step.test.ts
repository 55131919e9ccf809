import { Budget } from '@screen/core';
import { gaussianInnerScale, powerLaw, vonKarman, withStrength } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { createFftSolver, fftSolver, simulateFieldMap } from '../src';
import { createFrame } from '../src/frame';
import { Lattice } from '../src/lattice';
import { mean, meanSquare, misfit, s4Of } from './statistics';

const solve = (problem, tolerance = 0.01, solver = fftSolver) =>
  solver.solve(problem, { tolerance, budget: new Budget() });

function expectAgreement({ value, error }, exact, share = 0.02) {
  expect(Math.abs(value - exact)).toBeLessThan(3 * error);
  expect(error / exact).toBeLessThan(share);
}

/** One screen as two halves a hair apart, which the solver cannot take for one. */
function halves(screen, more = {}) {
  const half = withStrength(screen, screen.U / 2);
  return { screen: half, layers: [{ screen: half, distance: 1 + 1e-6, ...more }] };
}

/** The weak covariance behind a line with P = U μ⁻³, at distance z and lag ξ, under a filter. */
function weakCovariance(U, z, lag, filter = (_: number) => 1) {
  let sum = 0;
  for (let mu = 0.001; mu < 100; mu += 0.002)
    sum += 4 * U * mu ** -3 * Math.sin((z * mu * mu) / 2) ** 2 * Math.cos(mu * lag) * filter(mu);
  return (sum * 0.002) / Math.PI;
}

describe('agrees with the exact value for', () => {
  const twoCarriers = { quantity: 'covariance', at: [0], frequencyRatio: 0.746753 };
  const line = powerLaw({ U: 1, p: 3 });

  test.each([
    ['a slit', { quantity: 's4', screen: powerLaw({ U: 2, p: 3 }), aperture: 1.5 }, 0.625461],
    ['a disc', { quantity: 's4', screen: powerLaw({ dim: 2, U: 5, p: 11 / 3 }), aperture: 1 }, 0.871606],
    [
      'two carriers that long scales refract apart',
      { ...twoCarriers, screen: powerLaw({ U: 0.1, p: 2.5 }) },
      0.0633464,
    ],
    [
      'two carriers behind two halves of a screen',
      { ...twoCarriers, ...halves(vonKarman({ U: 1.5, p: 3.4, muOuter: 0.2 })) },
      0.399389,
    ],
    ['two halves of a plane', { quantity: 's4', ...halves(powerLaw({ dim: 2, U: 1, p: 4 })) }, 0.50538],
    [
      'two halves with all but the same wind',
      { quantity: 'correlation-length', ...halves(line, { velocity: [1 + 1e-6, 0] }) },
      0.553896,
    ],
  ])('%s', (_, problem, exact) => {
    expectAgreement(solve(problem, 0.02)[0], exact, 0.03);
  });
});

describe('in weak scatter, layers add', () => {
  const U = 1e-4;
  const screen = powerLaw({ U, p: 3 });
  const stack = { screen, layers: [{ screen, distance: 3, velocity: [-2, 0] }] };

  test('their covariances, each at its own speed', () => {
    const at = [0, 0.3, 0.8];
    solve({ ...stack, quantity: 'covariance', at }, 0.02).forEach((estimate, i) => {
      expectAgreement(estimate, weakCovariance(U, 1, at[i]) + weakCovariance(U, 3, 2 * at[i]), 0.06);
    });
  });

  test('their spectra in time', () => {
    const I = (mu, z) => 4 * U * mu ** -3 * Math.sin((z * mu * mu) / 2) ** 2;
    const solver = createFftSolver({ size: 1024, realisations: 24 });
    const [estimate] = solve({ ...stack, quantity: 'spectrum', at: [1.2] }, 0.1, solver);
    const exact = I(1.2, 1) + I(0.6, 3) / 2;
    expect(misfit(estimate.value, exact)).toBeLessThan(0.15);
    expect(Math.abs(estimate.value - exact)).toBeLessThan(estimate.error);
  });

  test('their scan spectra on a plane, down to 0', () => {
    // For p = 4 it tends to U z^(3/2) √(2/π) · 2/3.
    const plane = powerLaw({ dim: 2, U, p: 4 });
    const problem = {
      quantity: 'scan-spectrum',
      at: [1e-4],
      screen: plane,
      layers: [{ screen: plane, distance: 0.25 }],
    };
    expectAgreement(solve(problem, 0.1)[0], U * (1 + 1 / 8) * Math.sqrt(2 / Math.PI) * (2 / 3), 0.15);
  });

  test('what is left by a source, whose size grows with distance', () => {
    const blur = (z) => (mu) => Math.exp(-((mu * z) ** 2) / (8 * Math.LN2));
    const exact = Math.sqrt(weakCovariance(U, 1, 0, blur(1)) + weakCovariance(U, 3, 0, blur(3)));
    expectAgreement(solve({ ...stack, quantity: 's4', sourceSize: 1 }, 0.03)[0], exact, 0.03);
  });

  test.each([
    ['single', 1e-3],
    ['double', 1e-12],
  ])('whatever their anisotropy, in %s precision', (_, strength) => {
    // For p = 4 and M = diag(1, r²) the weak S4² is U z/4 times (1 + r²)/(2r²).
    const plane = (more) => powerLaw({ dim: 2, U: strength, p: 4, ...more });
    const layers = [{ screen: plane({}), distance: 0.4 }];
    const problem = { quantity: 's4', screen: plane({ axialRatio: 2 }), layers, direction: 0.6 };
    expectAgreement(solve(problem, 0.02)[0], Math.sqrt((strength / 4) * (5 / 8 + 0.4)));
  });
});

test('a low frequency behind two winds still sees the fast fall of the covariance in strong scatter', () => {
  // A row of the reference table spectrum-1d.
  const stack = halves(powerLaw({ U: 4.9, p1: 2.2, p2: 3.8, mu0: 0.7 }), { velocity: [1 + 1e-6, 0] });
  const solver = createFftSolver({ size: 1024, realisations: 40 });
  const [estimate] = solve({ ...stack, quantity: 'spectrum', at: [0.27] }, 0.03, solver);
  expect(misfit(estimate.value, 0.653267)).toBeLessThan(0.15);
  expectAgreement(estimate, 0.653267, 0.25);
});

test('the error covers the refraction that a coarse grid loses behind a wide aperture', () => {
  const problem = { quantity: 's4', screen: powerLaw({ dim: 2, U: 7.205, p: 11 / 3 }), aperture: 15.8 };
  const solver = createFftSolver({ size: 256, step: 0.5, realisations: 40, onWarning() {} });
  const [{ value, error }] = solve(problem, 0.01, solver);
  expect(0.128832 - value).toBeGreaterThan(error / 3);
  expect(0.128832 - value).toBeLessThan(error);
});

test('scatter too strong for any grid earns a warning and a large error, for little work', () => {
  const warnings: string[] = [];
  const solver = createFftSolver({ onWarning: (text) => warnings.push(text) });
  const problem = { quantity: 's4', ...halves(powerLaw({ dim: 2, U: 1e4, p: 11 / 3 })) };
  const [{ value, error, evaluations }] = solve(problem, 0.01, solver);
  expect(warnings.join()).toMatch(/largest affordable grid.*only a rough guide/);
  expect(error / value).toBeGreaterThan(0.25);
  expect(evaluations).toBeLessThan(2 ** 22);
});

describe('a map', () => {
  const screen = powerLaw({ dim: 2, U: 1, p: 4 });
  const wide = { columns: 360, pixel: 0.22, seed: 1 };

  test('keeps the samples of a released seed', () => {
    const { intensity, phase } = simulateFieldMap(screen, { columns: 24, rows: 10, pixel: 0.3, seed: 7 });
    expect(intensity.at(-1)).toBeCloseTo(0.2037814267255, 9);
    expect(phase.at(-1)).toBeCloseTo(-136.0847717570877, 9);
  });

  test('behind layers and with an aperture has the S4 of the solver', () => {
    const more = { layers: [{ screen, distance: 0.4 }], aperture: 1.5 };
    const { intensity } = simulateFieldMap(screen, { ...wide, ...more });
    expect(misfit(mean(intensity), 1)).toBeLessThan(0.02);
    expect(misfit(s4Of(intensity), solve({ quantity: 's4', screen, ...more })[0].value)).toBeLessThan(0.04);
  });

  test('at each carrier is what its own screen phase gives when it is propagated', () => {
    const [side, pixel, b] = [128, 0.2, 1.5];
    const carriers = [1, b].map((factor) => ({ phase: factor, fresnelScale: Math.sqrt(factor) }));
    // Without an inner scale, waves from beyond the map would reach its middle.
    const steep = gaussianInnerScale({ dim: 2, U: 0.1, p: 3.95, muInner: 2.5 });
    const map = simulateFieldMap(steep, { columns: side, pixel, seed: 2, carriers, screenPhase: true });
    const lattice = new Lattice(createFrame(steep), side, pixel);
    const isInner = (i: number) => [i % side, i / side].every((at) => Math.abs(at - side / 2) < 20);
    const taper = (at: number) => Math.sin((Math.PI / 2) * Math.min(1, at / 20, (side - at) / 20)) ** 2;
    map.carriers.forEach(({ intensity, screenPhase }, c) => {
      const field = Float64Array.from({ length: 2 * side * side }, (_, i) => {
        const node = i >> 1;
        return (
          taper(node % side) *
          taper(Math.floor(node / side)) *
          (i % 2 ? Math.sin : Math.cos)(screenPhase[node])
        );
      });
      lattice.travel(field, carriers[c].fresnelScale ** 2);
      const misses = intensity.map((value, i) => value - field[2 * i] ** 2 - field[2 * i + 1] ** 2);
      expect(Math.sqrt(meanSquare(misses.filter((_, i) => isInner(i))))).toBeLessThan(0.05 * s4Of(intensity));
    });
  });

  test('refuses an extended source behind layers at several distances', () => {
    const more = { layers: [{ screen, distance: 2 }], sourceSize: 1 };
    expect(() => simulateFieldMap(screen, { ...wide, ...more })).toThrow(/sourceSize = 1 is not allowed/);
  });
});
