// The weak limit leaves out the factor exp(−γ₁₂(0, μ)) of I₁₂. In a plasma that holds the refraction by the largest
// irregularities, which carries the two patterns apart, so it can be far from 1 however small S4 is.
import type { Problem } from '@screen/core';
import { secondCarrier } from '@screen/core/internal';
import { sumOverDecades } from '@screen/quadrature/internal';
import { phaseSpectrum } from '@screen/structure';
import { principalAxes, trueStructure } from '@screen/structure/internal';
import { heading } from '../axes';

/** The integral spans this factor either side of the two Fresnel scales. Beyond, it has under a percent of its value. */
const SPAN = 300;
/** Enough for an error, on an anisotropic screen. */
const DIRECTIONS = 4;

/** A bound on what the factor takes from I₁₂(μ). */
export function spectrumDamping(problem: Problem, mu: number): number {
  const { screen, direction = 0 } = problem;
  const P = phaseSpectrum(screen, [mu * Math.cos(direction), mu * Math.sin(direction)]);
  return P * loss(problem, mu * mu, mu * heading(principalAxes(screen.form), direction).lagScale);
}

/** A bound on what it takes from the covariance, at any lag. */
export function covarianceDamping(problem: Problem): number {
  const { dim, U, shape, form } = problem.screen;
  const { b } = secondCarrier(problem);
  const [slow, fast] = [Math.abs(1 - b) / 2, (1 + b) / 2];
  const { least, greatest } = principalAxes(form);
  const count = form ? DIRECTIONS : 1;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    // Where the screen is isotropic, the wavenumber k has the Fresnel phase chirp · k², and the lag stretch · k.
    const along = Math.sin((Math.PI * (i + 0.5)) / (2 * count)) ** 2;
    const chirp = along / least + (1 - along) / greatest;
    const stretch = Math.sqrt(along / least ** 2 + (1 - along) / greatest ** 2);
    const integrand = (k: number) => {
      // Once even the slower wave oscillates, only the neighbourhood of a stationary point adds up.
      const inStep = Math.min(1, 1 / (k * Math.sqrt(slow * chirp)));
      return shape.density(k) * k ** (dim - 1) * loss(problem, chirp * k * k, stretch * k) * inStep;
    };
    sum += sumOverDecades(
      integrand,
      1 / (SPAN * Math.sqrt(fast * chirp)),
      SPAN / Math.sqrt(slow * chirp),
      [],
    );
  }
  return (U * sum) / (count * dim * Math.PI);
}

/** The envelope of I₁₂/P at the Fresnel phase μ², times 1 − exp(−γ₁₂(0, μ)) for that `lag`. */
function loss(problem: Problem, phase: number, lag: number): number {
  const { a, b } = secondCarrier(problem);
  const { U, shape } = problem.screen;
  const D = (multiple: number) => U * trueStructure(shape, multiple * lag);
  const gamma = (D(1) + a * a * D(b)) / 2 - a * (D((1 + b) / 2) - D(Math.abs(1 - b) / 2));
  return -a * Math.min(2, phase) * Math.min(2, b * phase) * Math.expm1(-Math.abs(gamma));
}
