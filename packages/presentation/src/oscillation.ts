// The Fresnel oscillation of a spectrum, cos μ², quickens with μ until no line can follow it. A plot follows its
// first periods, and after them gives its mean and its range. Manual: method-files.md.
import type { Answer } from '@screen/core';
import { type Curve, FEWEST_FOR_LINE, type Oscillation } from './curves';

/** Finer than a line on a plot can show. */
export const PLOT_TOLERANCE = 1e-3;

/** In radians of the oscillation. A line through points that are further apart would be jagged. */
const STEP = Math.PI / 8;
/** Four periods and a quarter, where the oscillation crosses its mean. */
const LAST_FOLLOWED = 8.5 * Math.PI;
/** The mean is found so many times in a decade. */
const PER_DECADE = 6;
/** A range within this share of the mean is within the thickness of a line. */
const INVISIBLE = 0.04;
/** In each band. Their mean of a sin² is good to about 15 %, which is a few pixels. */
const SAMPLES = 24;
/** A sample below this share of its band's mean is on the way to a null, and ranges are drawn down to zero. */
const NEAR_NULL = 0.05;
/** The oscillations of so many further layers are out of step, and their sum is smooth. */
const MANY_LAYERS = 4;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** `unit` turns μ into the abscissa. The rest are the properties of the problem that add further periods. */
interface Periods {
  readonly unit?: number;
  readonly aperture?: number;
  readonly frequencyRatio?: number;
  readonly layers?: readonly unknown[];
}

/**
 * `curve` with the further points that a plot needs. `solve` is asked for those, and for the curve's own if it comes
 * without answers.
 */
export function followOscillation(
  curve: Pick<Curve, 'at'> & Partial<Curve>,
  solve: (at: number[]) => Answer[],
  { unit = 1, aperture = 0, frequencyRatio = 1, layers = [] }: Periods = {},
): Curve {
  const known = new Map(curve.answers?.map((answer, i) => [curve.at[i], answer]));
  const solved = (at: number[]): Curve => {
    const missing = at.filter((x) => !known.has(x));
    if (missing.length > 0) for (const [i, answer] of solve(missing).entries()) known.set(missing[i], answer);
    return { at, answers: at.map((x) => known.get(x) as Answer) };
  };
  // The phase of the quickest term: the Fresnel oscillation of the carriers, and the side lobes of the aperture.
  const rate = (1 + 1 / frequencyRatio) / 2;
  const phaseOf = (x: number) => rate * (x / unit) ** 2 + (aperture * x) / unit;
  const placeOf = (phase: number) =>
    (2 * unit * phase) / (aperture + Math.sqrt(aperture ** 2 + 4 * rate * phase));

  const given = curve.at.toSorted((a, b) => a - b);
  const coarse = given.findIndex((x, i) => phaseOf(given[i + 1]) - phaseOf(x) > STEP);
  // A simulation's points are already means over bands.
  const isSmooth = curve.answers?.[0].solver === 'fft' || layers.length >= MANY_LAYERS;
  if (given.length < FEWEST_FOR_LINE || given[0] <= 0 || coarse < 0 || isSmooth) return solved(given);

  const [first, last] = [given[coarse], given[given.length - 1]];
  const at = given.slice(0, coarse + 1);
  // Midway between multiples of the step, since in weak scatter those hold nulls that would stretch the axis.
  const end = Math.min(LAST_FOLLOWED, phaseOf(last));
  for (let n = Math.floor(phaseOf(first) / STEP) + 1; (n + 0.5) * STEP < end; n++)
    at.push(placeOf((n + 0.5) * STEP));
  if (phaseOf(last) <= LAST_FOLLOWED) return solved([...at, last]);
  if (phaseOf(first) < LAST_FOLLOWED) at.push(placeOf(LAST_FOLLOWED));

  const start = at[at.length - 1];
  const count = Math.ceil(PER_DECADE * Math.log10(last / start));
  const edges = Array.from({ length: count + 1 }, (_, i) => start * (last / start) ** (i / count));
  if (aperture > 0 || frequencyRatio !== 1 || layers.length > 0) {
    const bands = edges.slice(1).map((to, i) => samplesBetween(edges[i], to));
    // In one call, which for layers may be one simulation.
    solved([...at, ...bands.flat()]);
    return { ...solved(at), oscillation: overBands(edges, bands.map(solved)) };
  }

  const oscillation: Oscillation[] = [];
  for (const x of edges) {
    const period = [-2, -1, 0, 1, 2].map((quarter) => placeOf(phaseOf(x) + (quarter * Math.PI) / 2));
    const point = overPeriod(solved(period));
    oscillation.push(point);
    if (point.high - point.low > INVISIBLE * Math.abs(point.mean)) continue;
    // Scatter damps the oscillation, the more as μ grows: from here the given points are smooth.
    const rest = given.filter((each) => each > x);
    if (x === start) return solved([...at, ...rest]);
    for (const [i, { value, error }] of solved(rest).answers.entries())
      oscillation.push({ at: rest[i], mean: value, low: value - error, high: value + error });
    break;
  }
  return { ...solved(at), oscillation };
}

/**
 * Fits a parabola + c cos φ + s sin φ to five values a quarter of a period apart: the parabola has no third or
 * fourth difference. The range includes their errors.
 */
function overPeriod({ at, answers }: Curve): Oscillation {
  const [before, early, middle, late, after] = answers.map(({ value }) => value);
  const cosine = (before - 4 * early + 6 * middle - 4 * late + after) / 4;
  const sine = (before - 2 * early + 2 * late - after) / 4;
  const reach = Math.hypot(cosine, sine) + Math.max(...answers.map(({ error }) => error));
  const mean = middle - cosine;
  return { at: at[2], mean, low: mean - reach, high: mean + reach };
}

/** Unevenly spaced, so that they keep step with no period. */
function samplesBetween(from: number, to: number): number[] {
  return Array.from(
    { length: SAMPLES },
    (_, i) => from * (to / from) ** ((i + ((i * i * GOLDEN_RATIO) % 1)) / SAMPLES),
  );
}

/**
 * Where several periods beat: the mean and the extremes of each band's samples, moved to its middle along the power
 * law through its neighbours. The first and last bands also give the ends of the whole.
 */
function overBands(edges: readonly number[], bands: readonly Curve[]): Oscillation[] {
  const average = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const levels = bands.map(({ answers }) => average(answers.map(({ value }) => Math.abs(value))));
  const middles = bands.map((_, i) => Math.sqrt(edges[i] * edges[i + 1]));
  const last = bands.length - 1;
  const movedTo = (x: number, i: number): Oscillation => {
    const [a, b] = [Math.max(0, i - 1), Math.min(last, i + 1)];
    const slope =
      a < b && levels[a] * levels[b] > 0
        ? Math.log(levels[b] / levels[a]) / Math.log(middles[b] / middles[a])
        : 0;
    const values = bands[i].answers.map(({ value }, j) => value * (x / bands[i].at[j]) ** slope);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    // Of a cross-spectrum that changes sign, so few samples give no mean.
    return { at: x, mean: low < 0 ? Number.NaN : average(values), low, high };
  };
  const points = [movedTo(edges[0], 0), ...middles.map(movedTo), movedTo(edges[last + 1], last)];
  const hasNulls = points.some(({ low, mean }) => low < NEAR_NULL * mean);
  return hasNulls ? points.map((point) => ({ ...point, low: Math.min(0, point.low) })) : points;
}
