import { dot } from '@screen/numerics/internal';
import { erfc } from '@screen/special-functions';
import type { PowerSegment } from '@screen/structure';
import { settledSum } from '../../../multiple-scattering';
import type { Task } from '../integral/task';
import { type Grid, sampleGrid } from './grid';
import { type Range, scatteringRule } from './rule';
import type { Tilt } from './tilt';

/** A taper widens the integrand's band by this many radians of its range. */
const TAPER_BAND = 120;
/** Products of a chord and a point: the most for one grid, and how many cost as much as an evaluation. */
const PRODUCTS = { most: 3e8, perEvaluation: 32 };
/** A late taper suits what has died out by the end of the range, and a gentle one what still oscillates there. */
const TAPERS = {
  shapes: [
    { centre: 0.85, steepness: 32 },
    { centre: 0.5, steepness: 10 },
  ],
  narrowings: [1, 1 / 0.91, 1 / 0.82, 1 / 0.73],
  safety: 2,
};

/**
 * The trapezoid rule, under tapers around a = 0 and a = b; unless it is too much work. Its step across the wave
 * folds in the totals that lie a `period` away. It has an error for each of the three sizes of its range.
 */
export function trapezoidSum(
  { slice, phase, context }: Task,
  segments: readonly PowerSegment[],
  tilt: Tilt,
  range: Range & { period: number },
) {
  const { U, b, k } = slice;
  const hasFresnel = tilt.logFresnelPeak - tilt.logPeak > Math.log(Number.EPSILON);
  // If a = b is near, one taper covers both peaks, and stays flat between them.
  const flat = hasFresnel && b < 2 * range.x ? b : 0;
  const xStep = (2 * Math.PI) / (tilt.band + TAPER_BAND / range.x);
  const yStep = (2 * Math.PI) / (range.period + (2 * TAPER_BAND) / range.y);
  const [ahead, rows] = [Math.ceil((flat + range.x) / xStep), Math.ceil(range.y / yStep)];
  const isApart = hasFresnel && flat === 0;
  const points = ahead * rows * (isApart ? 3 : 1);
  const largest = segments[segments.length - 1].to;
  if (!(points * largest * (range.x + range.y) < PRODUCTS.most)) return undefined;
  const rule = scatteringRule(segments, U, b, { x: flat + range.x + tilt.t, y: range.y });
  if (points * rule.length > PRODUCTS.most) return undefined;
  context.budget.spend(Math.ceil((points * rule.length) / PRODUCTS.perEvaluation));

  const steps = (from: number) => Array.from({ length: ahead - from }, (_, i) => (from + i) * xStep);
  const grids: Grid[] = [{ xs: steps(0), yStep, rows, phase: undefined }];
  if (isApart) grids.push({ xs: steps(1 - ahead), yStep, rows, phase });
  const samples = grids.map((grid) => sampleGrid(rule, tilt, k, grid));
  // The field is even in y, and is its own conjugate at −x.
  const [values, noise] = (['values', 'noise'] as const).map((part) =>
    Array.from({ length: rows }, (_, j) => {
      const cell = (j === 0 ? 2 : 4) * xStep * yStep;
      const row = samples.flatMap((sample) => Array.from(sample[part][j]));
      return row.map((value, i) => (i === 0 ? cell / 2 : cell) * value);
    }),
  );
  const xPlaces = grids.flatMap(({ xs }) => xs.map((x) => Math.max(0, Math.abs(x) - flat) / range.x));
  const yPlaces = values.map((_, j) => (j * yStep) / range.y);

  const overY = (weights: readonly number[]) =>
    xPlaces.map((_, i) => values.reduce((sum, row, j) => sum + weights[j] * row[i], 0));
  const overX = (weights: readonly number[], grid = values) => grid.map((row) => dot(weights, row));
  // Each taper is chosen under the other, starting from any smooth one.
  const smooth = yPlaces.map((place) => Math.exp(-30 * place ** 4));
  const first = taperedSum(overY(smooth), xPlaces);
  const alongY = taperedSum(overX(first.weights), yPlaces);
  const alongX = taperedSum(overY(alongY.weights), xPlaces);
  // The alternating sum is what twice the step would fold in.
  const alternating = alongY.weights.map((weight, j) => (j % 2 === 0 ? weight : -weight));
  const errors = {
    x: alongX.error,
    y: alongY.error + Math.abs(alongX.value - alongY.value),
    period: Math.abs(dot(alternating, overX(alongX.weights))),
  };
  return { value: alongX.value, errors, noise: dot(alongY.weights, overX(alongX.weights, noise)) };
}

/** The sum of terms at these `places`, in a range that ends at 1. */
function taperedSum(terms: readonly number[], places: readonly number[]) {
  return settledSum(TAPERS, ({ centre, steepness }, narrowing) => {
    const weights = places.map((place) => erfc((place * narrowing - centre) * steepness) / 2);
    return { value: dot(weights, terms), weights };
  });
}
