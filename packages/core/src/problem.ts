import type { Screen } from '@screen/structure';

/** Quantities that are one number for a screen. */
export type ScalarQuantity =
  /** The scintillation index. */
  | 's4'
  /** The lag ξc at which the intensity correlation first falls to `level`. */
  | 'correlation-length'
  /** The diffractive part of S4² in strong scatter. */
  | 'high-frequency-variance'
  /** The lag s0 at which D = 1. */
  | 'coherence-length'
  /** The share of the power that is not scattered, exp(−<φ²>). */
  | 'specular-fraction'
  /** The Δf/f at which the frequency coherence first falls to 1/2. */
  | 'coherence-bandwidth'
  /** The scattering time (ρF/s0)², in units of 1/ω. */
  | 'pulse-broadening'
  /** The standard deviation of the received phase above the wavenumber `cutoff`, in radians. */
  | 'sigma-phi';

/** Quantities that are a function of wavenumber or lag. */
export type CurveQuantity =
  /** The two-sided intensity spectrum I(μ). */
  | 'spectrum'
  /** I integrated across `direction`, over 2π: what one receiver sees. For dim = 1 it is I. */
  | 'scan-spectrum'
  /** The intensity covariance R(ξ). */
  | 'covariance'
  /** R(ξ)/S4². */
  | 'correlation'
  /** <u(x) u*(x + ξ)> = exp(−D/2), of the field u. */
  | 'coherence'
  /** Its transform B(μ), without the specular part. */
  | 'angular-spectrum'
  /** B integrated across `direction`, over 2π. For dim = 1 it is B. */
  | 'doppler-spectrum'
  /** The scattered power for each unit of delay, which is in units of 1/ω. */
  | 'delay-profile'
  /** |Γ|² of the fields at two frequencies, against Δf/f. */
  | 'frequency-coherence';

export type Quantity = ScalarQuantity | CurveQuantity;

/**
 * A further screen on the path of a plane wave, nearer or farther, in any order. Its wavenumbers are in the Fresnel
 * scale of the problem's own screen. `aperture` is the same on every layer, and `sourceSize` grows with `distance`.
 *
 * A spherical wave is posed as a plane one by the Fresnel scaling theorem: a screen at z from the receiver, with the
 * source at S, is magnified by m = S/(S − z) and moved to the distance m z.
 */
export interface Layer {
  readonly screen: Screen;
  /** From the receiver, as a multiple of the distance of the problem's own screen. */
  readonly distance: number;
  /**
   * For a layer with a wind of its own: how far the scan moves across it, in x and y, while it moves one Fresnel
   * scale along `direction` across the problem's own screen. A lag is then a time. On a line y is 0.
   * Default: (cos direction, sin direction), so that the whole pattern is frozen.
   */
  readonly velocity?: readonly [x: number, y: number];
}

/** What a problem can carry besides its screen. Each goes only to a solver that `supports` it. */
export interface ProblemProperties {
  /** The diameter of the receiver, projected onto the screen. Default 0, a point. */
  readonly aperture?: number;
  /** The full width at half maximum of a Gaussian source, projected onto the screen. Default 0, a point. */
  readonly sourceSize?: number;
  /** The frequency of a second carrier over that of the first: the statistic is then between the two. Default 1. */
  readonly frequencyRatio?: number;
  /** With `frequencyRatio`: the phase goes as 1/f in a plasma, the default, and as f in neutral air. */
  readonly medium?: 'plasma' | 'neutral';
  readonly layers?: readonly Layer[];
}

/** A question about a screen. Lengths are in Fresnel scales. `Problem<string>` admits a plug-in's quantity. */
export interface Problem<Name extends string = Quantity> extends ProblemProperties {
  readonly quantity: Name;
  readonly screen: Screen;
  /** The wavenumbers (> 0) or lags (≥ 0) of a curve. Absent for a scalar. */
  readonly at?: readonly number[];
  /** The direction of the wave vector, scan or lag, in radians from x. Default 0. */
  readonly direction?: number;
  /** For a correlation length: the correlation at which it is read, between 0 and 1. Default 1/2. */
  readonly level?: number;
  /** For σφ: the cut-off of the receiver's high-pass as a wavenumber, 2π × hertz × the Fresnel time. */
  readonly cutoff?: number;
}

/** A problem in any quantity, with that quantity's parameters under their own names. */
export type AnyProblem = Problem<string> | (Problem<string> & Readonly<Record<string, unknown>>);
