// A sharp break of P at μ₀ leaves ringing, a wave cos μ₀r of slowly falling height, in D. No integral can follow it
// for ever, so each route tapers it away around some μ₀r = centre, and then puts back what that takes from its
// answer: to first order where the wave is stationary against the route's own oscillation (a resonance), and to
// second order through its mean square, which raises the mean of exp(−γ).
import { erfcStep } from '@screen/numerics/internal';
import { TAPER_WIDTH } from '@screen/structure/internal';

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
