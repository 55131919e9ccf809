// The weak limit, to first order in U: I(μ) = 4 P(μ) sin²(μ²/2), Rino (2013), equation 20. Manual: Theory.
// The covariance is its transform: in closed form for S4 of a single power law (equation 21), else one integral
// over |μ| (fresnel-integral.ts), and for an anisotropic screen a mean of those over direction.
import { DEFAULT_LEVEL, meetsTolerance } from '@screen/core';
import { singleSlope } from '@screen/structure';
import { roughRytovVariance } from '@screen/structure/internal';
import type { Limit } from '../limit';
import type { RoughScreen } from '../rough-screen';
import { blurMayMeet } from '../single-scatter';
import { weakCovariance } from './covariance';
import { SECOND_ORDER } from './covariance-error';
import { MAX_LOG_WAVENUMBER } from './fresnel-integral';
import { weakSpectrum } from './spectrum';

/** Below this a correlation would be a ratio of underflows. */
const LEAST_VARIANCE = 1e-280;
/** Below e^this, a steep P is about to overflow. */
const MIN_LOG_WAVENUMBER = -50;

export const weakLimit: Limit = {
  cost(rough, { quantity, screen, at = [], direction = 0, level = DEFAULT_LEVEL }, tolerance) {
    if (quantity === 'spectrum' || quantity === 'scan-spectrum') {
      // The error grows with μ, so one look tells whether the whole curve is worth a try.
      const highest = at.reduce((a, b) => Math.max(a, b), 0);
      const worthALook = highest > 0 && blurMayMeet(rough, direction, highest, tolerance);
      return worthALook && meetsTolerance(weakSpectrum(rough, direction)(highest), tolerance) ? 1 : Infinity;
    }
    const variance = roughRytovVariance(screen, rough);
    if (quantity !== 's4' && variance < LEAST_VARIANCE) return undefined;
    if (quantity === 'correlation-length' && !resolvable(rough, variance, level)) return undefined;
    if (SECOND_ORDER * variance > (quantity === 's4' ? 2 : 0.5) * tolerance) return Infinity;
    const angles = screen.form ? (quantity === 's4' ? 100 : 500) : 1;
    if (quantity === 's4') return angles * (singleSlope(screen) === undefined ? 200 : 0.5);
    return angles * (quantity === 'correlation-length' ? 6000 : 400);
  },
  spectrum: weakSpectrum,
  covariance: weakCovariance,
};

/** With α very near 0 or 4, much of the variance lies at wavenumbers that a double cannot handle. */
function resolvable(rough: RoughScreen, variance: number, level: number): boolean {
  const below = rough.moment(4, 0, -Infinity, MIN_LOG_WAVENUMBER);
  const above = 2 * rough.moment(0, 0, MAX_LOG_WAVENUMBER, Infinity);
  return Math.max(below / level, above / (1 - level)) < 0.6 * variance;
}
