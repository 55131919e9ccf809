import type { Screen } from '@screen/structure';

/** Quantities that are one number for a screen. */
export type ScalarQuantity =
  /** The scintillation index. */
  | 's4'
  /** The lag ξc at which the intensity covariance first falls to S4²/2. */
  | 'correlation-length'
  /** The diffractive part of S4² in strong scatter. */
  | 'high-frequency-variance';

/** Quantities that are a function of wavenumber or lag. */
export type CurveQuantity =
  /** The two-sided intensity spectrum I(μ). */
  | 'spectrum'
  /** I integrated across `direction`, over 2π: what one receiver sees. For dim = 1 it is I. */
  | 'scan-spectrum'
  /** The intensity covariance R(ξ). */
  | 'covariance'
  /** R(ξ)/S4². */
  | 'correlation';

export type Quantity = ScalarQuantity | CurveQuantity;

/** A question about a screen. Lengths are in Fresnel scales. */
export interface Problem {
  readonly quantity: Quantity;
  readonly screen: Screen;
  /** The wavenumbers (> 0) or lags (≥ 0) of a curve. Absent for a scalar. */
  readonly at?: readonly number[];
  /** The direction of the wave vector, scan or lag, in radians from x. Default 0. */
  readonly direction?: number;
}
