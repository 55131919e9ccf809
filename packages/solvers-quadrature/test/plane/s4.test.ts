import { integrate } from '@screen/quadrature';
import { gamma } from '@screen/special-functions';
import { defineModel, powerLaw, vonKarman } from '@screen/structure';
import { describe, it } from 'vitest';
import { referenceRows } from '../../../../tooling/reference';
import { expectAgreement, plane, s4, solve, within } from './solve';

/** The first order in U, for an isotropic screen with a break: an integral over u = μ². */
function weakS4({ U, shape }) {
  const power = (u) => (U * shape.density(Math.sqrt(u))) / (2 * Math.PI);
  const breaks = shape.breaks.map((mu) => mu * mu);
  const logEdges = (from, to) => [from, ...breaks.map(Math.log).filter((x) => from < x && x < to), to];
  const inLog = (f, from, to) => integrate((x) => Math.exp(x) * f(Math.exp(x)), logEdges(from, to)).re;
  const low = inLog((u) => 2 * power(u) * Math.sin(u / 2) ** 2, -100, 0);
  const ringing = integrate(power, [1, ...breaks.filter((u) => u > 1), Infinity], { frequency: 1 }).re;
  return Math.sqrt(low + inLog(power, 0, 100) - ringing);
}

describe('S4 of any two-dimensional screen', () => {
  it.each(referenceRows('s4-2d-single'))('meets the reference row $label', ({ screen, columns }) => {
    expectAgreement(s4(screen), within(columns.expected, 1e-7));
  });

  it('takes a power law as an opaque function', () => {
    const opaque = defineModel({ name: 'opaque', density: (mu) => mu ** -4.5, slopes: () => [4.5, 4.5] });
    expectAgreement(s4(opaque({ dim: 2, U: 10 })), within(1.5337252586228, 1e-7));
  });

  it.each([
    ['a nearly round form', { U: 3, p: 3.5, axialRatio: 1.1 }],
    ['a tilted form', { U: 40, p: 4.7, form: { xx: 30, xy: -11, yy: 5 } }],
    ['a sharp cusp that only the long axis sees', { U: 0.00745, p: 2.1, axialRatio: 1000 }],
    ['an integrand a million times the integral', { U: 1.3e-8, p: 5.945 }],
  ])('agrees with the route of the single power law for %s', (_, model) => {
    const screen = plane(model);
    expectAgreement(s4(screen), solve({ quantity: 's4', screen }, 1e-7));
  });

  it('saturates where the lengths that matter are beyond double precision', () => {
    expectAgreement(s4(plane({ U: 1e12, p: 2.05, axialRatio: 1e6 })), within(1, 1e-9));
  });

  it('lets nothing through its tapers where the integrand is 600 times the integral', () => {
    expectAgreement(s4(plane({ U: 3e11, p: 2.05, axialRatio: 13 }), 1e-8), within(1, 0), 1e-8);
  });

  it('finds a cusp that is narrower than the gap to the first node', () => {
    const screen = plane({ U: 1e-8, p: 5, muOuter: 990 });
    expectAgreement(s4(screen, 1e-7), within(weakS4(screen), 1e-9));
  });

  it.each([0.1, 3, 100])('becomes the one-dimensional screen at a large axial ratio, at U = %d', (U) => {
    const strength = (U * gamma(1.25)) / (2 * Math.sqrt(Math.PI) * gamma(1.75));
    const expected = (screen) => within(solve({ quantity: 's4', screen }, 1e-8).value, 1e-6);
    expectAgreement(s4(plane({ U, p: 3.5, axialRatio: 1000 })), expected(powerLaw({ U: strength, p: 2.5 })));
    expectAgreement(
      s4(vonKarman({ dim: 2, U, p: 3.5, muOuter: 0.3, axialRatio: 1000 })),
      expected(vonKarman({ U: strength, p: 2.5, muOuter: 0.3 })),
    );
  });

  it.each([
    ['a break whose kink is followed', { p1: 5.4, p2: 3.1, mu0: 3.33 }],
    ['a break whose kink is added in closed form', { p1: 0, p2: 3, mu0: 9 }],
    ['both cut-offs', { p: 3, muOuter: 0.1, muInner: 12 }],
  ])('is the first order in weak scatter, with %s', (_, model) => {
    const screen = plane({ U: 1e-12, ...model });
    expectAgreement(s4(screen), within(weakS4(screen), 1e-8));
  });

  it('keeps the kink of a break where D levels off within a Fresnel zone', () => {
    // From a solve at 5e-8, which follows the kink whatever its bound.
    expectAgreement(
      s4(plane({ U: 0.9006567845, p1: 0, p2: 4, mu0: 4.9978861787 })),
      within(0.99950258, 5e-8),
    );
  });

  it('is the integral of the spectrum for two components', () => {
    const screen = plane({ U: 88.8, p1: 2.05, p2: 4, mu0: 0.004 });
    const variance = solve({ quantity: 'covariance', screen, at: [0] }, 1e-6);
    expectAgreement(s4(screen), within(Math.sqrt(variance.value), variance.error / variance.value / 2));
  });
});
