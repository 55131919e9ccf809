import { InputError } from '@screen/structure';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { carrierFrequency } from '../src';
import { readMeasure } from '../src/units';

describe('a quantity', () => {
  it.each([
    ['350km', 'length', 350e3],
    [' 3.5e2 KM ', 'length', 350e3],
    ['1.55µm', 'length', 1.55e-6],
    ['1kpc', 'length', 3.085677581491367e19],
    ['1575.42mhz', 'frequency', 1575.42e6],
    ['-30°', 'angle', -30],
    ['1rad', 'angle', 57.29577951308232],
    ['360km/h', 'speed', 100],
    ['2e-13 m^(1/3)', 'Cn²·L', 2e-13],
    ['12', 'speed', 12],
  ])('%s is read in SI units', (text, kind, value) => {
    expect(readMeasure('x', text, kind) / value).toBeCloseTo(1, 14);
  });

  it.each([
    ['350furlongs', /height = "350furlongs" has an unknown unit: the units of length are m, nm/],
    ['350MHz', /has a unit of frequency/],
    ['1Mm', /unknown unit/],
    ['', /is not a number/],
    ['1e999km', /finite number/],
  ])('%j is refused as a length', (text, message) => {
    expect(() => readMeasure('height', text, 'length')).toThrow(message);
  });

  it('is a finite number or an InputError, whatever the text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0123456789.e-+ kmMHzL/°'), maxLength: 9 });
    const property = fc.property(text, (carrier) => {
      try {
        return carrierFrequency(carrier) < Infinity;
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('a carrier', () => {
  it('is a band in any letter case, each a multiple of the 1.023 MHz chip rate', () => {
    expect(['L1', 'l2', 'L5', 'e5B'].map((band) => carrierFrequency(band) / 1.023e6)).toEqual([
      1540, 1200, 1150, 1180,
    ]);
  });

  it('may be a wavelength', () => {
    expect(carrierFrequency('1m')).toBe(299_792_458);
  });

  it('lists the bands when it is unknown', () => {
    expect(() => carrierFrequency('L9')).toThrow(/"L9" is not a known band.*L1, L2, L5/);
  });

  it('is refused when megahertz are given as hertz', () => {
    expect(() => carrierFrequency(1575.42)).toThrow(/1575.42 is not allowed.*in Hz/);
  });
});

it('refuses a long number with a line break in its unit, with no backtracking', () => {
  expect(() => readMeasure('height', `1e${'9'.repeat(500_000)}k\nm`, 'length')).toThrow(
    'has an unknown unit',
  );
});
