import { readFileSync } from 'node:fs';
import { correlationLength, s4, spectrum } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { json, refusal } from './cli';

const table = readFileSync(new URL('../../../tooling/reference/apertures.csv', import.meta.url), 'utf8');
const [, ...ROWS] = table
  .trim()
  .split('\n')
  .map((line) => line.split(','));
const LINE = { U: 2, p: 3 };

describe('an aperture and a source', () => {
  it.each(ROWS)('meet the reference for %s', async (args, field, expected, uncertainty) => {
    const row = await json(args);
    expect(row.error / expected).toBeLessThan(1e-4);
    expect(Math.abs(row[field] - expected)).toBeLessThanOrEqual(row.error + Number(uncertainty));
  });

  it('multiply the spectrum by the squares of their transforms', async () => {
    const [row] = await json('spectrum --U 2 --p 3 --mu 1.5 --aperture 2 --source-size 1');
    const kept = (Math.sin(1.5) / 1.5) ** 2 * Math.exp(-(1.5 ** 2) / (8 * Math.LN2));
    expect(row.spectrum / spectrum(LINE, 1.5).value / kept).toBeCloseTo(1, 4);
  });

  it('reach the rows of a sweep, and its added columns', async () => {
    const rows = await json(
      'sweep --U 2 --p 3 --aperture 0,3 --source-size 1 --with correlation_length --threads 1',
    );
    expect(rows.map((row) => row.s4)).toEqual(
      [0, 3].map((aperture) => s4(LINE, { aperture, sourceSize: 1 }).value),
    );
    expect(rows[1].correlation_length).toBe(correlationLength(LINE, { aperture: 3, sourceSize: 1 }).value);
  });

  it('give a large telescope the 17.34 Cn²L h² D^(−7/3) of geometrical optics, and its averaging factor', async () => {
    const [row] = await json('link --wavelength 100nm --height 1km --cn2l 1e-16 --aperture 400m --averaging');
    // Diffraction takes off about (D/ρF)^(−2/3), here 5e-4.
    expect(row.s4 ** 2 / (17.34 * 1e-16 * 1e6 * 400 ** (-7 / 3))).toBeCloseTo(1, 2);
    expect(row.averaging_factor / (row.s4 ** 2 / row.rytov_variance)).toBeCloseTo(1, 3);
  });

  it.each([
    ['s4 --U 1 --p 3 --aperture -1', /--aperture = -1 .* 0 ≤ /],
    ['spectrum --U 1 --p 3 --source-size 1e10', /--source-size = 1.*in Fresnel scales/],
    ['correlation --U 1 --p 3 --medium neutral', /add --frequency-ratio/],
    [
      'solvers --U 1 --p 3 --aperture 1 --quantity high-frequency-variance',
      /no solver gives .* aperture = 1/,
    ],
    [
      'link --wavelength 500nm --height 1km --cn2l 1e-16 --averaging',
      /--averaging needs an aperture or a source size/,
    ],
  ])('refuse %s', async (args, message) => {
    expect(await refusal(args)).toMatch(message);
  });
});
