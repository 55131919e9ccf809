// The three numbers by which optics describes a path through Kolmogorov turbulence. Manual: method-link.md.
import { gamma } from '@screen/special-functions';
import { regularPowerLawConstant } from '@screen/structure/internal';
import type { Ray } from './ray';
import { KOLMOGOROV_INDEX } from './spectral-shape';

/** They leave out the outer and inner scales, the aperture and the source's size, as is the custom. */
export interface Turbulence {
  /** The S4² of weak scatter, for the link's own wave: plane or spherical. */
  readonly rytovVariance: number;
  /** The Fried parameter at the receiver, along the ray. */
  readonly r0: number;
  /** In radians at the receiver. */
  readonly isoplanaticAngle: number;
}

/** Where a screen lies, and its share of the phase spectrum's coefficient. */
export type WeightedScreen = Pick<Ray, 'screenDistance' | 'reducedDistance'> & { readonly weight: number };

const ALPHA = KOLMOGOROV_INDEX - 2;
/** D = this · Cp r^(5/3). */
const STRUCTURE = (2 * regularPowerLawConstant(2, KOLMOGOROV_INDEX)) / (4 - KOLMOGOROV_INDEX);
/** Fried's definition: D = 6.88 (r/r0)^(5/3). */
const FRIED = 2 * (4.8 * gamma(1.2)) ** (5 / 6);
/** S4² = this · U: Rino (2013), equation 21. */
const RYTOV = 1 / (4 * gamma(1 + ALPHA / 2) * Math.sin((Math.PI * ALPHA) / 4));

/** The Cp of Kolmogorov's spectrum that has this Fried parameter. */
export function friedCoefficient(r0: number): number {
  return (FRIED / STRUCTURE) * r0 ** -ALPHA;
}

/** Sums over the screens once, for any carrier's Cp and wavenumber. */
export function turbulenceOf(screens: readonly WeightedScreen[]) {
  let [fresnel, atReceiver, inAngle] = [0, 0, 0];
  for (const { weight, screenDistance, reducedDistance } of screens) {
    const [reduced, whole] = [reducedDistance ** (ALPHA / 2), screenDistance ** ALPHA];
    fresnel += weight * reduced;
    atReceiver += (weight * reduced * reduced) / whole;
    inAngle += weight * whole;
  }
  return (coefficient: number, wavenumber: number): Turbulence => ({
    rytovVariance: RYTOV * coefficient * fresnel * wavenumber ** (-ALPHA / 2),
    r0: ((STRUCTURE / FRIED) * coefficient * atReceiver) ** (-1 / ALPHA),
    isoplanaticAngle: (STRUCTURE * coefficient * inAngle) ** (-1 / ALPHA),
  });
}
