import type { Answer } from '@screen/scintillation';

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

/** An answer that missed its tolerance leaves a gap in its line. */
export function plotted(answers: readonly Answer[]): number[] {
  return answers.map(({ value, converged }) => (converged ? value : Number.NaN));
}

export function gapNotes(answers: readonly Answer[]): string[] {
  const missed = answers.filter(({ converged }) => !converged).length;
  return missed > 0 ? [`${missed} of ${answers.length} points missed the tolerance, and are not drawn.`] : [];
}
