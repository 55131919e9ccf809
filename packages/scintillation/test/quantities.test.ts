import {
  correlation,
  covariance,
  createRegistry,
  fromRinoStrength,
  highFrequencyVariance,
  InputError,
  powerLaw,
  s4,
  scanSpectrum,
  spectrum,
} from '@screen/scintillation';
import { describe, expect, test } from 'vitest';

const options = { U: 1, p: 2.5 };

describe('the short functions', () => {
  test('take a screen or the options of a power law', () => {
    expect(s4(powerLaw(options))).toEqual(s4(options));
  });

  test('give one answer for a number, and a list for a list or a typed array', () => {
    const answer = spectrum(options, 2);
    expect(spectrum(options, [2])).toEqual([answer]);
    expect(spectrum(options, Float64Array.of(2))).toEqual([answer]);
    expect(spectrum(options, [])).toEqual([]);
  });

  test('agree with one another', () => {
    const variance = s4(options).value ** 2;
    expect(covariance(options, 0).value).toBeCloseTo(variance, 5);
    expect(correlation(options, 0.7).value).toBeCloseTo(covariance(options, 0.7).value / variance, 5);
    expect(scanSpectrum(options, 2).value).toBe(spectrum(options, 2).value);
    const steep = { U: 1e12, p: 4 };
    expect(highFrequencyVariance(steep).value).toBeCloseTo((s4(steep).value ** 2 + 1) / 2, 5);
  });

  test('hand the direction to the registry that they are given', () => {
    const compass = {
      name: 'compass',
      description: '',
      cost: () => 1,
      solve: ({ direction }) => [{ value: direction, error: 0 }],
    };
    expect(
      spectrum({ dim: 2, U: 1, p: 3 }, 1, { direction: 0.25, registry: createRegistry(compass) }).value,
    ).toBe(0.25);
  });

  test('stop in the middle of a long call once its signal is aborted', () => {
    let looks = 0;
    const signal = {
      throwIfAborted() {
        if (++looks > 20) throw new Error('enough');
      },
    };
    expect(() => spectrum(options, new Array(1e4).fill(1), { signal })).toThrow('enough');
    expect(looks).toBe(21);
  });

  test.each([undefined, null, 3, {}, { U: -1, p: 3 }, { U: 1, p: 5 }])('refuse the screen %o', (screen) => {
    expect(() => s4(screen)).toThrow(InputError);
  });

  test.each([undefined, '1', Number.NaN, {}])('refuse the wavenumber %o', (mu) => {
    expect(() => spectrum(options, mu)).toThrow(/^mu /);
  });
});

describe("Rino's strength", () => {
  test('is the α-th root of U', () => {
    expect(fromRinoStrength(3, { p: 3 })).toBe(9);
    expect(fromRinoStrength(3, { dim: 2, p: 5 })).toBe(27);
  });

  test.each([0.5, 2])('scales the component below a break at %s', (mu0) => {
    const model = { p1: 3, p2: 4, mu0 };
    const { U, shape } = powerLaw({ ...model, U: fromRinoStrength(3, model) });
    expect(U * shape.density(0.1)).toBeCloseTo(9 * 0.1 ** -3, 9);
  });

  test('is refused where it has no meaning', () => {
    expect(() => fromRinoStrength(3, { p1: 1, p2: 3, mu0: 1 })).toThrow(/p1 = 1 has no strength/);
    expect(() => fromRinoStrength(-1, { p: 3 })).toThrow(InputError);
  });
});
