import type { Dimension, QuadraticForm, Screen } from '@screen/structure';
import { breaksOf, isotropicLag, principalAxes } from '@screen/structure/internal';

export type Point = readonly [x: number, y: number];

/** An isotropic phase spectrum, strength included. */
export interface Spectrum {
  readonly density: (k: number) => number;
  readonly lowSlope: number;
  readonly highSlope: number;
  readonly breaks: readonly number[];
}

/**
 * Coordinates in which a screen is isotropic. All anisotropy moves into the propagator,
 * exp(−i kᵀZk / 2), so one square grid serves any axial ratio. Z has the largest eigenvalue 1.
 */
export interface Frame extends Spectrum {
  readonly dim: Dimension;
  readonly Z: QuadraticForm;
  /** Where a point of the screen lies in the frame. */
  readonly place: (x: number, y: number) => readonly [number, number];
  /** The length in the frame of one Fresnel scale along the direction that became its x axis. */
  readonly stretch: number;
}

/** The frame whose x axis is `direction`, in radians from the x axis of the screen. */
export function createFrame({ dim, U, shape, form }: Screen, direction = 0): Frame {
  const [alongX, alongY] =
    dim === 1 ? [1, 0] : isotropicLag(form, [Math.cos(direction), Math.sin(direction)]);
  const along = Math.hypot(alongX, alongY);
  const turn = (x: number, y: number) => {
    const [u, v] = isotropicLag(form, [x, y]);
    return [(alongX * u + alongY * v) / along, (alongX * v - alongY * u) / along] as const;
  };
  const [[a, c], [b, d]] = [turn(1, 0), turn(0, 1)];
  const [xx, xy, yy] = [a * a + b * b, a * c + b * d, c * c + d * d];
  const largest = principalAxes({ xx, xy, yy }).greatest;
  const unit = Math.sqrt(largest);
  const strength = U / unit ** dim;
  return {
    dim,
    density: (k) => strength * shape.density(k / unit),
    lowSlope: shape.lowSlope,
    highSlope: shape.highSlope,
    breaks: breaksOf(shape).map((k) => k * unit),
    Z: { xx: xx / largest, xy: xy / largest, yy: yy / largest },
    place: (x, y) => turn(x / unit, y / unit),
    stretch: along / unit,
  };
}

/** kᵀZk / 2: the phase by which a plane wave lags after one Fresnel distance. */
export function fresnelPhase({ xx, xy, yy }: QuadraticForm, kx: number, ky: number): number {
  return 0.5 * (xx * kx * kx + yy * ky * ky) + xy * kx * ky;
}

/** The length, on the screen itself, of a wave vector of the frame. */
export function trueWavenumber({ Z }: Frame, kx: number, ky: number): number {
  return Math.sqrt(Math.max(0, 2 * fresnelPhase(Z, kx, ky)));
}
