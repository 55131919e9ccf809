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

/** A spectrum over one period of the Fresnel oscillation. */
export interface Oscillation {
  readonly at: number;
  readonly mean: number;
  readonly amplitude: number;
}

/** The mean of the oscillation, within a band for its range. The band reaches zero, so the axes do not follow it. */
export function oscillationSeries({ oscillation }: Curve, color: number, hasLabel = true): Series[] {
  if (!oscillation) return [];
  const edge = (sign: number) => oscillation.map(({ mean, amplitude }) => mean + sign * amplitude);
  const line = { x: oscillation.map(({ at }) => at), y: edge(0), color };
  const label = hasLabel ? 'Fresnel oscillation: mean and range' : undefined;
  return [line, { ...line, label, band: { low: edge(-1), high: edge(1) }, guide: true }];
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

/** I → μ⁴P as μ → 0, and I → 2P as μ → ∞, at any strength. */
export function asymptotes(screen: Screen, mu: readonly number[], direction = 0) {
  const phase = mu.map((at) => phaseSpectrum(screen, [at * Math.cos(direction), at * Math.sin(direction)]));
  return { low: phase.map((P, i) => mu[i] ** 4 * P), high: phase.map((P) => 2 * P) };
}

/** I(μ) between its asymptotes. What one receiver sees of a plane has others, so a scan is drawn alone. */
export function spectrumPanel(screen: Screen, curve: Curve, direction = 0, isScan = false): Panel {
  const x = { ...LABELS.mu, scale: 'log' } as const;
  const y = {
    label: isScan ? 'Intensity spectrum along the scan' : LABELS.spectrum.label,
    scale: 'log',
  } as const;
  if (isScan) return { x, y, series: [curveSeries(curve), ...oscillationSeries(curve, 0)] };
  const mu = [...curve.at, ...(curve.oscillation ?? []).map(({ at }) => at)].sort((a, b) => a - b);
  const guide = { x: mu, style: 'dashed', guide: true } as const;
  const { low, high } = asymptotes(screen, guide.x, direction);
  const series = [
    { ...curveSeries(curve), label: 'I' },
    ...oscillationSeries(curve, 0),
    { ...guide, label: 'μ^{4}P, as μ → 0', y: low, color: 2 },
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
