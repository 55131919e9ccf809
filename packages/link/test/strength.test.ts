import { gamma } from '@screen/special-functions';
import { describe, expect, it } from 'vitest';
import { createLink, inferIrregularities, scaleFrequency } from '../src';

const plane = (options) => createLink(options).channels[0].twoDimensional.screen;
const line = (options) => createLink(options).channels[0].oneDimensional.screen;
const weakVariance = ({ dim, U, p }) =>
  U / (2 * dim * gamma(1 + (p - dim) / 2) * Math.sin((Math.PI * (p - dim)) / 4));

function expectSame(actual, expected) {
  expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
  for (const key in expected) expect(actual[key] / expected[key], key).toBeCloseTo(1, 11);
}

describe('a plasma screen', () => {
  const brazil = { frequency: 'L1', height: '350km', ckl: 1.63e35, axialRatio: 50 };

  it('has U near 0.165 for CkL = 1.63e35 and a one-dimensional index of 3.26, overhead at L1', () => {
    expect(line({ ...brazil, index1d: 3.26 }).U).toBeCloseTo(0.165, 3);
  });

  it('is the same for index1d = p and index2d = p + 1', () => {
    const scales = { ...brazil, breakScale: '400m', outerScale: '20km' };
    expectSame(line({ ...scales, index1d: [2.2, 3.8] }), line({ ...scales, index2d: [3.2, 4.8] }));
  });

  it.each([300, 3000])('has CkL as its strength at 1 km, with a break at %d m', (breakScale) => {
    const index2d = breakScale < 1000 ? 3.2 : 4.8;
    const frequency = breakScale < 1000 ? '100MHz' : 'L1';
    const two = plane({ ...brazil, frequency, index2d: [3.2, 4.8], breakScale });
    expect(two.U / plane({ ...brazil, frequency, index2d }).U).toBeCloseTo(1, 12);
  });

  it('has U = Cp ρF^(p − dim) in the dimension whose index is given', () => {
    const { fresnelScale } = createLink({ frequency: 'L1', cp: 1e-4, index1d: 3 }).channels[0];
    expect(line({ frequency: 'L1', cp: 1e-4, index1d: 3 }).U).toBeCloseTo(1e-4 * fresnelScale ** 2, 12);
    expect(plane({ frequency: 'L1', cp: 1e-4, index2d: 4 }).U).toBeCloseTo(1e-4 * fresnelScale ** 2, 12);
  });

  it('keeps the temporal phase spectrum in one dimension, for sheets too', () => {
    const sheets = { ...brazil, index1d: 3, crossRatio: 5, dip: 20, elevation: 50, azimuth: 70, drift: 90 };
    const { channels, effectiveVelocity } = createLink(sheets);
    const { oneDimensional, twoDimensional, fresnelScale } = channels[0];
    expect(twoDimensional.screen.form.xx).toBeGreaterThan(2);
    // Integrating μ^−4 across a line gives μ^−3/4.
    const expected = twoDimensional.screen.U / 4 / (fresnelScale / effectiveVelocity) ** 2;
    expect(oneDimensional.screen.U / oneDimensional.fresnelTime ** 2 / expected).toBeCloseTo(1, 12);
  });

  it.each([
    [{ p: 3 }, /p has two meanings/],
    [{}, /index is missing.*index1d.*index2d/],
    [{ index1d: 3, index2d: 4 }, /either index1d or index2d/],
    [{ index2d: 1.8 }, /2 < index2d < 6/],
    [{ index1d: [2, 4] }, /breakScale/],
    [{ index1d: 3, outerScale: '1km', innerScale: '2km' }, /smaller than outerScale/],
    [{ index1d: 3, ckl: 35.2 }, /looks like a logarithm/],
    [{ index1d: 3, cp: 1 }, /either ckl or cp/],
    [{ index1d: 3, medium: 'neutral' }, /cannot go with ckl/],
  ])('refuses %j', (options, message) => {
    expect(() => createLink({ ...brazil, ...options })).toThrow(message);
  });
});

describe('an optical screen', () => {
  const light = { wavelength: '500nm', distance: '10km' };
  const k = (2 * Math.PI) / 500e-9;

  it('has a weak S4² of 0.77294 (ρF/s0)^(5/3)', () => {
    const { fresnelScale, twoDimensional } = createLink({ ...light, r0: '20cm', reference: '500nm' })
      .channels[0];
    const s0 = 0.2 / 6.883877 ** (3 / 5);
    expect(weakVariance(twoDimensional.screen) / (fresnelScale / s0) ** (5 / 3)).toBeCloseTo(0.77294, 5);
  });

  it('has the Rytov variance of a thin layer, 2.25 k^(7/6) z^(5/6) Cn² L', () => {
    const variance = weakVariance(plane({ ...light, cn2l: 1e-13 }));
    expect(variance / (k ** (7 / 6) * 1e4 ** (5 / 6) * 1e-13)).toBeCloseTo(2.25, 2);
  });

  it('has r0 = (0.423 k² Cn² L)^(−3/5), which carries over to another wavelength and zenith angle', () => {
    const infrared = { wavelength: '1.55um', height: '8km', elevation: 40 };
    const r0 = (0.4234 * k * k * 1e-13) ** (-3 / 5);
    const ratio = plane({ ...infrared, r0, reference: '500nm' }).U / plane({ ...infrared, cn2l: 1e-13 }).U;
    expect(ratio).toBeCloseTo(1, 3);
  });

  it('takes Cn² with a thickness as their product', () => {
    expectSame(plane({ ...light, cn2: 1e-16, thickness: '1km' }), plane({ ...light, cn2l: 1e-13 }));
  });

  it.each([
    [{ cn2: 1e-16 }, /cn2 .* and thickness go together/],
    [{ cn2l: '1e-16m^-2/3' }, /has a unit of Cn²:/],
    [{ r0: '10cm' }, /r0 needs reference/],
    [{ cn2l: 1e-13, index1d: 3 }, /Kolmogorov/],
    [{ cn2l: 1e-13, distance: undefined }, /needs its height/],
  ])('refuses %j', (options, message) => {
    expect(() => createLink({ ...light, ...options })).toThrow(message);
  });
});

describe('another frequency', () => {
  it('scales U by f^(−(p + 3)/2) through a plasma and by f^((5 − p)/2) through air', () => {
    expect(scaleFrequency({ U: 1, p: 3.4 }, '1GHz', '2GHz').U).toBeCloseTo(2 ** -3.2, 14);
    expect(scaleFrequency({ U: 1, p: 3.4 }, '1GHz', '2GHz', 'neutral').U).toBeCloseTo(2 ** 0.8, 14);
  });

  it('changes the branch of U as the break crosses 1, like the Ascension Island fits', () => {
    const { U, mu0 } = scaleFrequency({ U: 585.6, p1: 2.2, p2: 3.8, mu0: 1.7 }, '244MHz', '1535MHz');
    expect(mu0).toBeCloseTo(0.7, 1);
    expect(U / (585.6 * (244 / 1535) ** 2.6 * mu0 ** 1.6)).toBeCloseTo(1, 12);
  });

  it('gives the same screen in a link of several carriers as in its own', () => {
    const link = { ckl: 1e35, index1d: [2.2, 3.8], breakScale: '900m', outerScale: '30km', innerScale: '5m' };
    const [vhf, l1] = createLink({ ...link, frequency: ['244MHz', 'L1'] }).channels;
    expectSame(l1.oneDimensional.screen, line({ ...link, frequency: 'L1' }));
    expectSame(l1.oneDimensional.screen, scaleFrequency(vhf.oneDimensional.screen, '244MHz', 'L1'));
  });
});

describe('a fitted screen with its geometry', () => {
  const path = { frequency: 'L2', elevation: 35, azimuth: 110, dip: -20, axialRatio: 50, crossRatio: 3 };

  it.each([{ index1d: 3.26 }, { index1d: [2.4, 3.7], breakScale: 700, outerScale: 2e4 }])(
    'gives back the CkL and v_eff of %j',
    (spectrum) => {
      const link = createLink({ ...path, ...spectrum, ckl: 3e34, drift: [120, 10] });
      const { screen, fresnelTime } = link.channels[0].oneDimensional;
      const { index1d: _, ...scales } = spectrum;
      const { effectiveVelocity, enhancement, channels } = link;
      const expected = {
        ...scales,
        ckl: 3e34,
        effectiveVelocity,
        enhancement,
        fresnelScale: channels[0].fresnelScale,
      };
      expectSame(inferIrregularities(path, screen, fresnelTime), expected);
    },
  );

  it('belongs to one frequency', () => {
    expect(() => inferIrregularities({ frequency: ['L1', 'L2'] }, { U: 1, p: 3 })).toThrow(/one frequency/);
  });
});
