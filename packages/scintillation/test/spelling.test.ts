import { readRecord, readSignals, readTable } from '@screen/formats';
import * as library from '@screen/scintillation';
import { describe, expect, test } from 'vitest';

const { correlationLength, defaultRegistry, InputError, powerLaw, s4, spectrum, vonKarman } = library;
const LAW = { U: 1, p: 3 };
const LINK = { frequency: 'L1', ckl: 1e33, index1d: 3 };

describe('another spelling of an option is refused, and the right one named', () => {
  test.each([
    ['mu_outer', 'muOuter', (more) => s4({ ...LAW, ...more })],
    ['mu-inner', 'muInner', (more) => powerLaw({ ...LAW, ...more })],
    ['Dim', 'dim', (more) => powerLaw({ ...LAW, ...more })],
    ['axial_ratio', 'axialRatio', (more) => vonKarman({ ...LAW, dim: 2, muOuter: 1, ...more })],
    ['muouter', 'muOuter', (more) => library.gaussianInnerScale({ ...LAW, muInner: 9, ...more })],
    ['mu_0', 'mu0', (more) => library.fromRinoStrength(1, { p: 3, ...more })],
    ['tol', 'tolerance', (more) => spectrum(LAW, 1, more)],
    ['Level', 'level', (more) => correlationLength(LAW, more)],
    [
      'max_evaluations',
      'maxEvaluations',
      (more) => defaultRegistry.solve({ quantity: 's4', screen: powerLaw(LAW) }, more),
    ],
    ['outer_scale', 'outerScale', (more) => library.createLink({ ...LINK, ...more })],
    ['axial-ratio', 'axialRatio', (more) => library.inferIrregularities({ frequency: 'L1', ...more }, LAW)],
    ['mu_outer', 'muOuter', (more) => library.scaleFrequency({ ...LAW, ...more }, 'L1', 'L2')],
    ['LEVEL', 'level', (more) => library.decorrelationTime({ screen: LAW, fresnelTime: 1 }, more)],
    ['tol', 'tolerance', (more) => library.temporalSpectrum({ screen: LAW, fresnelTime: 1 }, [1], more)],
    ['tol', 'tolerance', (more) => library.inverter({ p: 3 }, more)],
    ['second_frequency', 'secondFrequency', (more) => library.invert({ p: 3 }, { s4: 0.3, ...more })],
    ['Solver', 'solver', (more) => library.fitter(more)],
    ['noise_floor', 'noiseFloor', (more) => library.fitter(more)],
    ['cut_off', 'cutoff', (more) => new library.IndexMeter(more)],
    ['CN0', 'cn0', (more) => library.simulate(LAW, { samples: 9, rate: 1, fresnelTime: 1, ...more })],
    ['fresnel_time', 'fresnelTime', (more) => library.simulate(library.createLink(LINK), more)],
    ['Seed', 'seed', (more) => library.simulateMap({ ...LAW, dim: 2 }, { columns: 8, pixel: 1, ...more })],
    ['threshold', 'thresholds', (more) => library.fadeStatistics([1], { rate: 1, ...more })],
    ['realizations', 'realisations', (more) => library.createFftSolver(more)],
  ])('%s for %s', (wrong, right, call) => {
    expect(() => call({ [wrong]: 2 })).toThrow(
      new InputError(`"${wrong}" is not an option: it is spelt ${right}`, wrong),
    );
  });

  test.each([
    ['input_format', 'inputFormat', readTable],
    ['time_column', 'timeColumn', readRecord],
    ['phase-unit', 'phaseUnit', readSignals],
  ])('%s for %s, in reading a file', async (wrong, right, read) => {
    await expect(read('t,I\n0,1\n', { [wrong]: 'x' })).rejects.toThrow(`it is spelt ${right}`);
  });
});

test('any other key passes, and so does a spelling that repeats the right one', () => {
  const expected = s4({ ...LAW, muOuter: 2 });
  expect(expected.value).toBeCloseTo(0.412, 4);
  const row = { ...LAW, mu_outer: 2, station: 'Ascension', level: 3, mu_inner: undefined };
  expect(s4({ ...row, muOuter: row.mu_outer }, { note: 'mine' })).toEqual(expected);
});

test('what belongs to the problem is not lost on the way to the registry', () => {
  expect(s4(LAW, { aperture: 5 }).value).toBeLessThan(0.7 * s4(LAW).value);
  expect(() => s4({ ...LAW, aperture: 5 })).toThrow('aperture is no part of a screen');
  expect(() => correlationLength({ ...LAW, level: 0.3 })).toThrow('level is no part of a screen');
  const screen = { U: 0.75, p1: 2.6, p2: 3.7, mu0: 0.6 };
  expect(correlationLength(screen, { level: 1 / Math.E }).value).toBeCloseTo(0.7715, 4);
});
