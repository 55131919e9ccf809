import {
  atNodes,
  integrationError,
  legendreCoefficients,
  panelNodes,
  panelWeights,
  productRule,
} from '@screen/quadrature/internal';
import { describe, expect, it } from 'vitest';
import { gaussLegendre, integrate } from '../src';

describe('gaussLegendre', () => {
  it.each([1, 2, 5, 16, 41])('with %i nodes is exact up to degree 2n − 1', (n) => {
    const { nodes, weights } = gaussLegendre(n);
    const moment = weights.reduce((sum, weight, i) => sum + weight * (1 + nodes[i]) ** (2 * n - 1), 0);
    expect(moment / (2 ** (2 * n) / (2 * n))).toBeCloseTo(1, 13);
  });
});

describe('integrate', () => {
  it.each([0, 1e-9, 0.3, 2 * Math.PI, 17, 29.9, 30.1, -80, 1e7])(
    'transforms exp(−x) at frequency %f',
    (k) => {
      const { re, im } = integrate((x) => Math.exp(-x), [0, 1], { frequency: k });
      const [c, s] = [1 - Math.cos(k) / Math.E, -Math.sin(k) / Math.E];
      expect(re).toBeCloseTo((c - k * s) / (1 + k * k), 14);
      expect(im).toBeCloseTo((s + k * c) / (1 + k * k), 14);
    },
  );

  it.each([1e-4, 1e-8, 1e-12])('covers its error at an end singularity, at tolerance %f', (tolerance) => {
    const { re, error } = integrate((x) => x ** 0.1, [0, 1], { tolerance });
    expect(Math.abs(re - 1 / 1.1)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThanOrEqual(tolerance);
  });

  it.each([3, -3])('gives the Abel limit of a growing integrand at frequency %i', (frequency) => {
    const { re, im, error } = integrate(Math.sqrt, [0, Infinity], { frequency, tolerance: 1e-9 });
    const part = Math.sqrt(Math.PI / 8) / 3 ** 1.5;
    expect(Math.hypot(re + part, im - Math.sign(frequency) * part)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(1e-9);
  });

  it('reports a large error when it runs out of panels', () => {
    expect(integrate((x) => Math.sin(1e6 * x), [0, 1], { maxPanels: 8 }).error).toBeGreaterThan(1e-2);
  });

  it('names the interval on which the integrand fails', () => {
    expect(() => integrate(Math.log, [-2, -1, 1])).toThrow('[-2, -1]');
  });
});

describe('a product rule', () => {
  const panel = (from, to) => {
    const half = (to - from) / 2;
    return {
      nodes: atNodes((i) => from + half * (1 + panelNodes[i])),
      weights: atNodes((i) => half * panelWeights[i]),
      error: (values) => half * integrationError(legendreCoefficients(values, new Float64Array(16))),
      split: () => [panel(from, from + half), panel(from + half, to)],
    };
  };
  const over = (f, tolerance) => {
    let blocks = 0;
    const sample = (x, y) => {
      blocks++;
      return Float64Array.from(y.nodes.flatMap((v) => x.nodes.map((u) => f(u, v))));
    };
    return { ...productRule([panel(0, 1)], [panel(0, 1)], sample, () => tolerance), blocks };
  };

  it('closes in on a cusp of either axis, and covers its error', () => {
    const { value, error } = over((x, y) => Math.sqrt(x) * y ** 1.5, 1e-9);
    expect(error).toBeLessThan(1e-9);
    expect(Math.abs(value - 4 / 15)).toBeLessThan(error);
  });

  it('does not resolve in one variable what cancels in the other', () => {
    const { value, blocks } = over((x, y) => 1 + (2 * x - 1) * Math.sin(500 * y), 1e-12);
    expect(value).toBeCloseTo(1, 13);
    expect(blocks).toBe(1);
  });
});
