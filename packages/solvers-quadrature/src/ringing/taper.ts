// A sharp break of P at μ₀ leaves ringing, a wave cos μ₀r of slowly falling height, in D. No integral can follow it
// for ever, so each route tapers it away around some μ₀r = centre, and then puts back what that takes from its
// answer: to first order where the wave is stationary against the route's own oscillation (a resonance), and to
// second order through its mean square, which raises the mean of exp(−γ).

import type { Estimate } from '@screen/core';
import { erfcStep } from '@screen/numerics/internal';
import type { Screen } from '@screen/structure';
import { type Ringing, type StructureTable, TAPER_WIDTH, tabulateTapered } from '@screen/structure/internal';

/** All but a millionth of a taper's fall lies this close to its centre. */
export const TAPER_HALF = 3.4 * TAPER_WIDTH;

/** The share of the ringing at x = μ₀r that a taper around `centre` removes. */
export function removedShare(centre: number, x: number): number {
  return erfcStep(x, centre, TAPER_WIDTH);
}

/** How much of the ringing at `mu` that is removed from r on adds up against a wave that is `beat` faster or slower. */
export function inStep(beat: number, r: number, mu: number): number {
  return Math.min(1, 2 / Math.abs(beat * r)) * Math.exp(-((beat * TAPER_WIDTH) ** 2) / (8 * mu * mu));
}

/** The ringing of one break, tapered away around μ₀r = `centre`. */
export interface Taper {
  readonly ringing: Ringing;
  centre: number;
}

/** The table of D under one taper for each break. */
export function taperedTable({ shape }: Screen, tapers: readonly Taper[]): StructureTable {
  return tabulateTapered(shape, (_, index) => tapers[index].centre);
}

/** The sum of the parts of an answer. Their errors add. */
export function total(parts: readonly Estimate[]): Estimate {
  const sum = (name: 'value' | 'error') => parts.reduce((sum, part) => sum + part[name], 0);
  return { value: sum('value'), error: sum('error') };
}
