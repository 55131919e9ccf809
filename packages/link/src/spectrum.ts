import { gamma } from '@screen/special-functions';
import type { Dimension, PowerLawOptions } from '@screen/structure';

/** A power-law phase spectrum in one unit of length: `coefficient · q^−slopes[0]` below the break. */
export interface Spectrum {
  readonly dim: Dimension;
  readonly coefficient: number;
  /** Equal for a single power law. */
  readonly slopes: readonly [low: number, high: number];
  /** Wavenumbers. 0 is none. */
  readonly knee: number;
  readonly outer: number;
  readonly inner: number;
}

/** The spectrum at `q`, before its cut-offs. */
export function density({ coefficient, slopes: [low, high], knee }: Spectrum, q: number): number {
  return coefficient * q ** -low * (knee > 0 && q > knee ? (q / knee) ** (low - high) : 1);
}

/** The same irregularities with `length` as the unit of length, and the phase multiplied by `phase`. */
export function rescale(spectrum: Spectrum, length: number, phase = 1): Spectrum {
  const { dim, coefficient, slopes, knee, outer, inner } = spectrum;
  return {
    ...spectrum,
    coefficient: coefficient * phase * phase * length ** (slopes[0] - dim),
    knee: knee * length,
    outer: outer * length,
    inner: inner * length,
  };
}

/**
 * The spectrum along a line through a plane, or back again. Integrating q^−p across the line gives
 * Γ((p−1)/2)/(2√π Γ(p/2)) q^(1−p); with two components that is exact from the break upward.
 */
export function inDimension(spectrum: Spectrum, dim: Dimension): Spectrum {
  const step = dim - spectrum.dim;
  const [low, high] = spectrum.slopes;
  const p = high + 2 - spectrum.dim;
  const factor = gamma((p - 1) / 2) / (2 * Math.sqrt(Math.PI) * gamma(p / 2));
  return {
    ...spectrum,
    dim,
    coefficient: spectrum.coefficient * factor ** -step,
    slopes: [low + step, high + step],
  };
}

/** For a spectrum whose unit of length is the Fresnel scale. */
export function toPowerLaw(spectrum: Spectrum): PowerLawOptions {
  const { dim, slopes, knee, outer, inner } = spectrum;
  return {
    dim,
    U: density(spectrum, 1),
    ...(knee > 0 ? { p1: slopes[0], p2: slopes[1], mu0: knee } : { p: slopes[0] }),
    ...(outer > 0 && { muOuter: outer }),
    ...(inner > 0 && { muInner: inner }),
  };
}

/** For options that `powerLaw` accepts. */
export function fromPowerLaw({ dim = 1, U, p, p1, p2, mu0, muOuter, muInner }: PowerLawOptions): Spectrum {
  const slopes = [p ?? p1, p ?? p2] as [number, number];
  const unit = { dim, coefficient: 1, slopes, knee: mu0 ?? 0, outer: muOuter ?? 0, inner: muInner ?? 0 };
  return { ...unit, coefficient: U / density(unit, 1) };
}
