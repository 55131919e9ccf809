import type { Estimate, SolveContext } from '@screen/core';
import { besselJ0, gamma } from '@screen/special-functions';
import { type Screen, singleSlope } from '@screen/structure';
import { roughRytovVariance } from '@screen/structure/internal';
import { heading, quadrantMean } from '../axes';
import type { Profile } from '../limit';
import type { RoughScreen } from '../rough-screen';
import { oscillationError, smoothError, taperError } from './covariance-error';
import { type FresnelIntegral, fresnelIntegral } from './fresnel-integral';

/** R(ξ) = ∫ 4 P sin²(μ²/2) cos(μ·ξ) dμ/(2π)^dim. */
export function weakCovariance(rough: RoughScreen, direction: number, context: SolveContext): Profile {
  const variance = firstOrder(rough, direction, 0, context);
  const smooth = smoothError(rough, variance.value);
  return (lag) => {
    const { value, error } = lag === 0 ? variance : firstOrder(rough, direction, lag, context);
    return { value, error: error + smooth };
  };
}

function firstOrder(rough: RoughScreen, direction: number, lag: number, context: SolveContext): Estimate {
  const { screen, axes } = rough;
  const absolute = 0.03 * Math.min(context.tolerance, 1e-5) * roughRytovVariance(screen, rough);
  if (!screen.form) {
    return ray(rough, { chirp: 1, lag, kernel: screen.dim === 1 ? Math.cos : besselJ0 }, absolute, context);
  }
  const [first, second] = heading(axes, direction).asLag;
  let rayError = 0;
  const pair = (cos: number, sin: number) => {
    const chirp = (sin * sin) / axes.least + (cos * cos) / axes.greatest;
    const along = (projection: number) => {
      const { value, error } = ray(
        rough,
        { chirp, lag: Math.abs(lag * projection), kernel: Math.cos },
        absolute,
        context,
      );
      rayError = Math.max(rayError, error);
      return value;
    };
    const ahead = along(first * sin + second * cos);
    return lag * first * second === 0 ? ahead : (ahead + along(first * sin - second * cos)) / 2;
  };
  const { value, error } = quadrantMean(pair, Math.sqrt(axes.least / axes.greatest), 0, 3 * absolute);
  return { value, error: error + rayError };
}

function ray(
  rough: RoughScreen,
  integral: FresnelIntegral,
  absolute: number,
  context: SolveContext,
): Estimate {
  const { chirp, lag } = integral;
  const p = singleSlope(rough.screen);
  if (p !== undefined && lag === 0) return powerLawVariance(rough.screen, p, chirp);
  const { value, error } = fresnelIntegral(rough, integral, absolute, context);
  return { value, error: error + oscillationError(rough, lag, chirp) + taperError(rough, lag, chirp) };
}

/** Rino (2013), equation 21, and its counterpart for dim = 1. The sine is reflected to keep its digits. */
export function powerLawVariance({ dim, U }: Screen, p: number, chirp: number): Estimate {
  const alpha = p - dim;
  const sine = Math.sin((Math.PI * Math.min(alpha, 4 - alpha)) / 4);
  const value = (U * chirp ** (alpha / 2)) / (2 * dim * gamma(1 + alpha / 2) * sine);
  return { value, error: 32 * Number.EPSILON * value };
}
