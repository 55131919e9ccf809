// The plots of a normalised screen: its intensity spectrum and its correlation.
import type { Answer } from '@screen/core';
import type { Panel, Series } from '@screen/plot';
import { phaseSpectrum, type Screen } from '@screen/structure';
import { withError } from './digits';
import { LABELS } from './labels';

/** Fewer points are drawn as points. */
export const FEWEST_FOR_LINE = 9;

/** What was solved at each abscissa. */
export interface Curve {
  readonly at: readonly number[];
  readonly answers: readonly Answer[];
  /** Of a spectrum: its continuation, where the Fresnel oscillation is too quick to draw. */
  readonly oscillation?: readonly Oscillation[];
}

/** A spectrum over the periods of its oscillation near one point. */
export interface Oscillation {
  readonly at: number;
  /** NaN leaves a gap in its line. */
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

/** The mean of the oscillation, within a band for its range. The band reaches zero, so the axes do not follow it. */
export function oscillationSeries({ oscillation }: Curve, color: number, hasLabel = true): Series[] {
  if (!oscillation) return [];
  const [x, y, low, high] = (['at', 'mean', 'low', 'high'] as const).map((key) =>
    oscillation.map((point) => point[key]),
  );
  const label = hasLabel ? 'Quick oscillation: mean and range' : undefined;
  return [
    { x, y, color },
    { x, y, color, label, band: { low, high }, guide: y.every(Number.isFinite) },
  ];
}

/** Beyond an inner scale a spectrum falls by hundreds of decades, which would flatten all the rest. */
const DEEPEST = 1e-20;

/** The lower end of a spectrum's axis, if its curves are to run off that. */
export function spectrumFloor(series: readonly Series[]): number | undefined {
  const values = series
    .flatMap(({ y, band, guide }) => (guide ? [] : Array.from(band?.high ?? y)))
    .filter((value) => value > 0);
  const floor = DEEPEST * values.reduce((most, value) => Math.max(most, value), 0);
  return values.some((value) => value < floor) ? floor : undefined;
}

/** A curve as a plot shows it: in order, as points if they are few, and with a band if it missed the tolerance. */
export function curveSeries({ at, answers }: Curve): Series {
  const points = answers.map((answer, i) => ({ ...answer, x: at[i] })).sort((a, b) => a.x - b.x);
  const edge = (sign: number) => points.map(({ value, error }) => value + sign * error);
  return {
    x: points.map(({ x }) => x),
    y: points.map(({ value }) => value),
    style: points.length < FEWEST_FOR_LINE ? 'points' : 'line',
    band: points.every(({ converged }) => converged) ? undefined : { low: edge(-1), high: edge(1) },
  };
}

/** I → 2P as μ → ∞, and as a rule I → μ⁴P as μ → 0. */
export function asymptotes(screen: Screen, mu: readonly number[], direction = 0) {
  const phase = mu.map((at) => phaseSpectrum(screen, [at * Math.cos(direction), at * Math.sin(direction)]));
  return { low: phase.map((P, i) => mu[i] ** 4 * P), high: phase.map((P) => 2 * P) };
}

/** Two small scales beat into a large one, which adds μ^(2 p2 − d) to I. For shallow slopes that outlasts μ⁴P. */
function hasLowAsymptote({ dim, shape }: Screen): boolean {
  return 2 * shape.highSlope - dim > 4 - shape.lowSlope;
}

/** I(μ) between its asymptotes. A scan of a plane, an aperture and two carriers have others, and are drawn alone. */
export function spectrumPanel(
  screen: Screen,
  curve: Curve,
  direction = 0,
  isScan = false,
  isAlone = isScan,
): Panel {
  const x = { ...LABELS.mu, scale: 'log' } as const;
  const quick = oscillationSeries(curve, 0);
  const y = {
    min: spectrumFloor([curveSeries(curve), ...quick]),
    label: isScan ? 'Intensity spectrum along the scan' : LABELS.spectrum.label,
    scale: 'log',
  } as const;
  if (isAlone) return { x, y, series: [curveSeries(curve), ...quick] };
  const mu = [...curve.at, ...(curve.oscillation ?? []).map(({ at }) => at)].sort((a, b) => a - b);
  const guide = { x: mu, style: 'dashed', guide: true } as const;
  const { low, high } = asymptotes(screen, guide.x, direction);
  const series = [
    { ...curveSeries(curve), label: 'I' },
    ...quick,
    ...(hasLowAsymptote(screen) ? [{ ...guide, label: 'μ^{4}P, as μ → 0', y: low, color: 2 }] : []),
    { ...guide, label: '2P, as μ → ∞', y: high, color: 1 },
  ];
  return { x, y, series };
}

/** The last lag of a plot: six times the correlation length at 1/2, and well past the one that is marked. */
export function lastLag(half: Answer, marked: Answer): number {
  return Math.max(6 * half.value, 2 * marked.value);
}

/** The correlation or covariance against lag, and the correlation length if that is given. */
export function correlationPanel(
  curve: Curve,
  quantity: 'correlation' | 'covariance',
  mark?: { length: Answer; level: number },
): Panel {
  const series: Series[] = [curveSeries(curve)];
  if (mark) {
    const label = `${LABELS.correlation_length.symbol} = ${withError(mark.length)}`;
    series.push({ label, x: [mark.length.value], y: [mark.level], style: 'points', color: 'ink' });
  }
  return { x: LABELS.lag, y: LABELS[quantity], series };
}
