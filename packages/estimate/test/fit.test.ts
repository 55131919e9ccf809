import { correlationLength, createLink, fit, fitter, InputError, s4 } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { expectNear, record, whiteNoise } from './records';

const MODERATE = { U: 0.6, p: 3.2 };
const moderate = record(MODERATE, { cn0: 45 });

describe('a single power law', () => {
  it.each([
    { U: 0.05, p: 2.6 },
    { U: 1, p: 3 },
    { U: 3, p: 2.5 },
  ])('is recovered, with its S4 and decorrelation time, from %o', (screen) => {
    const { model } = fit(record(screen));
    const { U, p, fresnelTime } = model.parameters;
    expectNear(U, screen.U);
    expectNear(p, screen.p);
    expectNear(fresnelTime, 1);
    expectNear(model.s4, s4(screen).value);
    expectNear(model.decorrelationTime, correlationLength(screen).value);
    expect(p.high - p.low).toBeLessThan(0.3);
    expect([U.status, p.status, fresnelTime.status, model.converged]).toEqual([
      'fitted',
      'fitted',
      'fitted',
      true,
    ]);
  });

  it('has the noise floor 2/(C/N0)', () => {
    const { noiseFloor } = fit(moderate).model.parameters;
    expectNear(noiseFloor, 2 / 10 ** 4.5);
    expect(noiseFloor.status).toBe('fitted');
  });

  it('does not depend on the scale of intensity or of time, and hardly on a slow trend', () => {
    const { U, fresnelTime } = fit(moderate).model.parameters;
    const scaled = fit({ intensity: moderate.intensity.map((x) => 1e200 * x), rate: 25_000 }).model
      .parameters;
    expect(scaled.U.value / U.value).toBeCloseTo(1, 3);
    expect((1000 * scaled.fresnelTime.value) / fresnelTime.value).toBeCloseTo(1, 3);
    const rising = fit({ ...moderate, intensity: moderate.intensity.map((x, i) => x * 10 ** (i / 7500)) });
    expect(rising.model.parameters.U.value / U.value).toBeCloseTo(1, 1.5);
  });

  it('says that U is not identifiable in saturated scatter, until the Fresnel time is fixed', () => {
    const saturated = record({ U: 100, p: 2.2 }, { fresnelTime: 8 });
    const free = fit(saturated);
    expect(free.model.parameters.U.status).toBe('unidentified');
    expect(free.notes.join()).toMatch(/U is not identifiable/);
    const { U } = fit(saturated, { fresnelTime: 8 }).model.parameters;
    expect(U.status).toBe('fitted');
    expectNear(U, 100);
  });
});

it('reads both decorrelation times at the level, and fits the same screen', () => {
  const level = 1 / Math.E;
  const [half, lower] = [{}, { level }].map((options) => fit(moderate, { p: 3.2, ...options }));
  const { screen, parameters, decorrelationTime } = lower.model;
  expect(parameters).toEqual(half.model.parameters);
  const time = parameters.fresnelTime.value * correlationLength(screen, { level }).value;
  expect(decorrelationTime.value / time).toBeCloseTo(1, 3);
  expect(lower.measured.decorrelationTime / half.measured.decorrelationTime).toBeCloseTo(
    time / half.model.decorrelationTime.value,
    1,
  );
});

it('says when detrending takes part of the scintillation', () => {
  expect(fit(moderate, { p: 3.2, detrend: 0.1 }).notes.join()).toMatch(/detrending at 0.1 Hz/);
  expect(fit(moderate, { p: 3.2 }).notes).toEqual([]);
});

it('says that intervals can miss for a steep, strong screen, even one that reads as shallower', () => {
  const steep = fit(record({ U: 5, p: 4.1 }));
  expect(steep.model.parameters.p.value).toBeLessThan(3.8);
  expect(steep.notes.join()).toMatch(/p may be above 3.8 with U above 1.*intervals can miss/);
  expect(fit(record({ U: 0.3, p: 4.3 })).notes).toEqual([]);
  expect(fit(record({ U: 0.01, p: 4.3 })).notes.join()).toMatch(/so steep is probably multipath/);
});

describe('constraints', () => {
  it('fix a parameter, or hold it at a bound and say so', () => {
    const { model, notes } = fit(moderate, { fresnelTime: 1, p: [2, 2.8] });
    expect(model.parameters.fresnelTime).toEqual({ value: 1, low: 1, high: 1, status: 'fixed' });
    expect(model.parameters.p).toMatchObject({ value: 2.8, high: 2.8, status: 'at-bound' });
    expect(notes).toContain('p stopped at its bound, 2.8');
  });

  it('may fix everything, which tests a given screen', () => {
    const given = { ...MODERATE, fresnelTime: 1, noiseFloor: 2 / 10 ** 4.5 };
    expect(fit(moderate, given).model.goodness.pValue).toBeGreaterThan(0.01);
    const wrong = fit(moderate, { ...given, U: 0.2 });
    expect(wrong.model.goodness.pValue).toBeLessThan(1e-3);
    expect(wrong.notes.join()).toMatch(/does not describe the spectrum/);
  });

  it.each([
    [{ p: 5.5 }, /p = 5.5 is not allowed/],
    [{ U: [2, 1] }, /lower bound must come first/],
    [{ p1: 2, components: 1 }, /p1 needs two components/],
    [{ p: 3, p2: 3 }, /give p1 and p2/],
    [{ components: 3 }, /1, 2 or auto/],
    [{ mu0: 0.1, muOuter: 0.5 }, /at least muOuter/],
    [{ link: { elevation: 30 } }, /frequency/],
  ])('%j is refused before any record is read', (options, message) => {
    expect(() => fitter(options)).toThrow(InputError);
    expect(() => fitter(options)).toThrow(message);
  });
});

describe('the choice of components', () => {
  it('finds a break that is there', () => {
    const screen = { U: 0.2, p1: 2.2, p2: 3.8, mu0: 4 };
    const { model } = fit(record(screen), { components: 'auto' });
    expect(model.components).toBe(2);
    for (const [name, truth] of Object.entries(screen)) expectNear(model.parameters[name], truth);
  });

  it('keeps one component where there is one', () => {
    const { model } = fit(record({ U: 0.1, p: 3 }), { components: 'auto' });
    expect(model.components).toBe(1);
    expect(model.criterion).toBeLessThan(0);
  });
});

it('gives back the CkL and v_eff of a link with an outer scale', () => {
  const link = { frequency: 'L1', elevation: 50, axialRatio: 50, outerScale: '10km' };
  const [{ oneDimensional }] = createLink({
    ...link,
    ckl: 1e35,
    index1d: 3,
    effectiveVelocity: 100,
  }).channels;
  const { model } = fit(record(oneDimensional.screen, { fresnelTime: oneDimensional.fresnelTime }), { link });
  expectNear(model.ckl, 1e35);
  expectNear(model.effectiveVelocity, 100);
  expect(model.screen.muOuter).toBeCloseTo(oneDimensional.screen.muOuter, 12);
});

describe('a record without scintillation', () => {
  it('has no model, whether it is noise or a constant', () => {
    const records = [
      ...Array.from({ length: 20 }, (_, seed) => whiteNoise(3000, seed)),
      new Array(3000).fill(0.3),
    ];
    for (const intensity of records) {
      const result = fit({ intensity, rate: 50 });
      expect(result.model).toBeUndefined();
      expect(result.notes[0]).toMatch(/^no scintillation/);
    }
  });
});

describe('gaps', () => {
  it('are counted, and leave the estimate sound', () => {
    const intensity = moderate.intensity.map((x, i) =>
      i % 300 === 7 || (i >= 3010 && i < 3260) ? Number.NaN : x,
    );
    const { model, samples, notes } = fit({ intensity, rate: 25 });
    expect(samples).toEqual({ total: 7500, missing: 275, bridged: 25, used: 7250 });
    expect(notes.at(-1)).toMatch(/275 of 7500 samples are missing/);
    expectNear(model.parameters.p, MODERATE.p);
  });

  it('shorten the segments when they may not be bridged', () => {
    const intensity = moderate.intensity.map((x, i) => (i % 300 === 7 ? Number.NaN : x));
    const { model, samples, settings } = fit({ intensity, rate: 25 }, { maxGap: 0 });
    expect([samples.bridged, settings.segment]).toEqual([0, 256 / 25]);
    expectNear(model.parameters.U, MODERATE.U);
  });
});

it.each([
  ['too few samples', [1, 2, 3], /number of samples = 3/],
  ['decibels', new Array(500).fill(-3), /intensity\[0\] = -3 .*not dB/],
  ['only zeros', new Array(500).fill(0), /no sample above 0/],
  [
    'only fragments',
    moderate.intensity.map((x, i) => (i % 20 < 5 ? Number.NaN : x)),
    /too short or too broken/,
  ],
])('refuses a record of %s', (_, intensity, message) => {
  expect(() => fit({ intensity, rate: 25 })).toThrow(message);
});

it('stops when its signal is aborted', () => {
  expect(() => fit(moderate, { signal: AbortSignal.abort(new Error('enough')) })).toThrow('enough');
});
