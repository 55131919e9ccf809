import { describe, expect, it } from 'vitest';
import { RecordGrid } from '../src/internal';

const gridOf = (...segments) =>
  new RecordGrid({
    rate: 10,
    segments: segments.map(([start, ...values]) => ({ start, intensity: Float64Array.from(values) })),
  });
const GAP = Number.NaN;

describe('RecordGrid', () => {
  const grid = gridOf([100, 1, 2, 3], [100.5, 4, 5]);

  it('places segments by their times, and cuts any stretch of them', () => {
    expect([...grid.cut(0, grid.samples)]).toEqual([1, 2, 3, GAP, GAP, 4, 5]);
    expect([...grid.cut(2, 4)]).toEqual([3, GAP, GAP, 4]);
    expect([...grid.cut(3, 2)]).toEqual([GAP, GAP]);
  });

  it('finds the next sample', () => {
    expect([0, 2, 3, 4, 6].map((from) => grid.nextSample(from))).toEqual([0, 2, 5, 5, 6]);
  });

  it('keeps every sample and every gap when the clock has slipped', () => {
    const slipped = gridOf([0, 1, 2, 3], [0.22, 4, 5], [0.36, 6]);
    expect([...slipped.cut(0, slipped.samples)]).toEqual([1, 2, 3, GAP, 4, 5, GAP, 6]);
  });
});
