import {
  correlationLength,
  covariance,
  createLink,
  decorrelationTime,
  defineModel,
  gaussianInnerScale,
  linkS4,
  powerLaw,
  problemOf,
  s4,
  temporalSpectrum,
  withStrength,
} from '@screen/scintillation';
import { describe, expect, it } from 'vitest';

const plane = (options) => createLink(options).channels[0].twoDimensional;
const line = (options) => createLink(options).channels[0].oneDimensional;
const gap = (value, expected) => Math.abs(value / expected - 1);
const sum = (values) => values.reduce((a, b) => a + b);
const weak = { solver: 'weak' };

const k = (2 * Math.PI) / 1550e-9;
const laser = { wavelength: '1550nm', cn2: 1e-19, pathLength: '1km' };
/** The published constants round Kolmogorov's 0.0330054 to 0.033. */
const ROUNDED = 0.0330054 / 0.033;

describe('Kolmogorov turbulence', () => {
  it.each([
    ['a thin layer', { cn2: undefined, pathLength: undefined, cn2l: 1e-16, distance: 1000 }, 2.25226],
    ['a uniform path', {}, 1.22851],
    ['a uniform path from a point source', { wave: 'spherical' }, 0.4967],
    ['the same, by the distance of its source', { sourceDistance: '1km' }, 0.4967],
  ])('has the Rytov variance of %s', (_, options, constant) => {
    const [{ turbulence, twoDimensional }] = createLink({ ...laser, ...options }).channels;
    const expected = ROUNDED * constant * 1e-19 * k ** (7 / 6) * 1000 ** (11 / 6);
    expect(gap(turbulence.rytovVariance, expected)).toBeLessThan(1e-5);
    expect(gap(linkS4(twoDimensional).value ** 2, expected)).toBeLessThan(1e-5);
  });

  it('gives a spherical wave 3/8 of the structure function of a plane one', () => {
    const r0 = (wave) => createLink({ ...laser, wave }).channels[0].turbulence.r0;
    expect(gap(r0('spherical') / r0('plane'), (3 / 8) ** (-3 / 5))).toBeLessThan(1e-6);
  });

  it("has Hufnagel-Valley's r0, isoplanatic angle and Rytov variance, in its few screens too", () => {
    const [{ turbulence, twoDimensional, fresnelScale }] = createLink({
      wavelength: '500nm',
      profile: 'hv57',
    }).channels;
    // The published r0 rounds Fried's 0.42336 to 0.423.
    expect(gap(turbulence.r0, 0.04961 * (0.423 / 0.42336) ** 0.6)).toBeLessThan(1e-4);
    expect(gap(turbulence.isoplanaticAngle, 6.894e-6)).toBeLessThan(1e-4);
    expect(gap(turbulence.rytovVariance, 0.23536 * ROUNDED)).toBeLessThan(3e-5);

    const { screen, layers } = problemOf(twoDimensional);
    const all = [{ screen, distance: 1 }, ...layers];
    const single = plane({
      wavelength: '500nm',
      r0: turbulence.r0,
      reference: '500nm',
      distance: (fresnelScale ** 2 * 2 * Math.PI) / 500e-9,
    });
    expect(all.length).toBeLessThanOrEqual(20);
    expect(gap(sum(all.map((layer) => layer.screen.U)), single.screen.U)).toBeLessThan(1e-9);
    expect(gap(s4(screen, { ...weak, layers }).value ** 2, turbulence.rytovVariance)).toBeLessThan(1e-9);
  });

  it('grows as sec^(11/6) of the zenith angle', () => {
    const at = (elevation) =>
      createLink({ wavelength: '500nm', profile: 'hv57', elevation }).channels[0].turbulence;
    expect(gap(at(60).rytovVariance / at(90).rytovVariance, (2 / Math.sqrt(3)) ** (11 / 6))).toBeLessThan(
      1e-3,
    );
  });
});

describe('weak scatter behind two layers', () => {
  const air = { wavelength: '1um', elevation: 50, azimuth: 30 };
  const lists = { height: ['9km', '2km'], cn2l: [1e-18, 3e-18], wind: [30, 8], windDirection: [270, 20] };
  const plasma = {
    frequency: 'L1',
    index1d: 3.2,
    axialRatio: 6,
    crossRatio: 2,
    dip: 35,
    elevation: 25,
    azimuth: 70,
  };
  const shells = {
    height: ['110km', '400km'],
    ckl: [3e30, 1e30],
    wind: [60, 100],
    windDirection: [200, 270],
  };

  it.each([
    ['a star', plane, air, lists],
    [
      'a point source, with scales',
      plane,
      { ...air, sourceHeight: '12km', outerScale: 3, model: 'von-karman' },
      lists,
    ],
    [
      'an aperture and a source',
      plane,
      { ...air, sourceHeight: '20km', aperture: 0.2, sourceSize: '1arcsec' },
      lists,
    ],
    ['an uplink', plane, { ...air, sourceHeight: '30km', uplink: true, aperture: 0.5 }, lists],
    ['sheets in a plasma', plane, { ...plasma, sourceHeight: '800km' }, shells],
    ['their lines', line, { ...plasma, sourceHeight: '800km', outerScale: '5km' }, shells],
  ])('is the sum of their thin links, for %s', (_, side, shared, layers) => {
    const stack = side({ ...shared, ...layers });
    const thin = [0, 1].map((i) => {
      const { wind, windDirection, ...rest } = Object.fromEntries(
        Object.entries(layers).map(([key, list]) => [key, list[i]]),
      );
      const drift = [Math.sin, Math.cos].map((part) => -wind * part((windDirection * Math.PI) / 180));
      return side({ ...shared, ...rest, drift });
    });
    const covarianceAt = (seconds) =>
      sum(
        thin.map((each) => {
          const { screen, ...rest } = problemOf(each);
          return covariance(screen, seconds / each.fresnelTime, { ...rest, tolerance: 1e-3 }).value;
        }),
      );
    const [index, time] = [linkS4(stack), decorrelationTime(stack)];
    expect([index.solver, time.solver]).toEqual(['weak', 'weak']);
    expect(gap(index.value ** 2, covarianceAt(0))).toBeLessThan(1e-3);
    expect(gap(covarianceAt(time.value), index.value ** 2 / 2)).toBeLessThan(2e-3);

    const hertz = [0.3 / time.value];
    const spectra = thin.map((each) => temporalSpectrum(each, hertz, { tolerance: 1e-3 })[0].value);
    expect(gap(temporalSpectrum(stack, hertz)[0].value, sum(spectra))).toBeLessThan(2e-3);
  });

  it.each([
    ['Kolmogorov', powerLaw({ dim: 2, U: 1, p: 11 / 3 })],
    ['a steep line', powerLaw({ U: 1, p: 4.5 })],
    ['a cut-off', powerLaw({ U: 1, p: 8 / 3, muOuter: 0.2, muInner: 4.9 })],
  ])('at one distance has an error that covers one screen, for %s', (_, shape) => {
    for (const variance of [1e-9, 0.02]) {
      const U = variance / s4(shape, weak).value ** 2;
      const half = withStrength(shape, U / 2);
      for (const statistic of [s4, correlationLength]) {
        const summed = statistic(half, { ...weak, layers: [{ screen: half, distance: 1 }] });
        const exact = statistic(withStrength(shape, U), {
          tolerance: variance < 1e-6 ? 1e-5 : 1e-3,
          ...(variance < 1e-6 && weak),
        });
        expect(Math.abs(summed.value - exact.value)).toBeLessThan(summed.error + exact.error);
        expect(summed.error / summed.value).toBeLessThan(0.02 + 10 * variance);
      }
    }
  });

  it('has no decorrelation time if the greater is calm', () => {
    expect(() => decorrelationTime(plane({ ...air, ...lists, wind: [0, 8] }))).toThrow(/never falls to 0.5/);
  });
});

describe('a continuous medium', () => {
  it('is as many thin layers, within the error of its cuts', () => {
    const shared = { frequency: 'L1', index1d: 3, outerScale: '3km', drift: 100, elevation: 30 };
    const height = Array.from({ length: 100 }, (_, i) => 201e3 + 2e3 * i);
    const thick = decorrelationTime(plane({ ...shared, ckl: 1e30, height: '300km', thickness: '200km' }));
    const many = decorrelationTime(plane({ ...shared, ckl: height.map(() => 1e28), height }));
    expect(Math.abs(thick.value - many.value)).toBeLessThan(thick.error);
    expect(thick.error / thick.value).toBeLessThan(2e-3);
  });

  it('misses the tolerance in too few screens, and says so', () => {
    const answer = linkS4(plane({ ...laser, cn2: 3e-14, screens: 1 }));
    expect(answer).toMatchObject({ converged: false, reason: expect.stringMatching(/raise screens/) });
  });

  it('may be sampled, or be fractions of a whole', () => {
    const rytov = (options) =>
      createLink({ wavelength: '1550nm', ...options }).channels[0].turbulence.rytovVariance;
    const samples = [0, 400, 1500].map((distance) => ({ distance, cn2: 1e-19 }));
    expect(
      gap(rytov({ profile: samples, sourceDistance: 1000 }), rytov({ ...laser, wave: 'spherical' })),
    ).toBeLessThan(1e-5);
    const parts = [0, 5000].map((height, i) => ({ height, fraction: [75, 25][i] }));
    expect(gap(rytov({ profile: parts, cn2l: 4e-13 }), rytov({ height: 5000, cn2l: 1e-13 }))).toBeLessThan(
      1e-6,
    );
  });

  it('scintillates alike both ways', () => {
    const path = { wavelength: '1550nm', profile: 'hv57', wind: 'bufton', sourceHeight: '500km' };
    const [down, up] = [false, true].map(
      (uplink) => decorrelationTime(plane({ ...path, uplink }), weak).value,
    );
    expect(gap(up, down)).toBeLessThan(1e-4);
  });
});

describe("a link's model", () => {
  const layer = {
    wavelength: ['1um', '2um'],
    cn2l: 1e-12,
    distance: 1000,
    outerScale: 0.5,
    innerScale: 0.02,
  };

  it('has the U and the scales of the power law, on every carrier', () => {
    const { screen, ...rest } = createLink({ ...layer, model: 'gaussian-inner-scale' }).channels[1]
      .twoDimensional;
    expect(
      gap(linkS4({ screen, ...rest }, weak).value, s4(gaussianInnerScale(screen), weak).value),
    ).toBeLessThan(1e-6);
  });

  it("may be the user's, and is projected on a line", () => {
    const model = defineModel({
      name: 'scaled',
      parameters: { p: {}, gain: {} },
      density: (mu, { p, gain }) => gain * mu ** -p,
      slopes: ({ p }) => [p, p],
    });
    const shared = { frequency: 'L1', index1d: 3, axialRatio: 9, crossRatio: 3, sheetTilt: 30 };
    const own = line({ ...shared, ckl: 1e33, model, modelParameters: { gain: 2 } });
    expect(gap(linkS4(own, weak).value, linkS4(line({ ...shared, ckl: 2e33 }), weak).value)).toBeLessThan(
      1e-6,
    );
  });
});

it.each([
  [{ distance: [2000, 500], cn2l: [1e-13] }, /unequal length: cn2l has 1 and distance has 2/],
  [{ distance: [2000, 500], cn2l: [1e-13, 1e-13], wind: [1, 2, 3] }, /wind has 3 values/],
  [
    { distance: [2000, 500], cn2l: [1e-13, 1e-13], sourceDistance: 1000 },
    /lies at 2 km .*beyond the source, at 1 km/,
  ],
  [{ ...laser, sourceDistance: 900 }, /ends at 1 km .*beyond the source/],
  [{ ...laser, distance: 500 }, /either pathLength or distance/],
  [{ height: [-5, 500], cn2l: [1e-13, 1e-13] }, /behind the receiver/],
  [{ profile: 'hv57', cn2l: 1e-13 }, /either profile or cn2l/],
  [{ profile: 'hv57', rmsWind: 30 }, /goes with profile = hufnagel-valley/],
  [{ profile: 'hv57', uplink: true }, /needs its far end/],
  [{ profile: [{ height: 10, cn2l: 1e-13 }, { height: 20 }] }, /row 2 of the profile: cn2l/],
  [{ ...laser, model: 'von-karman' }, /needs outerScale/],
  [{ ...laser, model: 'von-karman', outerScale: 1, innerScale: 0.01 }, /cannot take innerScale/],
])('a link refuses %j', (options, message) => {
  expect(() => createLink({ wavelength: '1550nm', ...options })).toThrow(message);
});
