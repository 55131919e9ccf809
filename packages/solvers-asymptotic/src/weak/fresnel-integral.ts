import type { Estimate, SolveContext } from '@screen/core';
import { integrate } from '@screen/quadrature';
import type { RoughScreen } from '../rough-screen';
import { logEdges, TAPER_END, TAPER_RADIANS, taperExponent } from '../taper';

/** The weak covariance from the wave vectors of one direction, or of all in an isotropic screen. */
export interface FresnelIntegral {
  /** The Fresnel phase is chirp·μ². */
  readonly chirp: number;
  readonly lag: number;
  /** cos, or J₀. */
  readonly kernel: (x: number) => number;
}

/** The integral stops where μ² would leave double precision. */
export const MAX_LOG_WAVENUMBER = 300;
/** Past this lag the phases μ² ± μξ are stationary too far out to follow. */
const FAR_LAG = 30;
/** Empirical: what the taper leaves of an oscillation, over the variance per unit of ln μ there. */
const TAPER_LEAK = { near: 1e-9, far: 1e-4 };

/** How far the waves may turn on one panel. */
const PANEL_RADIANS = 20;

/** At zero lag the Fresnel oscillation is followed to this wavenumber. Further out its phase is lost. */
const LAST_OSCILLATION = 1e5;

/** The share of the oscillation cos μ² that the integral leaves out. Both arguments are in Fresnel scales. */
export function taperedShare(lag: number, mu: number): number {
  return taperExponent(mu / (lag === 0 ? LAST_OSCILLATION : oscillationReach(lag)));
}

/** The wavenumber around which the Fresnel oscillation is tapered away. */
function oscillationReach(lag: number): number {
  return lag > FAR_LAG ? TAPER_RADIANS / lag : Math.max(10, 1.3 * lag);
}

/** ∫ 4 P sin²(chirp·μ²/2) kernel(μ·lag) dμ/(2π)^dim. */
export function fresnelIntegral(
  rough: RoughScreen,
  { chirp, lag, kernel }: FresnelIntegral,
  absolute: number,
  { budget }: SolveContext,
): Estimate {
  const { dim, U, shape } = rough.screen;
  const fresnelLag = lag / Math.sqrt(chirp);
  const taperAt = oscillationReach(fresnelLag) / Math.sqrt(chirp);
  const kernelEnd = Math.max(taperAt, TAPER_RADIANS / lag);
  const power = (mu: number) => (2 * U * shape.density(mu) * mu ** dim) / (dim * Math.PI);
  const integrand = (k: number) => {
    const mu = Math.exp(k);
    // The oscillation of sin² is tapered first, and its mean later, with the kernel.
    const [fresnel, whole] = [taperExponent(mu / taperAt), taperExponent(mu / kernelEnd)];
    const oscillating = fresnel < 40 ? 2 * Math.exp(-fresnel) * Math.sin((chirp * mu * mu) / 2) ** 2 : 0;
    const mean = fresnel < 40 ? -Math.exp(-whole) * Math.expm1(whole - fresnel) : Math.exp(-whole);
    return power(mu) * (oscillating + mean) * kernel(mu * lag);
  };

  // Below `from`, and at zero lag above `to`, the integrand is a bare power of μ.
  const knots = rough.knots.map(({ at }) => at);
  const from = Math.min(Math.log(taperAt) - 5, ...knots) - 14;
  const bare = Math.max(Math.log(TAPER_END * taperAt), ...knots) + 0.1;
  const to = lag === 0 ? bare : Math.min(Math.log(TAPER_END * kernelEnd), MAX_LOG_WAVENUMBER);
  // A faint wave that the nodes miss hides behind the falling coefficients of a steep P.
  const stops = [...knots];
  const rate = (mu: number) => lag + (mu < TAPER_END * taperAt ? 2 * chirp * mu : 0);
  const lastWave = TAPER_END * (lag > 0 ? kernelEnd : taperAt);
  const firstWave = Math.min(2 / Math.sqrt(chirp), 4 / lag);
  for (let mu = firstWave; mu < lastWave; mu += Math.min(mu, PANEL_RADIANS / rate(mu)))
    if (power(mu) > absolute / 100) stops.push(Math.log(mu));
  stops.sort((a, b) => a - b);
  const body = integrate(integrand, logEdges(from, to, stops), { tolerance: 0, absolute });
  budget.spend(body.evaluations);
  const below = integrand(from) / (dim + 4 - shape.lowSlope);
  const above = 2 * rough.moment(0, 0, to, Infinity);
  const value = body.re + below + (lag === 0 ? above : 0);
  const leak = TAPER_LEAK[fresnelLag > FAR_LAG ? 'far' : 'near'] * power(taperAt);
  const error = body.error + leak + (to === MAX_LOG_WAVENUMBER ? above : 0) + 1e-12 * Math.abs(value);
  if (lag > 0) return { value, error };
  const last = Math.min(bare, Math.log(LAST_OSCILLATION / Math.sqrt(chirp)));
  const edges = logEdges(Math.log(taperAt / 6), last, knots, 0.7);
  const rest = remainingOscillation(power, chirp, taperAt, edges, absolute);
  budget.spend(rest.evaluations);
  return { value: value - rest.re, error: error + rest.error };
}

/** At zero lag what the taper took has one frequency in the Fresnel phase, so it can be restored. */
function remainingOscillation(
  power: (mu: number) => number,
  chirp: number,
  taperAt: number,
  edges: number[],
  absolute: number,
) {
  const integrand = (phase: number) => {
    const mu = Math.sqrt(phase / chirp);
    return (-power(mu) * Math.expm1(-taperExponent(mu / taperAt))) / (2 * phase);
  };
  const phases = edges.map((k) => chirp * Math.exp(2 * k));
  return integrate(integrand, [...phases, Infinity], { tolerance: 0, absolute, frequency: 1 });
}
