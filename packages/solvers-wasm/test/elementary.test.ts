import { describe, expect, it } from 'vitest';
import { binary } from '../src/generated/elementary';
import { SimdModule } from '../src/simd-module';

const module = new SimdModule(binary);

function simd(name, values, sign = 1) {
  module.scratch(values.length + 1).set(values);
  module.exports[name](module.base, values.length, sign);
  return [...module.scratch(0).subarray(0, values.length)];
}

const spread = (from, to) =>
  Array.from({ length: 20_000 }, (_, i) => from + (to - from) * ((i * Math.SQRT2) % 1));
const tiny = spread(-300, 0).map((x, i) => (i % 2 ? 1 : -1) * Math.exp(x));

describe('the SIMD maths library', () => {
  it.each([
    ['mapExp', Math.exp, [...spread(-708, 708), ...tiny]],
    ['mapExpm1', Math.expm1, [...spread(-750, 708), ...spread(-2, 2), ...tiny]],
    ['mapLog', Math.log, [...spread(-744, 709).map(Math.exp), ...spread(0.5, 2)]],
    ['mapSin', Math.sin, [...spread(-10, 10), ...spread(-2e7, 2e7), ...spread(1e7, 1e20), ...tiny]],
    ['mapCos', Math.cos, [...spread(-10, 10), ...spread(-2e7, 2e7), ...spread(1e7, 1e20), ...tiny]],
  ])('%s agrees with Math to two units in the last place', (name, exact, values) => {
    const errors = simd(name, values).map((y, i) => Math.abs(y / exact(values[i]) - 1) || 0 * y);
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(2 * Number.EPSILON);
  });

  it.each([1, -1])('takes the argument of a number whose real part is %d', (sign) => {
    const values = [...spread(-3, 3), ...tiny, ...tiny.map((x) => 1 / x)];
    const errors = simd('mapAtan', values, sign).map((y, i) =>
      Math.abs(y / Math.atan2(sign * values[i], sign) - 1),
    );
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(2 * Number.EPSILON);
  });

  it('underflows to 0, overflows to infinity and passes NaN on', () => {
    const extremes = [-Infinity, -1e300, -800, 800, 1e300, Infinity, NaN, 0];
    expect(simd('mapExp', extremes)).toEqual(extremes.map(Math.exp));
    expect(simd('mapExpm1', extremes)).toEqual(extremes.map(Math.expm1));
    expect(simd('mapLog', [0, -1, Infinity, NaN])).toEqual([-Infinity, NaN, Infinity, NaN]);
    expect(simd('mapSin', [Infinity, NaN])).toEqual([NaN, NaN]);
  });
});
