import { requireNumber } from '@screen/structure';
import type { PathOptions } from './options';
import { DEGREE, type Ray } from './ray';
import { readMeasure } from './units';

/** East, north, up. */
export type Triple = readonly [number, number, number];

const RATIO_RANGE = { min: 1, max: 1e5 };

/** The irregularities as the ray sees them: the form M = diag(short², long²) on the axes x and y. */
export interface Projection {
  readonly short: number;
  readonly long: number;
  readonly x: Triple;
  readonly y: Triple;
  /** Of y towards x, from the level axis across the ray, which is the same all along it. */
  readonly turn: number;
  /** The geometric enhancement G = a b/√(det M). */
  readonly enhancement: number;
}

export function dot(u: Triple, v: Triple): number {
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

/** Restricts the form S, with eigenvalues a², b² and 1, to the plane normal to the ray. */
export function project(options: PathOptions, ray: Pick<Ray, 'zenithAngle' | 'azimuth'>): Projection {
  const angle = (name: 'dip' | 'declination' | 'sheetTilt', limit: number) =>
    readMeasure(name, options[name] ?? 0, 'angle', { min: -limit, max: limit }) * DEGREE;
  const a = requireNumber('axialRatio', options.axialRatio ?? 1, RATIO_RANGE);
  const b = requireNumber('crossRatio', options.crossRatio ?? 1, RATIO_RANGE);
  const [field, east, down] = frame(Math.PI / 2 + angle('dip', 90), angle('declination', 360));
  const [sheet, normal] = rotate(east, down, angle('sheetTilt', 180));
  const [k, u, v] = frame(ray.zenithAngle, ray.azimuth);

  const stretch = (s: Triple, t: Triple) =>
    (a * a - 1) * dot(s, field) * dot(t, field) + (b * b - 1) * dot(s, sheet) * dot(t, sheet);
  const turn = Math.atan2(2 * stretch(u, v), stretch(u, u) - stretch(v, v)) / 2;
  const [y, x] = rotate(u, v, turn);
  const long = Math.sqrt(1 + stretch(y, y));
  // Rods always show their unit width, and rounding must not say otherwise.
  const short = a === 1 || b === 1 ? 1 : Math.sqrt(1 + stretch(x, x));
  const area = Math.hypot(b * dot(k, field), a * dot(k, sheet), a * b * dot(k, normal));
  return { short, long, x, y, turn, enhancement: a === 1 && b === 1 ? 1 : (a * b) / area };
}

/** The unit vector at these angles, then those of growing azimuth and of growing zenith angle. */
function frame(zenithAngle: number, azimuth: number): [Triple, Triple, Triple] {
  const [sin, cos] = [Math.sin(zenithAngle), Math.cos(zenithAngle)];
  const [east, north] = [Math.sin(azimuth), Math.cos(azimuth)];
  return [
    [sin * east, sin * north, cos],
    [north, -east, 0],
    [cos * east, cos * north, -sin],
  ];
}

function rotate(u: Triple, v: Triple, angle: number): [Triple, Triple] {
  const mix = (s: number, t: number): Triple => [
    s * u[0] + t * v[0],
    s * u[1] + t * v[1],
    s * u[2] + t * v[2],
  ];
  return [mix(Math.cos(angle), Math.sin(angle)), mix(-Math.sin(angle), Math.cos(angle))];
}
