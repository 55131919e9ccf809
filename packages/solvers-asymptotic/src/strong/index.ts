// The strong limit: as U → ∞, γ → D(η) − ½ η·D″(μ)·η, Rino (2013), equations 25 and 33. Manual: Theory.
//   α ≤ 2: D wins. S4 → 1, R → exp(−D), and I is the transform of that.
//   α > 2 (`focuses`): the curvature wins. I is a Gaussian whose integral is H, and S4² → 2H − 1.
//   μ → ∞, at any U: I → 2P (`farTail`).
import { DEFAULT_LEVEL, meetsTolerance } from '@screen/core';
import { LAG_RANGE } from '../correlation-length';
import type { Limit } from '../limit';
import type { RoughScreen } from '../rough-screen';
import { blurMayMeet } from '../single-scatter';
import { strongCovariance } from './covariance';
import { LONGEST_LAG, lnCurvature } from './small-lag';
import { farTail, strongSpectrum } from './spectrum';
import { focuses, highFrequencyLimit, highFrequencyVariance } from './variance';

export const strongLimit: Limit = {
  cost(rough, { quantity, at = [], direction = 0, level = DEFAULT_LEVEL }, tolerance) {
    if (quantity === 'spectrum' || quantity === 'scan-spectrum') {
      // Only the tail is cheaper than an exact answer. Its error falls with μ, so one look tells.
      const lowest = at.reduce((a, b) => Math.min(a, b), Infinity);
      const worthALook = lowest > 2 && lowest < Infinity && blurMayMeet(rough, direction, lowest, tolerance);
      return worthALook && meetsTolerance(farTail(rough, direction)(lowest), tolerance) ? 1 : Infinity;
    }
    if (quantity === 'correlation-length' && !decorrelates(rough, level)) return undefined;
    if (!saturated(rough, tolerance)) return Infinity;
    if (quantity === 's4' || quantity === 'high-frequency-variance') return 40;
    const point = focuses(rough) ? 100 ** rough.dim : 5;
    return quantity === 'correlation-length' ? 100 + 20 * point : point;
  },
  spectrum: strongSpectrum,
  covariance: strongCovariance,
  highFrequencyVariance,
};

/** The error is at least the coherence area, in Fresnel units, squared. */
function saturated(rough: RoughScreen, tolerance: number): boolean {
  const lag = (Math.log(tolerance) / rough.dim - Math.log(rough.axes.least * rough.axes.greatest) / 2) / 2;
  return rough.gamma(lag, lag) > 1;
}

/** Whether this limit's correlation falls to the level, as it does not for a phase of small variance. */
function decorrelates(rough: RoughScreen, level: number): boolean {
  const far = Math.log(LONGEST_LAG);
  const halvings = -Math.log2(level);
  if (!focuses(rough)) {
    return rough.gamma(far, far) > 2 * halvings && rough.gamma(-LAG_RANGE, LAG_RANGE) < 0.5 * halvings;
  }
  // The limit has the height of the refractive plateau, but not the shape of its fall.
  const high = highFrequencyLimit(rough);
  if (level <= (high - 1) / (2 * high - 1)) return false;
  // The length goes as the curvature to the power −1/(4 − α).
  const stretch = Math.max(Math.abs(Math.log(rough.axes.least)), Math.abs(Math.log(rough.axes.greatest)));
  const reach = LAG_RANGE * (rough.dim + 4 - rough.screen.shape.lowSlope);
  return Math.abs(lnCurvature(rough)) + 2 * stretch + 5 < reach;
}
