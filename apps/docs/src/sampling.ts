import type { Answer } from '@screen/scintillation';

/** Finer than a line on a plot can show. */
export const PLOT_TOLERANCE = 1e-3;

export function evenGrid(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

/** From 10^`from` to 10^`to`. */
export function logGrid(from: number, to: number, count: number): number[] {
  return evenGrid(from, to, count).map((exponent) => 10 ** exponent);
}

/** The nearest wavenumber at which the Fresnel oscillation, cos μ², crosses its mean. A plot cannot resolve it. */
export function midOscillation(mu: number): number {
  return Math.sqrt((Math.floor((mu * mu) / Math.PI) + 0.5) * Math.PI);
}

/** The Fresnel oscillation is followed for this many periods, at 12 points in each. */
const PERIODS = 5;

/** A `logGrid` of wavenumbers, but denser over the first Fresnel oscillations, and on their mean after those. */
export function spectrumGrid(from: number, to: number, count: number): number[] {
  const grid = logGrid(from, to, count);
  const resolved = Array.from({ length: 12 * PERIODS }, (_, i) => Math.sqrt(((i + 4) * Math.PI) / 6));
  const far = grid.map(midOscillation).filter((mu) => mu > resolved[resolved.length - 1]);
  return [...grid.filter((mu) => mu < resolved[0]), ...resolved, ...new Set(far)];
}

/** An answer that missed its tolerance leaves a gap in its line. */
export function plotted(answers: readonly Answer[]): number[] {
  return answers.map(({ value, converged }) => (converged ? value : Number.NaN));
}

export function gapNotes(answers: readonly Answer[]): string[] {
  const missed = answers.filter(({ converged }) => !converged).length;
  return missed > 0 ? [`${missed} of ${answers.length} points missed the tolerance, and are not drawn.`] : [];
}
