// exp(−γ(a, b)) is the characteristic function of a sum of random jumps χ, which come at the rate 4 P sin²(χ·b/2),
// and I is the density of that sum at k. Behind a sharp inner scale no jump is longer than that scale. So γ is
// entire, and the integral can move to a complex plane on which it does not cancel.
import type { Estimate, SolveContext } from '@screen/core';
import type { PowerSegment, Shape } from '@screen/structure';
import { fresnelPhase } from '../../../fresnel-phase';
import { fromLogarithm, LOG_UNDERFLOW } from '../../../from-logarithm';
import type { Slice } from '../integral/slice';
import { type Grid, sampleGrid } from './grid';
import { jumpRule, type Range } from './rule';
import { dot, windowedSum } from './tapers';
import { chooseTilt, MANY_JUMPS, MAX_TILT, type Tilt } from './tilt';

/** No window is wide enough to resolve the step of I at the inner scale from closer than this. */
const BESIDE_EDGE = 1.15;
/** The first range, in radians: of a standard deviation of the sum, and of the longest jump. */
const FIRST_RANGE = { spread: 12, jump: 30 };
const WIDER = 1.7;
/** The first period across the wave, in standard deviations. Half of it has to do. */
const FIRST_PERIOD = 13;
/** A window widens the band by this many radians of its range. */
const WINDOW_BAND = 120;
/** Products of a chord and a point: the most for one grid, and how many cost as much as an evaluation. */
const PRODUCTS = { most: 3e8, perEvaluation: 32 };
/** The relative error of the rule for the rate of jumps, which I has once for each jump. */
const RULE_ERROR = 1e-11;
/** The integrand is below its peak, and confined to this many square radians of the longest jump. */
const MAX_AREA = 1e8;

interface Setting {
  readonly segments: readonly PowerSegment[];
  readonly slice: Slice;
  readonly tilt: Tilt;
  readonly phase: number;
}

/** How many of the longest jumps it takes to get to k; 0 if there is no longest, or if k does not lie along b. */
export function jumpsNeeded({ segments }: Shape, { k, ky }: Slice): number {
  return segments && ky === 0 ? k / segments[segments.length - 1].to : 0;
}

/** `area` times the isotropic I, where more than one jump is needed. */
export function jumpSpectrum(
  shape: Shape,
  slice: Slice,
  mu: number,
  area: number,
  context: SolveContext,
): Estimate | undefined {
  const { U, b, k } = slice;
  const { segments } = shape;
  if (!segments || !(jumpsNeeded(shape, slice) > BESIDE_EDGE) || U === 0) return undefined;
  const longest = segments[segments.length - 1].to;
  const survey = jumpRule(segments, U, b, { x: MAX_TILT / longest / 2, y: 1 / longest });
  const tilt = chooseTilt(survey, k, longest);
  const logUnit = tilt.logPeak - tilt.t * k + Math.log(area);
  if (logUnit + Math.log(MAX_AREA / longest ** 2) < LOG_UNDERFLOW) return { value: 0, error: 0 };

  const setting = { segments, slice, tilt, phase: fresnelPhase(mu) };
  const revivals = k < MANY_JUMPS * longest ? FIRST_RANGE.jump / longest : 0;
  const range = {
    x: Math.max(FIRST_RANGE.spread / tilt.spread.x, revivals),
    y: FIRST_RANGE.spread / tilt.spread.y,
  };
  let period = FIRST_PERIOD * tilt.spread.y;
  let best = { value: 0, error: Infinity };
  for (;;) {
    const sum = sumOver(setting, range, period, context);
    if (!sum) break;
    const { value, inX, inY, aliased } = sum;
    const fixed = sum.noise + RULE_ERROR * (10 + tilt.t * k) * Math.abs(value);
    const error = inX + inY + aliased + fixed;
    const isBetter = error < best.error;
    if (isBetter) best = { value, error };
    const allowed = context.tolerance * Math.abs(value);
    if (!(error > allowed && error > 2 * fixed) || (!isBetter && sum.noise > allowed)) break;
    const isShort = (part: number) => part > Math.max(allowed / 4, error / 30);
    if (isShort(inX)) range.x *= WIDER;
    if (isShort(inY)) range.y *= WIDER;
    if (isShort(aliased)) period *= WIDER;
    if (![inX, inY, aliased].some(isShort)) break;
  }
  return fromLogarithm(logUnit, Math.max(0, best.value), Math.max(best.error, -best.value));
}

/** The trapezoid rule, under windows around a = 0 and a = b, with the parts of its error; unless it is too much work. */
function sumOver(
  { segments, slice, tilt, phase }: Setting,
  range: Range,
  period: number,
  { budget }: SolveContext,
) {
  const { U, b, k } = slice;
  const hasFresnel = tilt.logFresnelPeak - tilt.logPeak > Math.log(Number.EPSILON);
  const flat = hasFresnel && b < 2 * range.x ? b : 0;
  const xStep = (2 * Math.PI) / (tilt.band + WINDOW_BAND / range.x);
  const yStep = (2 * Math.PI) / (period + (2 * WINDOW_BAND) / range.y);
  const [ahead, rows] = [Math.ceil((flat + range.x) / xStep), Math.ceil(range.y / yStep)];
  const isApart = hasFresnel && flat === 0;
  const points = ahead * rows * (isApart ? 3 : 1);
  const longest = segments[segments.length - 1].to;
  if (!(points * longest * (range.x + range.y) < PRODUCTS.most)) return undefined;
  const rule = jumpRule(segments, U, b, { x: flat + range.x + tilt.t, y: range.y });
  if (points * rule.length > PRODUCTS.most) return undefined;
  budget.spend(Math.ceil((points * rule.length) / PRODUCTS.perEvaluation));

  const steps = (from: number) => Array.from({ length: ahead - from }, (_, i) => (from + i) * xStep);
  const grids: Grid[] = [{ xs: steps(0), yStep, rows, phase: undefined }];
  if (isApart) grids.push({ xs: steps(1 - ahead), yStep, rows, phase });
  const samples = grids.map((grid) => sampleGrid(rule, tilt, k, grid));
  // The field is even in y, and is its own conjugate at −x.
  const joined = (part: 'values' | 'noise') =>
    Array.from({ length: rows }, (_, j) => {
      const cell = (j === 0 ? 2 : 4) * xStep * yStep;
      return samples
        .flatMap((sample) => Array.from(sample[part][j]))
        .map((value, i) => (i === 0 ? cell / 2 : cell) * value);
    });
  const [values, noise] = [joined('values'), joined('noise')];
  const xPlaces = grids.flatMap(({ xs }) => xs.map((x) => Math.max(0, Math.abs(x) - flat) / range.x));
  const yPlaces = values.map((_, j) => (j * yStep) / range.y);

  const overY = (weights: readonly number[]) =>
    xPlaces.map((_, i) => values.reduce((sum, row, j) => sum + weights[j] * row[i], 0));
  const overX = (weights: readonly number[]) => values.map((row) => dot(weights, row));
  // Each window is chosen under the other.
  const first = windowedSum(overY(yPlaces.map((place) => Math.exp(-30 * place ** 4))), xPlaces);
  const alongY = windowedSum(overX(first.weights), yPlaces);
  const alongX = windowedSum(overY(alongY.weights), xPlaces);
  const alternating = alongY.weights.map((weight, j) => (j % 2 === 0 ? weight : -weight));
  return {
    value: alongX.value,
    inX: alongX.error,
    inY: alongY.error + Math.abs(alongX.value - alongY.value),
    aliased: Math.abs(dot(alternating, overX(alongX.weights))),
    noise: dot(
      alongY.weights,
      noise.map((row) => dot(alongX.weights, row)),
    ),
  };
}
