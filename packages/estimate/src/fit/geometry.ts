import type { InverseLink } from '@screen/link/internal';
import { type PowerLawOptions, powerLaw, type Screen } from '@screen/structure';
import type { Settings } from './options';

/**
 * Empirical: from this g r on, the plane depends on U, p and the direction as the line does, closely enough
 * for the intervals. The coverage in `validate links` would fall if it did not.
 */
export const LINE_LIKE = 10;
/** From this g r on the plane is taken as its projection: it blurs the Fresnel phase by under 1 rad up to μ² = 100. */
const ENDLESS = 200;
/** At μ = 4, where a curve begins to rely on the phase of the oscillation, the ridge of P is this over g r wide. */
const RIDGE_WIDTH = 4;

/** The screen that a receiver scans, for the parameters of the line that has the same temporal phase spectrum. */
export interface Geometry {
  screen(line: PowerLawOptions): Screen;
  /** Of the scan, in radians from the short axis. */
  readonly direction: number;
  /** g: the scan's wavenumber k is g μ, and it crosses a Fresnel scale in g τ. It is 1 across the irregularities. */
  readonly foreshortening: number;
  /** g r, for the axial ratio r that the ray sees: the greater it is, the more the scan sees a line. */
  readonly elongation: number;
  /**
   * The factor on μ that makes the Fresnel oscillation cos μ². That comes from the ridge of P if it is
   * narrow, and goes as on the line; otherwise from the wave vectors along the scan, and goes as cos k².
   */
  readonly stretch: number;
}

export function planeGeometry(link: InverseLink, direction = link.direction ?? 0): Geometry {
  const foreshortening = Math.hypot(Math.cos(direction), Math.sin(direction) / link.axialRatio);
  const elongation = foreshortening * link.axialRatio;
  const stretch = elongation > RIDGE_WIDTH ? 1 : foreshortening;
  return { screen: (line) => powerLaw(link.plane(line)), direction, foreshortening, elongation, stretch };
}

export const LINE: Geometry = {
  screen: powerLaw,
  direction: 0,
  foreshortening: 1,
  elongation: Infinity,
  stretch: 1,
};

/** Infinitely long irregularities. */
export const PROJECTED_LINE: Geometry = { ...LINE, screen: (line) => powerLaw({ ...line, projected: true }) };

export function geometryFor({ link, dim, components, muOuter }: Settings): Geometry {
  if (!link) return LINE;
  const plane = planeGeometry(link);
  if (dim === 2 && plane.elongation < ENDLESS) return plane;
  // A single law is its own projection.
  return components === 1 && !muOuter ? LINE : PROJECTED_LINE;
}
