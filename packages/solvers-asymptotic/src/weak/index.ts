import { meetsTolerance } from '@screen/core';
import { singleSlope } from '@screen/structure';
import type { Limit } from '../limit';
import { blurMayMeet } from '../single-scatter';
import { weakCovariance } from './covariance';
import { relativeVarianceError } from './covariance-error';
import { weakSpectrum } from './spectrum';

export const weakLimit: Limit = {
  cost(rough, { quantity, screen, at = [], direction = 0 }, tolerance) {
    if (quantity === 'spectrum' || quantity === 'scan-spectrum') {
      // The error grows with μ, so one look tells whether the whole curve is worth a try.
      const highest = at.reduce((a, b) => Math.max(a, b), 0);
      const worthALook = highest > 0 && blurMayMeet(rough, direction, highest, tolerance);
      return worthALook && meetsTolerance(weakSpectrum(rough, direction)(highest), tolerance) ? 1 : Infinity;
    }
    if (relativeVarianceError(rough) > (quantity === 's4' ? 2 : 0.5) * tolerance) return Infinity;
    const angles = screen.form ? 100 : 1;
    if (quantity === 's4') return angles * (singleSlope(screen) === undefined ? 200 : 0.5);
    return angles * (quantity === 'correlation-length' ? 6000 : 400);
  },
  spectrum: weakSpectrum,
  covariance: weakCovariance,
};
