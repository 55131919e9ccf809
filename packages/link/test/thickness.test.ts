import { createLink } from '@screen/link';
import { describe, expect, it } from 'vitest';

const laser = (options) => createLink({ wavelength: '1550nm', cn2: 1e-15, thickness: '1km', ...options });

describe('a layer', () => {
  it.each([{ height: '10km' }, { height: '10km', elevation: 15 }, { distance: '5km' }])(
    'is thin at %j',
    (place) => {
      expect(laser(place).warnings).toEqual([]);
    },
  );

  it.each([
    { distance: '1km' },
    { height: '2km' },
    { distance: '10km', sourceDistance: '11km' },
    { height: '10m', thickness: '10m', elevation: 0 },
  ])('is not thin at %j', (place) => {
    expect(laser(place).warnings).toEqual([expect.stringMatching(/not thin/)]);
  });

  it("that fills the path is off by the ratio to Rytov's constants", () => {
    const excess = (options) => Number(/([\d.]+) % too high/.exec(laser(options).warnings[0])[1]);
    const percent = (thin, uniform) => 100 * (Math.sqrt((2.25226 * thin ** (5 / 6)) / uniform) - 1);
    expect(excess({ distance: 500 })).toBeCloseTo(percent(1 / 2, 1.22851), 1);
    expect(excess({ distance: 500, sourceDistance: 1000 })).toBeCloseTo(percent(1 / 4, 0.4967), -0.1);
  });

  it('of unknown thickness is not thin to a grazing ray, but the ionosphere is', () => {
    const light = { wavelength: '1550nm', cn2l: 1e-14, height: '10m', elevation: 0 };
    expect(createLink(light).warnings).toEqual([expect.stringMatching(/grazes/)]);
    expect(createLink({ frequency: 'L1', ckl: 1e34, index1d: 3, elevation: 0 }).warnings).toEqual([]);
  });

  it.each([
    [{ distance: '400m' }, /thickness ≤ 800 .*behind the receiver/],
    [{ height: '10m', elevation: 0 }, /thickness ≤ 20 .*behind the receiver/],
    [{ distance: '1km', sourceDistance: '1.2km' }, /beyond the source/],
  ])('cannot pass an end of the ray at %j', (place, message) => {
    expect(() => laser(place)).toThrow(message);
  });
});
