import { Budget } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { powerLaw, vonKarman } from '@screen/structure';
import { describe, expect, it } from 'vitest';
import { Axes } from '../../src/correlation/axes';
import { correlationLength } from '../../src/correlation/length';
import { productCovariance, productScan } from '../../src/correlation/product';
import { transformTable } from '../../src/correlation/transform';
import { plainKernels } from '../../src/kernels';
import { planeS4 } from '../../src/plane/s4';
import { kaiserTaper } from '../../src/plane/wave-rule';

const contextOf = (tolerance) => ({ tolerance, budget: new Budget(), kernels: plainKernels });
const varianceOf = (screen, tolerance) =>
  productCovariance(screen, 0, 0, 1, (R) => [R.covariance(0)], contextOf(tolerance))?.[0];

describe('the product rules', () => {
  it.each([
    ['a break in strong scatter', powerLaw({ dim: 2, U: 353, p1: 2.34, p2: 5.19, mu0: 1.14 }), 1e-5],
    ['a late break', powerLaw({ dim: 2, U: 0.04, p1: 3.86, p2: 5.5, mu0: 7, muOuter: 0.4 }), 1e-4],
    ['a tilted form', vonKarman({ dim: 2, U: 1, p: 4.2, muOuter: 0.1, form: { xx: 5, xy: 2, yy: 3 } }), 1e-3],
  ])("give the S4² of the plane's own route for %s", (_, screen, tolerance) => {
    const { value, error } = varianceOf(screen, tolerance);
    const s4 = planeS4(screen, contextOf(tolerance / 10));
    expect(error).toBeLessThanOrEqual(tolerance * value);
    expect(Math.abs(value - s4.value ** 2)).toBeLessThanOrEqual(error + 2 * s4.value * s4.error);
  });

  it('give the length of the adaptive table, also where it is longer than they first plan for', () => {
    const screen = powerLaw({ dim: 2, U: 0.1, p: 4.8 });
    const read = (R) => [correlationLength(R, 0.25)];
    const [{ value, error }] = productCovariance(screen, 0, undefined, 3, read, contextOf(1e-3));
    const [table] = transformTable(
      { quantity: 'correlation-length', screen, level: 0.25 },
      3,
      read,
      contextOf(1e-3),
    );
    expect(value).toBeGreaterThan(1.8);
    expect(Math.abs(value - table.value)).toBeLessThanOrEqual(error + table.error);
  });

  it('give the weak scan spectrum beside a break, where the line grazes its kink', () => {
    const screen = powerLaw({ dim: 2, U: 1e-12, p1: 3.2, p2: 4.8, mu0: 1.5 });
    const scan = productScan(new Axes(screen), 0, contextOf(1e-4));
    for (const k of [0.7, 1.45, 1.6]) {
      const I = (s) => 4 * screen.shape.density(Math.hypot(k, s)) * Math.sin((k * k + s * s) / 2) ** 2;
      const edges = Array.from({ length: 400 }, (_, i) => Math.sqrt(10 * i)).concat(
        Math.sqrt(Math.abs(2.25 - k * k)),
      );
      const expected =
        (1e-12 *
          integrate(
            I,
            edges.sort((a, b) => a - b),
          ).re) /
        Math.PI;
      const { value, error } = scan(k);
      expect(Math.abs(value - expected), `k = ${k}`).toBeLessThanOrEqual(error);
    }
  });

  it.each([
    ['a sharp inner scale', { U: 1, p: 3.7, muInner: 3 }],
    ['a tail of hundreds of decades', { U: 1, p: 2.05 }],
    ['a break far beyond the Fresnel scale', { U: 1, p1: 3, p2: 5, mu0: 40 }],
  ])('decline %s', (_, options) => {
    expect(varianceOf(powerLaw({ dim: 2, ...options }), 1e-4)).toBeUndefined();
  });

  it('have a taper that leaks about exp(−order) of a wave', () => {
    const taper = kaiserTaper(20);
    let sum = 0.5;
    for (let z = 1; z < 40; z++) sum += Math.cos(z) * taper(z / 20 - 1);
    expect(Math.abs(sum)).toBeLessThan(Math.exp(-17));
  });
});
