import { gaussLegendre, integrate } from '@screen/quadrature';
import { gamma as gammaFunction } from '@screen/special-functions';
import { gamma, gaussianInnerScale, phaseSpectrum, structureFunction } from '@screen/structure';
import { tabulate } from '@screen/structure/internal';
import { describe, expect, it } from 'vitest';
import { referenceRows } from '../../../../tooling/reference';
import { attempt } from '../../src/plane/spectrum';
import { FIRST_SETTINGS, layOut } from '../../src/plane/spectrum/integral/layout';
import { multipleScattering } from '../../src/plane/spectrum/multiple-scattering';
import { context, expectAgreement, plane, spectrum, within } from './solve';

/** The definition of I by a plain Gauss rule, for a core that lies within ±`size` and well short of η = μ. */
function byDefinition(screen, mu, size) {
  const { nodes, weights } = gaussLegendre(24);
  const edges = [0, 0.02, 0.1, 0.3, 0.6, 1];
  const axis = edges.slice(1).flatMap((to, i) => {
    const half = (to - edges[i]) / 2;
    return Array.from(nodes, (node, j) => [edges[i] + half * (1 + node), half * weights[j]]);
  });
  let sum = 0;
  for (const [u, du] of axis) {
    for (const [v, dv] of axis) {
      for (const eta of [1, -1].map((side) => [size[0] * u, side * size[1] * v])) {
        sum += du * dv * Math.exp(-gamma(screen, eta, mu)) * Math.cos(mu[0] * eta[0] + mu[1] * eta[1]);
      }
    }
  }
  return 2 * sum * size[0] * size[1];
}

/** For an isotropic screen. */
const taskAt = ({ shape, U }, mu, tolerance) => ({
  context: context(tolerance),
  shape,
  slice: { table: tabulate(shape), U, b: mu, k: mu, kx: mu, ky: 0 },
  area: 1,
  phase: mu * mu,
  allowed: (value) => tolerance * value,
});

/** One attempt on the real plane, with no remedies. */
function attemptWith(screen, mu, changes, tolerance) {
  const [task, settings] = [taskAt(screen, mu, tolerance), { ...FIRST_SETTINGS, lead: 4, ...changes }];
  const { smooth, error } = attempt(layOut(task, settings));
  return { value: smooth, error };
}

describe('the spectrum of any two-dimensional screen', () => {
  it.each(referenceRows('spectrum-2d'))('meets the reference row $label', ({ screen, columns }) => {
    expectAgreement(spectrum(screen).value(columns.mu), within(columns.expected, 3e-7));
  });

  it.each([
    ['a tilted form', { U: 300, p: 4.6, form: { xx: 2, xy: 1, yy: 3 } }, 9, 0.7, [1.5, 2]],
    ['the ringing of a break at η = μ', { U: 200, p1: 3, p2: 5.5, mu0: 3, muOuter: 0.1 }, 6, 0, [2, 2]],
  ])('is its definition in strong scatter, with %s', (_, model, mu, direction, size) => {
    const screen = plane(model);
    const expected = byDefinition(screen, [mu * Math.cos(direction), mu * Math.sin(direction)], size);
    expectAgreement(spectrum(screen, direction).value(mu), within(expected, 1e-8));
  });

  it.each([1e-6, 0.7, 2, 2.01, 30.5, 1e4])('is 4 P sin²(μ²/2) in weak scatter, at μ = %d', (mu) => {
    const screen = plane({ U: 1e-16, p1: 0, p2: 3.3, mu0: 2, axialRatio: 40 });
    const expected = 4 * phaseSpectrum(screen, mu) * Math.sin(mu ** 2 / 2) ** 2;
    expectAgreement(spectrum(screen).value(mu), within(expected, 1e-7));
  });

  it('is half the first order convolved with itself, just beyond an inner scale', () => {
    const [screen, mu] = [plane({ U: 1e-8, p1: 0, p2: 3, mu0: 0.5, muInner: 1 }), 1.6];
    const first = (x, y) => 4 * phaseSpectrum(screen, [x, y]) * Math.sin((x * mu) / 2) ** 2;
    const chord = (x) => integrate((y) => first(x, y) * first(mu - x, y), [0, Math.sqrt(1 - x * x)]).re;
    const expected = (2 * integrate(chord, [mu / 2, 1]).re) / (2 * Math.PI) ** 2;
    expectAgreement(spectrum(screen, 0, 1e-4).value(mu), within(expected, 1e-7), 1e-4);
  });

  it.each([
    ['steep cusps', { p: 5.95 }],
    ['sharp cusps behind a distant break', { p1: 5.95, p2: 3, mu0: 1e6 }],
  ])('is the second order alone at a Fresnel null, with %s', (_, model) => {
    const [U, p, mu, least] = [1e-12, 5.95, Math.sqrt(10 * Math.PI), 1e-5];
    // Both scatterings have the same filter there. The shorter one is χ, and is a pure power of χ below `least`.
    const ray = (angle) => {
      const cos = Math.cos(angle);
      const pair = (log) => {
        const chi = Math.exp(log);
        const other = (mu * mu + chi * chi - 2 * mu * chi * cos) ** (-p / 2);
        return chi ** (2 - p) * other * Math.sin((chi * mu * cos) / 2) ** 4;
      };
      const edges = [least, 0.1, Math.min(20 * mu, cos > 0 ? mu / (2 * cos) : Infinity)].map(Math.log);
      return integrate(pair, edges).re + pair(edges[0]) / (6 - p);
    };
    const expected = (8 * U * U * integrate(ray, [0, Math.PI / 2, Math.PI]).re) / Math.PI ** 2;
    expectAgreement(spectrum(plane({ U, ...model })).value(mu), within(expected, 1e-8));
  });

  it('is the same on a tilted plane as on the real one', () => {
    const [screen, mu] = [plane({ U: 30, p: 3, muInner: 1 }), 5];
    const tilted = multipleScattering(taskAt(screen, mu, 1e-6));
    expectAgreement(tilted, attemptWith(screen, mu, {}, 1e-5), 1e-4);
  });

  it('has the Fresnel oscillation on a tilted plane', () => {
    const screen = plane({ U: 0.3, p: 2.5, muInner: 30 });
    const tilted = multipleScattering(taskAt(screen, 45, 1e-2));
    // From the real plane, after every remedy.
    expectAgreement(tilted, within(2.52203e-7, 2e-6), 1e-2);
  });

  it('goes as the power of U that counts the scatterings, far beyond an inner scale', () => {
    const at = (U) => spectrum(plane({ U, p: 3.5, muInner: 0.01 })).value(0.055);
    expectAgreement(at(1e-20), within(1e-6 * at(1e-19).value, 1e-6), 1.1e-6);
  });

  it('is 2 P far out, where the Gaussian core is 1e24 times the rest of γ', () => {
    const screen = plane({ U: 1e-4, p: 5 });
    expectAgreement(spectrum(screen).value(1e6), within(2 * phaseSpectrum(screen, 1e6), 1e-8));
  });

  it.each([
    ['a core that is wider across the wave', plane({ U: 0.0444, p: 5.92 }), 3.93, 0],
    [
      'a cusp at η = μ that stands out of a deep trough',
      plane({ U: 3.72, p: 2.1, axialRatio: 21 }),
      17,
      0.0974,
    ],
    ['a wave across b', plane({ U: 0.822, p1: 2.95, p2: 3, mu0: 9.86, axialRatio: 436 }), 17.45, 0.00325],
    ['ringing too fast for the first nodes', plane({ U: 0.404, p1: 3.46, p2: 5.31, mu0: 12.7 }), 2.45, 0],
    ['μ on a break', plane({ U: 2, p1: 3.45, p2: 4.7, mu0: 0.55 }), 0.55, 0],
    ['the square of tapered ringing', plane({ U: 0.67, p1: 0, p2: 4.95, mu0: 3.39 }), 0.939, 0],
    [
      'the ringing of two breaks, which beats',
      plane({ U: 6.13, p1: 0, p2: 5.9, mu0: 0.123, muInner: 0.13 }),
      0.0043,
      0,
    ],
    ['a γ that levels off', plane({ U: 2.28, p1: 0, p2: 5.95, mu0: 5.89, axialRatio: 1000 }), 15.64, 0.00213],

    ['a smooth inner scale', gaussianInnerScale({ dim: 2, U: 5, p: 11 / 3, muInner: 4 }), 9, 0],
  ])('has an error that covers a tighter solve for %s', (_, screen, mu, direction) => {
    expectAgreement(spectrum(screen, direction).value(mu), spectrum(screen, direction, 1e-8).value(mu));
  });

  it.each([
    ['the end of a Gaussian core', { U: 0.003, p: 5.95 }, 2.4e5],
    ['ringing that crosses a cusp', { U: 0.5, p1: 2.06, p2: 3.13, mu0: 23.44 }, 23.44],
    [
      'the mean square of the ringing of two close breaks',
      { U: 18, p: 2.23, muOuter: 9.73, muInner: 9.74 },
      4e-6,
    ],
    ['a far tail above a shallow spectrum', { U: 1e-8, p1: 2.05, p2: 5.95, mu0: 0.00878 }, 262],
  ])('converges within the error of a looser solve for %s', (_, model, mu) => {
    const { value, error } = spectrum(plane(model)).value(mu);
    const loose = spectrum(plane(model), 0, 1e-3).value(mu);
    expect(error).toBeLessThan(1e-6 * value);
    expect(Math.abs(value - loose.value)).toBeLessThanOrEqual(error + loose.error);
  });

  it.each([
    ['at three times its wavenumber', { U: 5.98, p: 2.565, muOuter: 0.84, muInner: 1.487 }, 5.015],
    ['at its own wavenumber', { U: 72.3, p1: 0.14, p2: 5.7, mu0: 0.05276, muInner: 0.05287 }, 0.05405],
  ])('counts the cube of strong ringing in its error, %s', (_, model, mu) => {
    const [early, late] = [46, 90].map((taper) => attemptWith(plane(model), mu, { taper }, 3e-6));
    expect(Math.abs(early.value - late.value)).toBeLessThanOrEqual(early.error);
  });

  it('follows tapered ringing across the cusps to where a later taper would have kept it', () => {
    const [screen, mu] = [plane({ U: 0.3, p1: 1, p2: 3, mu0: 8 }), 7];
    const by = (taper, followsCrossings) => attemptWith(screen, mu, { taper, followsCrossings }, 1e-6);
    expect(by(46, false).error).toBeGreaterThan(1e-5 * by(46, false).value);
    expectAgreement(by(46, true), by(160, false), 2e-6);
  });

  it.each([15, 21.3, 400])('splits into a smooth part and a Fresnel oscillation at μ = %d', (mu) => {
    const evaluator = spectrum(plane({ U: 0.002, p1: 3, p2: 3.6, mu0: 16, axialRatio: 3 }), 0.2);
    const { smooth, re, im, error } = evaluator.split(mu);
    expect(Math.hypot(re, im)).toBeGreaterThan(0.1 * smooth);
    expectAgreement(
      evaluator.value(mu),
      { value: smooth + re * Math.cos(mu * mu) - im * Math.sin(mu * mu), error },
      1e-5,
    );
  });

  it('is the sum over two scatterings just beyond an inner scale, in faint scatter', () => {
    const [muOuter, muInner, mu] = [0.2104846, 0.210514, 0.2127919];
    const screen = plane({ U: 1.454e-7, p: 3.2774, muOuter, muInner });
    const rate = (x, y) =>
      (screen.U * screen.shape.density(Math.hypot(x, y)) * Math.sin((x * mu) / 2) ** 2) / Math.PI ** 2;
    const chord = (radius, x) => Math.sqrt(Math.max(0, radius ** 2 - x ** 2));
    const across = (x) => {
      const kinks = [chord(muOuter, x), chord(muOuter, mu - x)].filter((y) => y < chord(muInner, x));
      return integrate((y) => rate(x, y) * rate(mu - x, y), [0, ...kinks, chord(muInner, x)]).re;
    };
    const quarter = integrate(across, [mu / 2, muOuter, muInner], { tolerance: 1e-9 }).re;
    expectAgreement(spectrum(screen).value(mu), within(8 * Math.PI ** 2 * quarter, 1e-8));
  });

  it('stops at an absolute error that the caller can neglect', () => {
    const { value, error, evaluations } = spectrum(plane({ U: 1, p: 3, muInner: 10 })).value(25, 1e-7);
    expect(value).toBeLessThan(1e-7);
    expect(error).toBeLessThan(1e-7);
    expect(evaluations).toBeLessThan(1e5);
  });

  describe('where the core is a mere point', () => {
    const p = 2.05;
    /** The transform of exp(−A r^α) at k = 0 is π Γ(1 + 2/α) A^(−2/α). This is the U that makes it e^logI. */
    const strengthFor = (logI) =>
      Math.exp(((p - 2) / 2) * (Math.log(Math.PI * gammaFunction(1 + 2 / (p - 2))) - logI)) /
      structureFunction(plane({ U: 1, p }), 1);
    const at = (logI, axialRatio = 1) => spectrum(plane({ U: strengthFor(logI), p, axialRatio })).value(3);

    it.each([-590, -610, -705])('is the closed form e^%d', (logI) => {
      expectAgreement(at(logI), within(Math.exp(logI), 1e-11));
    });

    it('has the rounding of a subnormal for its error', () => {
      expect(at(-745, 1000)).toMatchObject({
        value: Math.exp(Math.log(1000) - 745),
        error: Number.MIN_VALUE,
      });
    });

    it.each([-746, -1000])('is exactly 0 at e^%d', (logI) => {
      expect(at(logI)).toMatchObject({ value: 0, error: 0 });
    });
  });
});
