import type { Ringing } from './ringing';

/** The fewest panels in an octave: they hold a power of r to full precision. */
export const MIN_PANELS = 4;

/**
 * The integrals of P from which a table is assembled. Octave k holds the lags 2^k ≤ r < 2^(k+1), and
 * divides the spectrum at χ = 2^−k.
 */
export interface TableSource {
  readonly firstOctave: number;
  readonly lastOctave: number;
  readonly ringings: readonly Ringing[];
  /** Whether the integrals are numerical, so that the table has to measure its own error. */
  readonly sampled: boolean;
  /** Writes ∫ P χ^(d−1) (2^k χ)^2j dχ over 2^(−k−1) < χ < 2^−k, for every j. */
  moments(octave: number, out: Float64Array): void;
  /** How many panels the octave needs. */
  panels(octave: number): number;
  /** Adds the coefficients of −measure · ∫ P χ^(d−1) K(χr) dχ over χ > 2^−k, less the ringing. If `sampled`, the resolved ringing stays in. */
  addOscillation(octave: number, panels: number, out: Float64Array, at: number): void;
}

/** The first power of two at which μ₀r has come to `reach`. */
export function lagAtReach(mu: number, reach: number): number {
  return 2 ** Math.ceil(Math.log2(reach / mu));
}

/** Whether the ringing oscillates in this octave and is held by its polynomials. */
export function isResolved({ mu, resolvedTo }: Ringing, start: number): boolean {
  return mu * start > 1 && start < resolvedTo;
}

/** Enough panels that no resolved ringing turns by more than two radians on one. */
export function panelsForRinging(ringings: readonly Ringing[], start: number): number {
  let panels = MIN_PANELS;
  for (const ringing of ringings) {
    if (start < ringing.resolvedTo) panels = Math.max(panels, Math.ceil((ringing.mu * start) / 2));
  }
  return panels;
}
