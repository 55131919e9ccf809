// How far the σφ of a real record lies from that of weak-scatter theory. The forms have reasons, but every number in
// them is empirical, from lines with slopes of 1.8 to 4.2. `npm run validate -- phase` would show one too small.
import type { Shape } from '../screen';

/** What the error depends on. */
export interface Scatter {
  /** The weak-scatter S4², as `roughRytovVariance` gives it. */
  readonly rytov: number;
  /** As {@link fresnelAlpha} gives it. */
  readonly alpha: number;
  /** The cut-off of the high-pass over the Fresnel wavenumber. */
  readonly cutoff: number;
}

/** The error of a weak-scatter `sigma`, in radians. It bounds the difference, and may be several times it. */
export function weakPhaseError(sigma: number, { rytov, alpha, cutoff }: Scatter): number {
  // The square of the weak fluctuation, which lies around the Fresnel wavenumber.
  const secondOrder =
    (0.35 * Math.max(1, alpha / 2) ** 3 * rytov ** 2) / (1 + rytov ** 2) / (1 + cutoff ** alpha);
  // The phase steps in each deep fade. Such fades come at Rice's rate, and steps have the spectrum μ⁻².
  const steps = (1.5 * rytov * Math.exp(-1 / rytov)) / (alpha * cutoff);
  // In strong scatter the receiver sees many parts of the screen at once, and so less of its phase.
  const averaged = 0.7 * (rytov / (rytov + 1.2)) ** 2;
  const added = secondOrder + steps;
  return (added && added / (sigma + Math.sqrt(sigma * sigma + added))) + averaged * sigma;
}

/** p − dim just above the Fresnel wavenumber, within the range that was simulated. */
export function fresnelAlpha({ density, dim }: Shape): number {
  const alpha = Math.log(density(1) / density(Math.E)) - dim;
  return alpha < 3.5 ? Math.max(0.5, alpha) : 3.5;
}
