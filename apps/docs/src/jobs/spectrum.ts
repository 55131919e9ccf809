import type { Axis } from '@screen/plot';
import { brief, type Curve, followOscillation, PLOT_TOLERANCE, spectrumPanel } from '@screen/presentation';
import { type Answer, correlationLength, type Screen, spectrum } from '@screen/scintillation';
import { type Chart, curveData, roughWarnings } from '../chart';
import { logGrid, plotted } from '../sampling';
import { alongNote, type Fields, screenIn, viewIn } from './fields';

/** Of I, below its peak. */
const [FEWEST_DECADES, MOST_DECADES] = [2, 14];
/** Of μ on each side of 1. The solvers take 30. Behind a filter the oscillation costs many points in each. */
const [WIDEST, WIDEST_FILTERED] = [28, 4];

export function* spectrumCurve(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const view = viewIn(fields);
  const options = { ...view, tolerance: PLOT_TOLERANCE };
  const isFiltered = Boolean(view.aperture || view.sourceSize);
  const decades = Math.min(isFiltered ? WIDEST_FILTERED : WIDEST, decadesOf(screen));
  const solve = (mu: number[]) => spectrum(screen, mu, options);
  const { drawn, solved } = followedSpectrum(logGrid(-decades, decades, 121), solve, view);
  const values = plotted(solved.answers).filter((value) => value > 0);
  const isFlat = !isFiltered && values.length > 0 && Math.max(...values) < 2 * Math.min(...values);
  const panel = spectrumPanel(screen, drawn, view.direction, false, isFiltered || isFlat);
  const notes = [`Two-sided${alongNote(fields)}.`];
  if (isFlat) {
    const edge = brief(1 / correlationLength(screen, options).value, 1);
    notes.push(`Scatter is so strong that it has spread the spectrum flat, out to about μ = ${edge}.`);
  }
  yield {
    figure: { panels: [{ ...panel, y: { ...panel.y, ...extent(values) } }] },
    ...curveData('mu', 'spectrum', solved),
    notes,
    warnings: roughWarnings(solved.answers),
  };
}

/** A spectrum as it is drawn, and every point that was solved for that, in order. */
export function followedSpectrum(
  at: number[],
  solve: (at: number[]) => Answer[],
  periods: Parameters<typeof followOscillation>[2],
): { drawn: Curve; solved: Curve } {
  const points: [number, Answer][] = [];
  const keep = (some: number[]) => {
    const answers = solve(some);
    points.push(...answers.map((answer, i): [number, Answer] => [some[i], answer]));
    return answers;
  };
  // With its answers, so that a simulated curve is known for one and left as it is.
  const drawn = followOscillation({ at, answers: keep(at) }, keep, periods);
  points.sort(([a], [b]) => a - b);
  return { drawn, solved: { at: points.map(([x]) => x), answers: points.map(([, answer]) => answer) } };
}

/** Strong scatter widens the spectrum by about (U/α)^(1/α), where α is the slope's distance from its nearer limit. */
function decadesOf({ U, dim, shape }: Screen): number {
  const alpha = Math.max(0.01, Math.min(2, shape.highSlope - dim, 4 + dim - shape.lowSlope));
  return Math.ceil(2 + Math.log10(Math.max(1, U / Math.min(1, alpha))) / alpha);
}

export function extent(positive: readonly number[]): Pick<Axis, 'min' | 'max'> {
  if (positive.length === 0) return {};
  const peak = Math.max(...positive);
  const lowest = Math.min(peak / 10 ** FEWEST_DECADES, ...positive);
  return { min: Math.max(lowest, peak / 10 ** MOST_DECADES), max: 30 * peak };
}
