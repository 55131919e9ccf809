import { powerLaw, structureFunction } from '@screen/structure';
import { expect, test } from 'vitest';
import { simulateFieldMap } from '../src';
import { differences, mean, meanSquare, misfit, s4Of } from './statistics';

test('a map has mean intensity 1 and the S4 of the theory, with any number of pixels', () => {
  const { intensity } = simulateFieldMap(powerLaw({ dim: 2, U: 1, p: 4 }), {
    columns: 400,
    rows: 300,
    pixel: 0.25,
    seed: 1,
  });
  expect(intensity).toHaveLength(120_000);
  expect(misfit(mean(intensity), 1)).toBeLessThan(0.03);
  expect(misfit(s4Of(intensity), 0.50538)).toBeLessThan(0.04);
});

test('its phase has the structure function of the screen from edge to edge, along x and along y', () => {
  const screen = powerLaw({ dim: 2, U: 0.01, p: 3.8, axialRatio: 2 });
  const [side, pixel] = [8, 0.5];
  const fields = Array.from({ length: 300 }, (_, seed) =>
    simulateFieldMap(screen, { columns: side, pixel, seed }),
  );
  const maps = fields.map(({ phase }) => phase);
  const acrossX = maps.map((phase) =>
    meanSquare(differences(phase, side - 1).filter((_, i) => i % side === 0)),
  );
  const acrossY = maps.map((phase) => meanSquare(differences(phase, side * (side - 1))));
  // Diffraction turns S4²/2 of D into amplitude. The standard error of 300 maps is about 7 %.
  const variance = mean(fields.map(({ intensity }) => meanSquare(intensity.map((value) => value - 1))));
  const expected = (lag) => structureFunction(screen, lag) - variance / 2;
  expect(misfit(mean(acrossX), expected([(side - 1) * pixel, 0]))).toBeLessThan(0.18);
  expect(misfit(mean(acrossY), expected([0, (side - 1) * pixel]))).toBeLessThan(0.18);
});

test('the same seed gives the same map, and another seed another', () => {
  const draw = (seed?: number) =>
    simulateFieldMap(powerLaw({ dim: 2, U: 1, p: 4 }), { columns: 8, pixel: 0.5, seed });
  const first = draw();
  expect(draw(first.seed)).toEqual(first);
  expect(draw(first.seed + 1).intensity).not.toEqual(first.intensity);
});

test('a line, too many pixels and too wide a map are refused', () => {
  const plane = powerLaw({ dim: 2, U: 1, p: 4 });
  expect(() => simulateFieldMap(powerLaw({ U: 1, p: 3 }), { columns: 8, pixel: 1 })).toThrow(/needs dim = 2/);
  expect(() => simulateFieldMap(plane, { columns: 1e5, pixel: 1 })).toThrow(/columns ≤ 2048/);
  expect(() => simulateFieldMap(plane, { columns: 2048, pixel: 10 })).toThrow(/at most .* would do/);
});
