// The angular spectrum B(μ) = ∫ [exp(−D(ξ)/2) − its limit] exp(−i μ·ξ) dξ, and the delay profile that it gives.
import type { Estimate, Problem, SolveContext } from '@screen/core';
import { besselJ0 } from '@screen/special-functions';
import type { Dimension } from '@screen/structure';
import { determinant, isotropicWavenumber, principalAxes } from '@screen/structure/internal';
import { abelIntegral } from './abel-integral';
import { Coherence } from './coherence';
import type { Curve } from './over-directions';
import { meanOverDirections } from './over-directions';

/** Where μ^d B is below this share of the scattered power, the tolerance is relative to that share. */
const FAINT = 1e-6;
/**
 * Empirical: what tapering the ringing of D may cost, over the specular fraction. Its mean square is lost with it. The
 * test against the series in powers of P would show it too small.
 */
export const RINGING_ERROR = 1e-5;

/** The transform of a coherence over one dimension, or of an isotropic one over two. */
export function spectrumOf(coherence: Coherence, dim: Dimension, { tolerance, budget }: SolveContext): Curve {
  const core = coherence.coreLag();
  const { hasRinging, specular } = coherence;
  const scattered = -Math.expm1(-coherence.limit / 2);
  const wave = dim === 1 ? (x: number) => 2 * Math.cos(x) : (x: number) => 2 * Math.PI * x * besselJ0(x);
  return (mu) => {
    // A constant adds nothing at μ ≠ 0, and this one leaves the least to cancel.
    const constant = coherence.loss(1 / mu);
    const f = (x: number) => (constant - coherence.loss(x / mu, 2 * mu)) * wave(x);
    const area = Math.min(1, mu * core) ** dim;
    const floor = FAINT * scattered * area;
    const { re, error } = abelIntegral(
      { f, frequency: 0, finest: mu * core, hasRinging, tolerance, floor },
      budget,
    );
    const inherited =
      10 * coherence.error * constant * area +
      (hasRinging ? RINGING_ERROR * specular.value * Math.abs(re) : 0);
    const unit = mu ** -dim;
    // B is never negative, so 0 is nearer to it than a negative sum is.
    return {
      value: unit * Math.max(0, re),
      error: unit * (error + inherited),
      scale: unit * Math.max(re, floor),
    };
  };
}

/** B(μ) = √(det M) B_iso(√(μᵀMμ)), as for P. */
export function angularSpectrum({ screen, direction = 0 }: Problem, context: SolveContext): Curve {
  const { form, dim } = screen;
  const isotropic = spectrumOf(Coherence.isotropic(screen), dim, context);
  const stretch = isotropicWavenumber(form, [Math.cos(direction), Math.sin(direction)]);
  return (mu) => times(form ? Math.sqrt(determinant(form)) : 1, isotropic(mu * stretch));
}

/** A wave at μ is late by τ = μ²/2, so the profile is B/(πμ) on a line, and the mean of B/2π over directions on a plane. */
export function delayProfile({ screen }: Problem, context: SolveContext): Curve {
  const { form, dim } = screen;
  const tolerance = context.tolerance / (form ? 4 : 1);
  const spectrum = spectrumOf(Coherence.isotropic(screen), dim, { ...context, tolerance });
  const isotropic: Curve = (delay) => {
    const mu = Math.sqrt(2 * delay);
    return times(1 / (Math.PI * (dim === 1 ? mu : 2)), spectrum(mu));
  };
  const { least, greatest } = principalAxes(form);
  const mean = meanOverDirections(isotropic, least, greatest, tolerance);
  return (delay) => times(Math.sqrt(least * greatest), mean(delay));
}

function times(factor: number, { value, error, scale = value }: Estimate): Estimate {
  return { value: factor * value, error: factor * error, scale: factor * scale };
}
