import { Budget } from '@screen/core';
import { quadratureSolver } from '@screen/solvers-quadrature';
import { wasmSolver } from '@screen/solvers-wasm';
import { powerLaw } from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { simdPowerLawKernels } from '../src/power-law';

function expectTwins(problem, tolerance) {
  const [plain, simd] = [quadratureSolver, wasmSolver].map((solver) =>
    solver.solve(problem, { tolerance, budget: new Budget() }),
  );
  simd.forEach(({ value, error }, k) => {
    expect(Math.abs(value / plain[k].value - 1)).toBeLessThan(tolerance / 100);
    expect(error / plain[k].error).toBeCloseTo(1, 1);
  });
}

const ALPHAS = [0.05, 0.7, 1, 1.5, 2 - 1e-9, 2, 2.05, 2.6, 3.4, 3.95];
const STRENGTHS = [1e-8, 0.03, 2, 1e4, 1e12];

describe('the SIMD kernels of the single power law', () => {
  it.each([1, 2])('give the S4 of the plain ones for dim = %d', (dim) => {
    for (const alpha of ALPHAS) {
      for (const U of STRENGTHS)
        expectTwins({ quantity: 's4', screen: powerLaw({ dim, U, p: dim + alpha }) }, 1e-6);
    }
  });

  it('give the anisotropic S4 of the plain ones', () => {
    expectTwins({ quantity: 's4', screen: powerLaw({ dim: 2, U: 2, p: 4.5, axialRatio: 4 }) }, 1e-3);
  });

  it('give the spectrum of the plain ones', () => {
    const at = [1e-6, 1e-3, 0.3, 1, 3, 4, 7, 30, 1e3, 1e6];
    for (const alpha of ALPHAS) {
      for (const U of STRENGTHS)
        expectTwins({ quantity: 'spectrum', screen: powerLaw({ U, p: 1 + alpha }), at }, 1e-6);
    }
  });

  it('keep a contour apart from those that share its memory', () => {
    const series = Array(26).fill(0);
    const contour = (alpha) =>
      simdPowerLawKernels().contourSum({
        path: 'arc',
        alpha,
        series,
        curvature: 0,
        plateau: 0,
        angle: 0.5,
        step: 0.1,
      });
    const walk = {
      strength: 1,
      frequency: 2,
      reference: 0,
      linear: 0,
      from: -2,
      to: 2,
      power: 1,
      precision: 1e-3,
      floor: 0,
    };
    const first = contour(1.5);
    const before = first(walk);
    for (let n = 0; n < 500; n++) expect(contour(1 + n / 1e4)(walk).re).not.toBe(before.re);
    expect(first(walk)).toEqual(before);
  });
});
