import { describe, expect, it, vi } from 'vitest';
import { interpolateOnCube, interpolateSequence } from '../src/internal';

describe('interpolation with a measured error', () => {
  it('on a cube keeps within it, and gives up at a kink', () => {
    const f = ([x, y]) => Math.log(1 + Math.exp(3 * x - y));
    const { at, error } = interpolateOnCube(f, 2, 1e-4, 200);
    const misses = Array.from({ length: 121 }, (_, i) => [(i % 11) / 10, Math.floor(i / 11) / 10]).map(
      (point) => Math.abs(at(point) - f(point)),
    );
    expect(Math.max(...misses)).toBeLessThan(error);
    expect(error).toBeLessThan(1e-4);
    expect(interpolateOnCube(([x]) => Math.abs(x - 0.3), 1, 1e-4, 200)).toBeUndefined();
  });

  it('along a sequence finds a spike that only its cause shows', () => {
    const spike = Array.from({ length: 129 }, (_, i) => Number(i === 83));
    expect(interpolateSequence((i) => spike[i], 129, 1e-3)[83].value).toBe(0);
    const terms = interpolateSequence((i) => spike[i], 129, 1e-3, [spike]);
    for (const [i, { value }] of terms.entries()) expect(value).toBeCloseTo(spike[i], 3);
  });

  it('along a sequence keeps within it, and computes every term of a narrow peak', () => {
    const exact = (i) => -Math.log(1 + ((i - 83.4) / 2) ** 2) / 4;
    const f = vi.fn(exact);
    const terms = interpolateSequence(f, 129, 1e-3);
    for (const [i, { value, error }] of terms.entries()) {
      expect(Math.abs(value - exact(i))).toBeLessThanOrEqual(error);
      expect(error).toBeLessThan(1e-3);
    }
    expect(terms[83].error).toBe(0);
    expect(f.mock.calls.length).toBeLessThan(75);
  });
});
