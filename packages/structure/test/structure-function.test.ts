import { integrate } from '@screen/quadrature';
import { besselJ0, gamma as gammaFunction } from '@screen/special-functions';
import { describe, expect, it } from 'vitest';
import {
  defineModel,
  gamma,
  gaussianInnerScale,
  InputError,
  phaseSpectrum,
  powerLaw,
  structureFunction,
  vonKarman,
} from '../src';
import { breaksOf, regularPowerLawConstant, tabulate, tabulateTapered } from '../src/internal';

const LAGS = [1e-11, 3e-7, 0.013, 0.5, 1, 1.9, 7.3, 41, 260, 5e3, 8e6, 3e11];
const offBy = (value, expected) => Math.abs(value / expected - 1);

/** The same spectrum, with nothing known about it but its values and end slopes. */
function opaque({ dim, U, shape }) {
  const slopes = () => [shape.lowSlope, shape.highSlope];
  return defineModel({ name: 'opaque', density: shape.density, slopes })({ dim, U });
}

describe.each([1, 2])('in %i dimensions', (dim) => {
  it.each([0.05, 1, 1.9, 2.3, 3, 3.95])('D of a single power law is 2 U C r^α at α = %f', (alpha) => {
    const screen = powerLaw({ dim, U: 3, p: dim + alpha });
    const C = regularPowerLawConstant(dim, dim + alpha) / (2 - alpha);
    for (const r of alpha < 2 ? LAGS : LAGS.slice(2)) {
      expect(offBy(structureFunction(screen, r), 6 * C * r ** alpha)).toBeLessThan(1e-9);
    }
  });

  it('γ passes smoothly through α = 2, where |x|^α becomes x² ln |x|', () => {
    const term = (x) => x * x * Math.log(x);
    const expected = -regularPowerLawConstant(dim, dim + 2) * (2 * term(2) + 2 * term(3) - term(5));
    for (const step of [0, 1e-12, -1e-12]) {
      expect(offBy(gamma(powerLaw({ dim, U: 1, p: dim + 2 + step }), 2, 3), expected)).toBeLessThan(1e-11);
    }
  });

  it.each([1e-3, 1e-7, 1e-11])('γ keeps its digits at η/μ = %f', (ratio) => {
    const C = -regularPowerLawConstant(dim, dim + 3.5) / 1.5;
    const expected = 2 * C * (ratio ** 3.5 - (3.5 * 2.5 * ratio ** 2 * (1 + (0.75 * ratio ** 2) / 12)) / 2);
    expect(offBy(gamma(powerLaw({ dim, U: 1, p: dim + 3.5 }), ratio, 1), expected)).toBeLessThan(1e-12);
  });

  it('D of a band-limited spectrum is its defining integral, ringings included', () => {
    const screen = powerLaw({ dim, U: 2, p1: 2.2, p2: 3.8, mu0: 0.7, muOuter: 0.05, muInner: 9 });
    const wave = dim === 1 ? Math.cos : besselJ0;
    for (const r of [0.05, 0.9, 4.4, 13, 70, 150]) {
      const f = (chi) => phaseSpectrum(screen, chi) * chi ** (dim - 1) * (1 - wave(chi * r));
      const expected = (integrate(f, [0, 0.05, 0.7, 9], { tolerance: 1e-13 }).re * 2) / (dim * Math.PI);
      expect(offBy(structureFunction(screen, r), expected)).toBeLessThan(1e-12);
    }
  });

  it('D of the von Kármán spectrum with α = 1 is exponential', () => {
    const screen = vonKarman({ dim, U: 1, p: dim + 1, muOuter: 0.03 });
    const variance = dim === 1 ? 1 / 0.06 : 1 / (0.06 * Math.PI);
    for (const r of LAGS) {
      expect(offBy(structureFunction(screen, r), -2 * variance * Math.expm1(-0.03 * r))).toBeLessThan(1e-12);
    }
    expect(tabulate(screen.shape).error).toBeLessThan(1e-13);
  });

  it('D of a Gaussian spectrum is Gaussian', () => {
    const screen = gaussianInnerScale({ dim, U: 1, p: 0, muInner: 3 });
    const variance = (3 / (2 * gammaFunction(0.5))) ** dim;
    for (const r of LAGS) {
      expect(offBy(structureFunction(screen, r), -2 * variance * Math.expm1(-2.25 * r * r))).toBeLessThan(
        1e-12,
      );
    }
  });

  it.each([
    { p: 3.4 },
    { p1: 2.45, p2: 3.7, mu0: 0.55 },
    { p1: 4.5, p2: 2.5, mu0: 1 },
    { p1: 0, p2: 7, mu0: 2 },
    { p1: 2, p2: 4, mu0: 0.8, muOuter: 0.5, muInner: 30 },
  ])('an opaque %o has its breaks found and the γ of the closed form', (options) => {
    const known = powerLaw({ dim, U: 1, ...options });
    const hidden = opaque(known);
    expect(breaksOf(hidden.shape)).toEqual(known.shape.breaks.map((mu) => expect.closeTo(mu, 7)));
    for (const eta of LAGS.slice(1, -1)) {
      for (const mu of [0.02, 3, 700])
        expect(offBy(gamma(hidden, eta, mu), gamma(known, eta, mu))).toBeLessThan(1e-8);
    }
  });
});

describe('an anisotropic screen', () => {
  it('is stretched along y by its axial ratio', () => {
    const [round, long] = [1, 5].map((axialRatio) => powerLaw({ dim: 2, U: 1, p: 3.5, axialRatio }));
    expect(offBy(structureFunction(long, [3, 20]), structureFunction(round, 5))).toBeLessThan(1e-14);
    expect(offBy(phaseSpectrum(long, [3, 0.8]), 5 * phaseSpectrum(round, 5))).toBeLessThan(1e-14);
  });

  it('has the γ of its D, at short steps too', () => {
    const screen = powerLaw({ dim: 2, U: 1, p1: 2.5, p2: 3.5, mu0: 3, form: { xx: 2, xy: 0.7, yy: 1 } });
    const D = (x, y) => structureFunction(screen, [x, y]);
    for (const [x, y] of [
      [1, 2],
      [0.01, -0.02],
    ]) {
      const expected = D(x, y) + D(40, 9) - (D(40 + x, 9 + y) + D(40 - x, 9 - y)) / 2;
      expect(offBy(gamma(screen, [x, y], [40, 9]), expected)).toBeLessThan(1e-9);
    }
  });
});

describe('a tapered table', () => {
  it('is D before the taper and has lost the ringing after it', () => {
    const { shape } = powerLaw({ U: 1, p: 2, muInner: 1 });
    const [full, tapered] = [tabulate(shape, 200), tabulateTapered(shape, () => 60)];
    expect(offBy(tapered.value(15, 34), full.value(15, 34))).toBeLessThan(1e-14);
    expect(full.value(110, 34) - tapered.value(110, 34)).toBeCloseTo(
      (-2 * Math.sin(110)) / (110 * Math.PI),
      3,
    );
    expect(tapered.value(110, 34)).toBeCloseTo(tabulate(shape).value(110, 34), 10);
  });
});

describe('bad input', () => {
  it('rejects a model whose P does not have the slopes that it declares', () => {
    const screen = defineModel({ name: 'liar', density: (mu) => mu ** -6, slopes: () => [3, 3] })({ U: 1 });
    expect(() => gamma(screen, 1, 1)).toThrow(/declares the slope 3.*has the slope 6/);
  });

  it('rejects a lag that is not a number, or off the line of a one-dimensional screen', () => {
    const screen = powerLaw({ U: 1, p: 2 });
    expect(() => structureFunction(screen, Number.NaN)).toThrow(InputError);
    expect(() => gamma(screen, [1, 1], 1)).toThrow('needs dim = 2');
  });
});
