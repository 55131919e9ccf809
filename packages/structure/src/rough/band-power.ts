import { determinant } from '../anisotropy';
import type { Dimension, Screen } from '../screen';
import { type OutlinePiece, outline } from './outline';

/**
 * The phase variance of an isotropic screen by band of k = ln μ, cheaply and to a few percent: for
 * sizing errors and naming regimes, not for answers.
 */
export class BandPower {
  readonly dim: Dimension;
  readonly pieces: readonly OutlinePiece[];
  /** ln U. */
  readonly strength: number;

  constructor({ dim, U, shape }: Screen) {
    this.dim = dim;
    this.pieces = outline(shape);
    this.strength = Math.log(U);
  }

  /** ∫ P^power (μ/e^pivot)ⁿ dμ/(2π)^dim over from ≤ ln|μ| < to. */
  moment(n: number, pivot: number, from: number, to: number, power = 1): number {
    let sum = 0;
    for (const piece of this.pieces) {
      if (piece.from >= to) break;
      const low = Math.max(from, piece.from);
      const high = Math.min(to, piece.to);
      if (!(low < high)) continue;
      const growth = n + this.dim - power * piece.slope;
      const peak = growth > 0 ? high : low > -Infinity ? low : high;
      const rate = Math.abs(growth);
      const width = rate === 0 ? high - low : -Math.expm1(-rate * (high - low)) / rate;
      sum += width * Math.exp(power * (this.strength + piece.level) + growth * peak - n * pivot);
    }
    return sum / (this.dim * Math.PI);
  }
}

/** The weak-scatter S4², with min(μ⁴, 2) for the Fresnel filter 4 sin²(μ²/2) and a form's mean scale. */
export function roughRytovVariance(screen: Screen, bands = new BandPower(screen), distance = 1): number {
  const { refractive, diffractive } = roughRytovParts(screen, bands, distance);
  return refractive + diffractive;
}

/** Its parts from below and from above the Fresnel wavenumber, at a multiple of the screen's own distance. */
export function roughRytovParts({ form }: Screen, bands: BandPower, distance: number) {
  const meanInverseForm = form ? (form.xx + form.yy) / (2 * determinant(form)) : 1;
  const corner = Math.log(Math.SQRT2 / (meanInverseForm * distance)) / 2;
  return {
    refractive: 2 * bands.moment(4, corner, -Infinity, corner),
    diffractive: 2 * bands.moment(0, 0, corner, Infinity),
  };
}
