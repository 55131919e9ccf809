// The Fresnel oscillation of a spectrum, cos μ², quickens with μ until no line can follow it. A plot follows its
// first periods, and after them gives its mean and its range.
import type { Answer } from '@screen/core';
import { type Curve, FEWEST_FOR_LINE, type Oscillation } from './curves';

/** Finer than a line on a plot can show. */
export const PLOT_TOLERANCE = 1e-3;

/** In μ². A line through points that are further apart would be jagged. */
const STEP = Math.PI / 8;
/** In μ²: four periods and a quarter, where the oscillation crosses its mean. */
const LAST_FOLLOWED = 8.5 * Math.PI;
/** Of the mean, in μ. */
const POINTS_PER_DECADE = 6;
/** An amplitude below this share of the mean is within the thickness of a line. */
const INVISIBLE = 0.02;

/**
 * `curve` with the further points that a plot needs. Its abscissas are μ times `unit`. `solve` is asked for those
 * points, and for the curve's own if it comes without answers.
 */
export function followOscillation(
  curve: Pick<Curve, 'at'> & Partial<Curve>,
  solve: (at: number[]) => Answer[],
  unit = 1,
): Curve {
  const known = new Map(curve.answers?.map((answer, i) => [curve.at[i], answer]));
  const solved = (at: number[]): Curve => {
    const missing = at.filter((x) => !known.has(x));
    if (missing.length > 0) for (const [i, answer] of solve(missing).entries()) known.set(missing[i], answer);
    return { at, answers: at.map((x) => known.get(x) as Answer) };
  };
  const given = curve.at.toSorted((a, b) => a - b);
  const phaseOf = (x: number) => (x / unit) ** 2;
  const placeOf = (phase: number) => unit * Math.sqrt(phase);
  const coarse = given.findIndex((x, i) => phaseOf(given[i + 1]) - phaseOf(x) > STEP);
  if (given.length < FEWEST_FOR_LINE || given[0] <= 0 || coarse < 0) return solved(given);

  const [first, last] = [given[coarse], given[given.length - 1]];
  const at = given.slice(0, coarse + 1);
  // Midway between multiples of the step, since in weak scatter those hold nulls that would stretch the axis.
  const end = Math.min(LAST_FOLLOWED, phaseOf(last));
  for (let n = Math.floor(phaseOf(first) / STEP) + 1; (n + 0.5) * STEP < end; n++)
    at.push(placeOf((n + 0.5) * STEP));
  if (phaseOf(last) <= LAST_FOLLOWED) return solved([...at, last]);
  if (phaseOf(first) < LAST_FOLLOWED) at.push(placeOf(LAST_FOLLOWED));

  const start = at[at.length - 1];
  const count = Math.ceil(POINTS_PER_DECADE * Math.log10(last / start));
  const oscillation: Oscillation[] = [];
  for (let i = 0; i <= count; i++) {
    const x = start * (last / start) ** (i / count);
    const { answers } = solved(
      [-2, -1, 0, 1, 2].map((quarter) => placeOf(phaseOf(x) + (quarter * Math.PI) / 2)),
    );
    const point = { at: x, ...overPeriod(answers) };
    oscillation.push(point);
    if (point.amplitude > INVISIBLE * Math.abs(point.mean)) continue;
    // Scatter damps the oscillation, the more as μ grows: from here the given points are smooth.
    const rest = given.filter((each) => each > x);
    if (i === 0) return solved([...at, ...rest]);
    const { answers: tail } = solved(rest);
    oscillation.push(...tail.map(({ value, error }, j) => ({ at: rest[j], mean: value, amplitude: error })));
    break;
  }
  return { ...solved(at), oscillation };
}

/**
 * Fits a parabola + c cos φ + s sin φ to five values a quarter of a period apart: the parabola has no third or
 * fourth difference. The amplitude includes their errors.
 */
function overPeriod(answers: readonly Answer[]): { mean: number; amplitude: number } {
  const [before, early, middle, late, after] = answers.map(({ value }) => value);
  const cosine = (before - 4 * early + 6 * middle - 4 * late + after) / 4;
  const sine = (before - 2 * early + 2 * late - after) / 4;
  const error = Math.max(...answers.map((answer) => answer.error));
  return { mean: middle - cosine, amplitude: Math.hypot(cosine, sine) + error };
}
