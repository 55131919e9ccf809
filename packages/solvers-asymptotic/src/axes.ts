import type { Estimate } from '@screen/core';
import { integrate } from '@screen/quadrature';
import type { PrincipalAxes } from '@screen/structure/internal';

/** A unit vector u, seen from the coordinates in which the screen is isotropic. */
export interface Heading {
  /** As a lag, M^−½ u, along the principal axes. */
  readonly asLag: readonly [number, number];
  /** As a wave vector, M^½ u. */
  readonly asWave: readonly [number, number];
  /** The lengths of those two. */
  readonly lagScale: number;
  readonly waveScale: number;
}

const UNSCALED: Heading = { asLag: [1, 0], asWave: [1, 0], lagScale: 1, waveScale: 1 };

export function heading(axes: PrincipalAxes, direction: number): Heading {
  if (axes.least === 1 && axes.greatest === 1) return UNSCALED;
  const [cos, sin] = [Math.cos(direction - axes.angle), Math.sin(direction - axes.angle)];
  const [short, long] = [Math.sqrt(axes.least), Math.sqrt(axes.greatest)];
  const asLag = [cos / short, sin / long] as const;
  const asWave = [cos * short, sin * long] as const;
  return { asLag, asWave, lagScale: Math.hypot(...asLag), waveScale: Math.hypot(...asWave) };
}

/** The mean over 0 ≤ φ ≤ π/2 of f(cos φ, sin φ), which may change quickly within `width` of φ = 0. */
export function quadrantMean(
  f: (cos: number, sin: number) => number,
  width: number,
  tolerance: number,
  absolute = 0,
): Estimate {
  const quadrant = Math.PI / 2;
  const edges = [0];
  for (let edge = width; edge < 1; edge *= 4) edges.push(edge);
  edges.push(quadrant);
  const integrand = (angle: number) => f(Math.cos(angle), Math.sin(angle));
  const { re, error } = integrate(integrand, edges, { tolerance, absolute, maxPanels: 60 });
  return { value: re / quadrant, error: error / quadrant };
}
