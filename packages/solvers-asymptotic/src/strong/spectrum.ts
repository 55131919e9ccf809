import { type Estimate, meetsTolerance, type SolveContext } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { besselJ0 } from '@screen/special-functions';
import { phaseSpectrum } from '@screen/structure';
import { heading } from '../axes';
import type { Profile } from '../limit';
import { LEAST_DAMPING, type RoughScreen } from '../rough-screen';
import { type Probe, probe, singleScatter } from '../single-scatter';
import { logEdges, TAPER_END, TAPER_RADIANS, taperExponent } from '../taper';
import { departure, diffractiveExponent, lnCurvature } from './small-lag';
import { focuses } from './variance';

/** Empirical: the multiple of the rough sum that covers the distance to the exact spectrum. */
const DEPARTURE_MARGIN = 4;
/** D comes from a table, whose noise does not cancel as the oscillation does. */
const STRUCTURE_ACCURACY = 1e-10;
/** Lags below e^this are left out of the sums, so that their squares stay within double precision. */
const LEAST_LAG = -340;

/** The high-frequency form, or the far tail where that has the lesser error. */
export function strongSpectrum(rough: RoughScreen, direction: number, context: SolveContext): Profile {
  const along = heading(rough.axes, direction);
  const jacobian = Math.sqrt(rough.axes.least * rough.axes.greatest);
  const tailAt = farTail(rough, direction);
  return (mu) => {
    const tail = tailAt(mu);
    if (meetsTolerance(tail, context.tolerance)) return tail;
    const point = probe(along, mu);
    const { damping, ceiling } = singleScatter(rough, point);
    // The lags beyond |μ| hold the refractive spectrum and the Fresnel oscillation, which the form has not.
    const leftOut = innerError(rough, point) + Math.exp(-LEAST_DAMPING * damping) * ceiling;
    if (jacobian * Math.min(leftOut, ceiling) >= tail.error) return tail;
    const form = focuses(rough)
      ? gaussian(rough, point, mu)
      : coherenceTransform(rough, point, leftOut, context);
    const overreach = 2 * form.value * Math.exp(-LEAST_DAMPING * lesserExponent(rough, point.lag, point.lag));
    const error = Math.min(form.error + leftOut + overreach, Math.max(form.value, ceiling));
    const better = form.value > 0 && jacobian * error < tail.error;
    return better ? { value: jacobian * form.value, error: jacobian * error } : tail;
  };
}

/** I → 2P as μ → ∞, at any strength. */
export function farTail(rough: RoughScreen, direction: number): Profile {
  const along = heading(rough.axes, direction);
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  const jacobian = Math.sqrt(rough.axes.least * rough.axes.greatest);
  return (mu) => {
    const value = 2 * phaseSpectrum(rough.screen, [mu * cos, mu * sin]);
    const { damping, blur, ceiling } = singleScatter(rough, probe(along, mu));
    const oscillation = value * (mu < 2 ? 1 : Math.exp(-LEAST_DAMPING * damping));
    const error = Math.min(jacobian * blur + oscillation, Math.max(value, jacobian * ceiling));
    return { value, error: error + 32 * Number.EPSILON * value };
  };
}

/** Rino (2013), equations 28 and 35. */
function gaussian(rough: RoughScreen, { k, lag }: Probe, mu: number): Estimate {
  const { dim } = rough;
  const alpha = rough.screen.shape.lowSlope - dim;
  const a = Math.exp(lnCurvature(rough) + (alpha - 2) * lag);
  const parallel = Math.exp(2 * (2 * Math.log(mu) - lag));
  const across = rough.screen.form ? Math.max(0, Math.exp(2 * k) - parallel) : 0;
  const exponent = (parallel / (alpha - 1) + across) / (4 * a);
  const value = ((Math.PI / a) ** (dim / 2) / Math.sqrt(alpha - 1)) * Math.exp(-exponent);
  return { value, error: 1e-13 * (1 + exponent) * value };
}

/** The transform of exp(−D): Rino (2013), equations 26 and 34. Two tapers show what either one leaves. */
function coherenceTransform(
  rough: RoughScreen,
  { k, lag }: Probe,
  leftOut: number,
  { tolerance, budget }: SolveContext,
): Estimate {
  const { dim } = rough;
  const exponent = diffractiveExponent(rough);
  const long = Math.exp(lag);
  const kernel = dim === 1 ? Math.cos : besselJ0;
  // A constant has no transform, so whichever of exp(−D) and exp(−D) − 1 is the smaller will do.
  const coherence = rough.gamma(-k, Math.max(lag, -k)) < 1 ? Math.expm1 : Math.exp;
  const from = Math.max(LEAST_LAG, Math.min(-k, coherentLag(rough, lag)) - 30 / dim);
  let peak = 0;
  const [coarse, fine] = [0.75 * TAPER_RADIANS, TAPER_RADIANS].map((radians) => {
    const integrand = (lnLag: number) => {
      const phase = Math.exp(lnLag + k);
      const weight = Math.exp(dim * lnLag - taperExponent(phase / radians));
      const term = weight * kernel(phase) * coherence(-exponent(Math.exp(lnLag), long));
      peak = Math.max(peak, Math.abs(term));
      return term;
    };
    const to = Math.max(from + 1, Math.log(TAPER_END * radians) - k);
    const integral = integrate(integrand, logEdges(from, to, [lag]), {
      tolerance: Math.min(tolerance / 30, 1e-5),
      absolute: 1e-6 * leftOut,
      maxPanels: 300,
    });
    budget.spend(integral.evaluations);
    return integral;
  });
  const sphere = dim === 1 ? 2 : 2 * Math.PI;
  const error =
    fine.error + 2 * Math.abs(fine.re - coarse.re) + Math.exp(dim * from) + STRUCTURE_ACCURACY * peak;
  return { value: sphere * fine.re, error: sphere * error };
}

/** The logarithm of a lag within which γ stays below 1. */
function coherentLag(rough: RoughScreen, long: number): number {
  let short = long;
  while (short > LEAST_LAG && rough.gamma(short, long) > 1) short -= 3;
  return short;
}

/** ∫ |exp(−γ) − the form| dη over |η| < |μ|, as far as cos(μ·η) does not cancel it. */
function innerError(rough: RoughScreen, { k, lag }: Probe): number {
  const step = 0.5;
  let sum = 0;
  for (let short = Math.min(lag, 4 - k); short > LEAST_LAG; short -= step) {
    const exponent = lesserExponent(rough, short, lag);
    const gap = departure(rough, short, lag);
    const volume = Math.exp(rough.dim * short - Math.exp(2 * (short + k)) / 36);
    const term = volume * Math.exp(-0.7 * exponent) * Math.min(1, gap);
    sum += term;
    if (exponent < 0.1 && gap < 0.1 && short < -k && term <= 0.01 * sum) break;
  }
  return DEPARTURE_MARGIN * step * (rough.dim === 1 ? 2 : 2 * Math.PI) * sum;
}

/** γ, or the form's stand-in for it where that is less. */
function lesserExponent(rough: RoughScreen, short: number, long: number): number {
  const gamma = rough.gamma(short, long);
  if (!focuses(rough)) return gamma;
  const alpha = rough.screen.shape.lowSlope - rough.dim;
  return Math.min(gamma, Math.exp(lnCurvature(rough) + (alpha - 2) * long + 2 * short));
}
