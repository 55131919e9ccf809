import { expect, test } from 'vitest';
import { FadeMeter, fadeStatistics } from '../src';
import { misfit } from './statistics';

const record = [0.01, 1, 0.05, 0.05, 1, 1, 1, 0.001, 2, 0.05, 0.05, 0.05, 1, 0.05];

test('fades that the ends of the record cut count towards the time, but have no duration', () => {
  const { fades, deepest } = fadeStatistics(record, { rate: 10, thresholds: [10, 40] });
  expect(deepest).toBeCloseTo(30, 12);
  expect(fades).toEqual([
    {
      threshold: 10,
      count: 3,
      timeFraction: 8 / 14,
      duration: { mean: 0.2, median: 0.2, longest: 0.3 },
      interval: { mean: 0.15, median: 0.1, longest: 0.3 },
    },
    { threshold: 40, count: 0, timeFraction: 0 },
  ]);
});

test('chunks give what the whole record gives', () => {
  const meter = new FadeMeter({ rate: 10 }).add(record.slice(0, 3)).add(record.slice(3));
  expect(meter.statistics()).toEqual(fadeStatistics(record, { rate: 10 }));
});

test('Rayleigh fading has its known depths and S4 = 1', () => {
  const intensity = Float64Array.from({ length: 1e5 }, (_, i) => -Math.log((i + 0.5) / 1e5));
  const { depthPercentiles, s4 } = fadeStatistics(intensity, { rate: 1 });
  expect(misfit(s4, 1)).toBeLessThan(1e-3);
  for (const { percent, depth } of depthPercentiles) {
    expect(depth).toBeCloseTo(-10 * Math.log10(-Math.log(percent / 100)), 1);
  }
});

test('an empty record, and values that are no intensity, are refused', () => {
  expect(() => fadeStatistics([], { rate: 1 })).toThrow(/at least one sample/);
  expect(() => fadeStatistics([1, -3], { rate: 1 })).toThrow(/^intensity = -3/);
  expect(() => fadeStatistics([Number.NaN], { rate: 1 })).toThrow(/^intensity = NaN/);
});
