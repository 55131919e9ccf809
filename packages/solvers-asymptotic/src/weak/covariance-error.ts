import { roughRytovVariance } from '@screen/structure/internal';
import type { RoughScreen } from '../rough-screen';
import { limitingVariance } from '../strong/variance';
import { TAPER_RADIANS, taperExponent } from '../taper';
import { taperedShare } from './fresnel-integral';

/**
 * The term of S4² in U² is 3 S4⁴ for geometrical optics, and −S4⁴/2 for pure diffraction. Every mixture
 * lies within this multiple of the rough S4⁴.
 */
export const SECOND_ORDER = 9;

/** Empirical: below this weak S4², rays cross too seldom to matter. */
const FIRST_CAUSTICS = 0.005;

/** The error of the weak covariance, apart from that of the Fresnel oscillation. `variance` is the weak S4². */
export function smoothError(rough: RoughScreen, variance: number): number {
  const rytov = roughRytovVariance(rough.screen, rough);
  const secondOrder = SECOND_ORDER * rytov * rytov;
  if (rytov < FIRST_CAUSTICS) return secondOrder;
  // No power of U shows the caustics: they come with the Gaussian chance of a unit curvature.
  const { value, error } = limitingVariance(rough);
  const ceiling = value + error;
  return Math.min(secondOrder + ceiling * Math.exp(-1 / (4 * rytov)), variance + ceiling);
}

/**
 * The Fresnel oscillation cos μ² adds to the covariance only at the breaks of P and where its phase is
 * stationary. Second order damps each such term by γ, however small the rest of that order is.
 */
export function oscillationError(rough: RoughScreen, lag: number, chirp: number): number {
  const share = (k: number) => {
    const mu = Math.exp(k) * Math.sqrt(chirp);
    const damping = rough.gamma(k + Math.log(chirp), Math.log(Math.max(lag, Math.exp(k) * chirp)));
    return Math.min(1, 3 * damping + taperedShare(lag / Math.sqrt(chirp), mu));
  };
  let sum = 0;
  for (const knot of rough.knots) {
    const mu = Math.exp(knot.at);
    const phase = chirp * mu * mu;
    // How fast the slower of the phases μ² ± μξ turns, per unit of ln μ.
    const rate = Math.max(1, Math.sqrt(phase), Math.abs(2 * phase - mu * lag));
    const size = Math.min(1, knot.step / rate + knot.kink / (rate * rate));
    sum += 4 * rough.varianceAt(knot) * Math.min(1, phase * phase) * size * share(knot.at);
  }
  const stationary = lag / (2 * chirp);
  if (stationary * lag > 1) {
    const k = Math.log(stationary);
    sum += (rough.near(k).density * stationary ** (rough.dim - 1) * share(k)) / Math.sqrt(chirp);
  }
  return sum;
}

/** The integral tapers cos μξ away, and with it the end-point terms of any break of P that lies further out. */
export function taperError(rough: RoughScreen, lag: number, chirp: number): number {
  let sum = 0;
  for (const knot of lag > 0 ? rough.knots : []) {
    const mu = Math.exp(knot.at);
    const turn = mu * lag;
    const dropped = Math.min(
      1,
      taperExponent(turn / TAPER_RADIANS),
      taperedShare(lag / Math.sqrt(chirp), mu * Math.sqrt(chirp)),
    );
    const filter = Math.min(1, (chirp * mu * mu) ** 2);
    sum += 3 * rough.varianceAt(knot) * filter * Math.min(1, (knot.step + knot.kink / turn) / turn) * dropped;
  }
  return sum;
}
