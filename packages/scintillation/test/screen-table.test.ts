import { ScreenTable } from '@screen/link/internal';
import { describe, expect, it, vi } from 'vitest';
import { createLink, defaultRegistry, powerLaw } from '../src';

const scannedOf = (options) =>
  createLink({ frequency: 'L1', ckl: 1e35, index1d: 3, ...options }).channels[0].twoDimensional;

function expectHonest({ value, error }, problem, tolerance) {
  const [exact] = defaultRegistry.solve(
    { ...problem, screen: powerLaw(problem.screen) },
    { tolerance: tolerance / 50 },
  );
  expect(Math.abs(value - exact.value)).toBeLessThan(error);
  expect(error).toBeLessThanOrEqual(tolerance * value);
}

describe('a table of screens', () => {
  it.for([
    ['rods seen end on, in strong scatter', { axialRatio: 2, ckl: 1e36 }, 1e-3],
    [
      'sheets with an outer scale',
      { axialRatio: 30, crossRatio: 4, outerScale: '10km', ckl: 1e33, dip: 70 },
      1e-2,
    ],
    ['two round components', { index1d: [2.2, 3.8], breakScale: 950 }, 1e-3],
  ])('gives S4 of %s within its error', ([, options, tolerance]) => {
    const table = new ScreenTable(defaultRegistry.solve, { tolerance });
    for (const elevation of [60, 70, 90]) {
      const { screen } = scannedOf({ elevation, ...options });
      expectHonest(table.s4(screen), { quantity: 's4', screen }, tolerance);
    }
  });

  it('serves many slopes from one cell', () => {
    const solve = vi.fn(defaultRegistry.solve);
    const table = new ScreenTable(solve, { tolerance: 1e-3, anySlope: true });
    const screens = Array.from({ length: 100 }, (_, i) => ({ dim: 2, U: 1.5 + i / 10, p: 3.52 + i / 210 }));
    const answers = screens.map((screen) => table.s4(screen));
    expect(solve.mock.calls.length).toBeLessThan(50);
    for (const i of [0, 37, 99]) expectHonest(answers[i], { quantity: 's4', screen: screens[i] }, 1e-3);
  });

  it('solves a screen by itself where its cell cannot be filled', () => {
    const screen = { dim: 2, U: 2, p: 4 };
    const solve = (problem) => [{ value: 0.5, error: 0.1, converged: problem.screen.U === screen.U }];
    expect(new ScreenTable(solve, { tolerance: 1e-3 }).s4(screen)).toMatchObject({ value: 0.5, error: 0.1 });
  });
});
