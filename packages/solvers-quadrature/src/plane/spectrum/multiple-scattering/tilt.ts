import { findMinimumInLog } from '@screen/numerics/internal';
import { ExpTail } from '@screen/special-functions/internal';
import type { Chord } from './rule';

/** The exponential tilt: the plane a − i·t·x̂, on which exp(−γ) exp(−ik·a) hardly cancels. */
export interface Tilt {
  readonly t: number;
  /** What is kept of the series of exp(−γ). */
  readonly tail: ExpTail;
  /** The logarithm of about the greatest value of that, and of the same around a = b. */
  readonly logPeak: number;
  readonly logFresnelPeak: number;
  /** The standard deviations of the tilted total of the scatterings. */
  readonly spread: { readonly x: number; readonly y: number };
  /** That total is this far from k too seldom to matter. */
  readonly band: number;
}

/** The steepest tilt, times the largest scattering. */
export const MAX_TILT = 300;
/** This many scatterings leave no steps in I, and no second peaks in exp(−γ). */
export const MANY_SCATTERINGS = 400;
/** Terms are dropped only if that lowers the peak by e^this: they grow with |a| where exp(−γ) would fall. */
const WORTH_DROPPING = 5;
/** The chance of a total outside the band is exp(−this). */
const ALIASED = 36;

/** The saddle point of the whole series, or of its terms that can reach k: γⁿ reaches n times the `largest`. */
export function chooseTilt(rule: readonly Chord[], k: number, largest: number): Tilt {
  const sum = (term: (chord: Chord) => number) => rule.reduce((total, chord) => total + term(chord), 0);
  const growth = (t: number) =>
    sum(({ chi, filter, total }) => 2 * filter * total * Math.sinh((chi * t) / 2) ** 2);
  // The size of γ a wavelength or so from the imaginary axis.
  const floor = sum(({ chi, filter, total }) => filter * total * Math.min(1, ((3 * chi) / largest) ** 2));

  const saddle = (tail: ExpTail) => {
    const size = (w: number) => tail.log(tail.n > 0 ? w + floor : w).re;
    const logPeakAt = (t: number) => size(growth(t));
    const { x: t, value: bound } = findMinimumInLog(
      (t) => logPeakAt(t) - t * k,
      1 / k,
      MAX_TILT / largest,
      0.005,
    );
    return { t, tail, size, logPeakAt, bound };
  };
  const whole = saddle(new ExpTail(0));
  const part = k < MANY_SCATTERINGS * largest ? saddle(new ExpTail(Math.ceil(k / largest))) : whole;
  const { t, tail, size, logPeakAt } = part.bound < whole.bound - WORTH_DROPPING ? part : whole;

  const logPeak = logPeakAt(t);
  const slope = (size(1.001 * growth(t)) - logPeak) / (0.001 * growth(t));
  const variance = sum(
    ({ chi, filter, across, rates }) =>
      filter * Math.cosh(chi * t) * rates.reduce((moment, rate, i) => moment + rate * across[i] ** 2, 0),
  );
  const curvature = (logPeakAt(1.05 * t) + logPeakAt(0.95 * t) - 2 * logPeak) / (0.05 * t) ** 2;
  const spread = { x: Math.sqrt(Math.max(curvature, 1 / (t * t))), y: Math.sqrt(slope * variance) };

  // Chernoff's bound, on either side.
  const steps = [1, 2, 4, 8, 16].flatMap((factor) => [factor / spread.x, (factor * t) / 8]);
  const band = (side: number) => {
    const bounds = steps.map((s) => (logPeakAt(t + side * s) - logPeak + ALIASED) / s - side * k);
    return Math.min(...bounds.filter(Number.isFinite));
  };

  const swing = sum(({ chi, cos, total }) => 2 * cos * total * Math.sinh((chi * t) / 2) ** 2);
  const logFresnelPeak =
    size(Math.max(Math.abs(swing), growth(t) / 2)) - sum(({ square, total }) => square * total);
  return { t, tail, logPeak, logFresnelPeak, spread, band: Math.max(band(1), band(-1)) };
}
