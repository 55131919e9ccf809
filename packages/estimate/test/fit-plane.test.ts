import { invertLink } from '@screen/link/internal';
import {
  createLink,
  decorrelationTime,
  defaultRegistry,
  fit,
  fitter,
  s4,
  temporalSpectrum,
} from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { planeGeometry } from '../src/fit/geometry';
import { solveScanned } from '../src/fit/high-break';
import { expectNear, record } from './records';

const PATH = { frequency: 'L1', elevation: 45, drift: [100, 0] };

function recordOf(options, signal = {}) {
  const link = createLink(options);
  const { screen, direction, fresnelTime } = link.channels[0].twoDimensional;
  return { link, ...record(screen, { direction, fresnelTime, rate: 10, samples: 12_000, ...signal }) };
}

describe('a fit with a link', () => {
  const round = recordOf({ ...PATH, ckl: 5e34, index1d: 3.26 });

  it('gives back the CkL, v_eff and statistics of round irregularities', () => {
    const { model, notes } = fit(round, { link: PATH, level: 1 / Math.E });
    const scanned = round.link.channels[0].twoDimensional;
    expectNear(model.ckl, 5e34);
    expect(model.ckl.high / model.ckl.low).toBeLessThan(1.8);
    expectNear(model.effectiveVelocity, round.link.effectiveVelocity);
    expectNear(model.s4, s4(scanned.screen).value);
    expectNear(
      model.decorrelationTime,
      decorrelationTime(scanned, { level: 1 / Math.E, tolerance: 0.01 }).value,
    );
    expect([model.converged, notes]).toEqual([true, []]);
  });

  it('warns that the line overstates their strength', () => {
    const { model, notes } = fit(round, { link: PATH, dim: 1 });
    expect(model.ckl.low).toBeGreaterThan(5e34);
    expect(notes.join()).toMatch(/infinitely long.*axial ratio of 1,/);
  });

  it("has the plane's spectrum at the point that it finds, for an oblique scan across sheets", () => {
    const path = { ...PATH, axialRatio: 4, crossRatio: 2, dip: 40, azimuth: 70, drift: [60, 120] };
    const sheets = recordOf({ ...path, ckl: 2e35, index1d: 3 });
    const { model, spectrum } = fit(sheets, { link: path, p: 3, noiseFloor: 0, detrend: 0 });
    expectNear(model.ckl, 2e35);
    expectNear(model.effectiveVelocity, sheets.link.effectiveVelocity);
    const speedUp = model.effectiveVelocity.value / sheets.link.effectiveVelocity;
    const drift = path.drift.map((v) => speedUp * v);
    const [found] = createLink({ ...path, drift, ckl: model.ckl.value, index1d: 3 }).channels;
    // Between the bands that the window smooths and those that aliases raise.
    const bands = spectrum.frequency.flatMap((f, b) => (f > 0.3 && f < 1.5 ? [b] : []));
    const hertz = bands.map((b) => spectrum.frequency[b]);
    temporalSpectrum(found.twoDimensional, hertz, { tolerance: 0.02 }).forEach(({ value }, i) => {
      expect(Math.abs(spectrum.model[bands[i]] / value - 1), `${hertz[i]} Hz`).toBeLessThan(0.04);
    });
  });

  it('gives back the CkL and the break of two components in long irregularities', () => {
    const path = { ...PATH, frequency: '244MHz', axialRatio: 1000 };
    const link = createLink({ ...path, ckl: 1e32, index1d: [2.2, 3.8], breakScale: 400 });
    const { screen, fresnelTime } = link.channels[0].oneDimensional;
    const long = record(screen, { fresnelTime, rate: 2, samples: 40_000 });
    const { model } = fit(long, { link: path, p1: 2.2, p2: 3.8 });
    expectNear(model.ckl, 1e32);
    expect(model.ckl.high / model.ckl.low).toBeLessThan(1.15);
    expectNear(model.breakScale, 400);
    expect(model.screen.projected).toBe(true);
  });

  it("gives Cn²L for light, at Kolmogorov's slope", () => {
    const path = { wavelength: '1550nm', height: '10km', drift: 30 };
    const { model } = fit(recordOf({ ...path, cn2l: 1e-12 }, { rate: 10_000 }), { link: path });
    expectNear(model.cn2l, 1e-12);
    expectNear(model.effectiveVelocity, 30);
    expect(model.ckl).toBeUndefined();
    expect(model.parameters.p).toMatchObject({ value: 8 / 3, status: 'fixed' });
  });

  it('says so if the direction of the scan matters and is not given', () => {
    const path = { frequency: 'L1', axialRatio: 2 };
    const across = recordOf({ ...path, drift: 100, ckl: 5e34, index1d: 3 });
    expect(fit(across, { link: path, p: 3 }).notes.join()).toMatch(/taken to cross.*give its direction/);
  });
});

it('needs a link for the plane', () => {
  expect(() => fitter({ dim: 2 })).toThrow(/needs the geometry/);
});

it('scales a plane with a high break as its projection, within the error that it states', () => {
  const geometry = planeGeometry(invertLink({ frequency: 'L1', axialRatio: 2 }));
  const line = { U: 0.3, p1: 2.6, p2: 3.8, mu0: 8 };
  const solve = (problem) => defaultRegistry.solve(problem, { tolerance: 1e-3 });
  for (const problem of [{ quantity: 's4' }, { quantity: 'scan-spectrum', at: [1, 5, 20] }]) {
    const exact = solve({ ...problem, screen: geometry.screen(line) });
    solveScanned(problem, line, geometry, solve).forEach(({ value, error }, i) => {
      expect(Math.abs(value - exact[i].value)).toBeLessThan(error + exact[i].error);
      expect(Math.abs(value / exact[i].value - 1)).toBeLessThan(0.02);
    });
  }
});
