// The weak limit leaves out the factor exp(−γ₁₂(0, μ)) of I₁₂. In a plasma that holds the refraction by the largest
// irregularities, which carries the two patterns apart, so it can be far from 1 however small S4 is.
// Every layer adds to γ₁₂. They must all have one anisotropy.
import type { Layer, Problem } from '@screen/core';
import { secondCarrier } from '@screen/core/internal';
import { sumOverDecades } from '@screen/quadrature/internal';
import { AveragingFilter, principalAxes, trueStructure } from '@screen/structure/internal';
import { heading } from '../axes';

/** The integral spans this factor either side of the two Fresnel scales, which is enough for an error. */
const SPAN = 300;
/** So are this many directions, on an anisotropic screen. */
const DIRECTIONS = 4;

/** A wave vector: its length, and its lengths as a wavenumber and as a lag where the screen is isotropic. */
interface WaveVector {
  readonly mu: number;
  readonly k: number;
  readonly lag: number;
}

/** A bound on what the factor takes from I₁₂(μ). */
export function spectrumDamping(problem: Problem, mu: number): number {
  const axes = principalAxes(problem.screen.form);
  const { lagScale, waveScale } = heading(axes, problem.direction ?? 0);
  return Math.sqrt(axes.least * axes.greatest) * loss(problem, { mu, k: mu * waveScale, lag: mu * lagScale });
}

/** A bound on what it takes from the covariance, at any lag. */
export function covarianceDamping(problem: Problem): number {
  const { dim, form } = problem.screen;
  const { b } = secondCarrier(problem);
  const [slow, fast] = [Math.sqrt(Math.abs(1 - b) / 2), Math.sqrt((1 + b) / 2)];
  const { least, greatest } = principalAxes(form);
  const count = form ? DIRECTIONS : 1;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const along = Math.sin((Math.PI * (i + 0.5)) / (2 * count)) ** 2;
    const length = Math.sqrt(along / least + (1 - along) / greatest);
    const stretch = Math.sqrt(along / least ** 2 + (1 - along) / greatest ** 2);
    const integrand = (k: number) => {
      // Once even the slower wave oscillates, only the neighbourhood of a stationary point adds up.
      const inStep = Math.min(1, 1 / (slow * length * k));
      return k ** (dim - 1) * inStep * loss(problem, { mu: length * k, k, lag: stretch * k });
    };
    sum += sumOverDecades(integrand, 1 / (SPAN * fast * length), SPAN / (slow * length), []);
  }
  return sum / (count * dim * Math.PI);
}

/** The envelope of the weak I₁₂, times 1 − exp(−γ₁₂(0, μ)). */
function loss(problem: Problem, { mu, k, lag }: WaveVector): number {
  const { screen, layers = [], aperture } = problem;
  const { a, b } = secondCarrier(problem);
  let [envelope, gamma] = [0, 0];
  for (const { screen: layer, distance } of [{ screen, distance: 1 } as Layer, ...layers]) {
    const phase = distance * mu * mu;
    envelope += a * layer.U * layer.shape.density(k) * Math.min(2, phase) * Math.min(2, b * phase);
    const D = (multiple: number) => layer.U * trueStructure(layer.shape, multiple * distance * lag);
    gamma += Math.abs((D(1) + a * a * D(b)) / 2 - a * (D((1 + b) / 2) - D(Math.abs(1 - b) / 2)));
  }
  return -envelope * Math.expm1(-gamma) * (AveragingFilter.of(screen.dim, { aperture })?.envelope(mu) ?? 1);
}
