// These checks say when a layer that is taken as one thin screen is not one.
import { InputError } from '@screen/structure';
import type { LinkOptions } from './options';
import type { Ray } from './ray';
import { readMeasure, showLength } from './units';

/** A layer is thin while its length along the ray is below this share of its distance from either end. */
const THIN = 0.25;
/** Past this secθ, an elevation of 5.7°, a ray runs along the layer. No ray to the ionosphere comes near it. */
export const GRAZING = 10;
const SLICES = 200;

/** Why the medium of a link is no thin screen, if it is not. A layer that passes an end of the ray is refused. */
export function thicknessWarnings({ cn2, thickness, distance }: LinkOptions, ray: Ray): string[] {
  const { screenDistance, sourceDistance, obliquity } = ray;
  const grazing =
    `the ray grazes the layer, and runs ${obliquity.toPrecision(3)} m through each metre of its thickness, ` +
    'so one thin screen is a poor model; raise the elevation, or give the layer its thickness, or the path its pathLength';
  if (thickness === undefined) return obliquity > GRAZING ? [grazing] : [];

  const middle = distance === undefined ? 'height' : 'distance';
  const centred = `the ${middle} is that of the middle of the layer`;
  const depth = readMeasure('thickness', thickness, 'length', {
    above: 0,
    max: 2 * ray.clearance,
    because: `${centred}, which cannot reach behind the receiver`,
  });
  const [near, far] = [ray.rangeTo(-depth / 2), ray.rangeTo(depth / 2)];
  if (far > sourceDistance) {
    throw new InputError(
      `thickness = ${showLength(depth)} is not allowed: ${centred}, which would end at ${showLength(far)}, ` +
        `beyond the source at ${showLength(sourceDistance)}`,
      'thickness',
    );
  }
  const length = far - near;
  if (length <= THIN * Math.min(screenDistance, sourceDistance - screenDistance)) {
    return obliquity > GRAZING ? [grazing] : [];
  }
  const excess = weakScatterRatio(ray, near, far, depth) - 1;
  const advice =
    near > 0
      ? `to integrate through it, give cn2l = ${Number((depth * readMeasure('cn2', cn2, 'Cn²')).toPrecision(6))} in place of cn2`
      : `to integrate along it, give pathLength in place of thickness and ${middle}`;
  return [
    `the layer is not thin: it runs from ${showLength(near)} to ${showLength(far)} along the ray, and one screen at ` +
      `${showLength(screenDistance)} makes its weak S4 ${(100 * Math.abs(excess)).toPrecision(2)} % too ` +
      `${excess > 0 ? 'high' : 'low'}; ${advice}; see "Layers and long paths" in the manual`,
  ];
}

/** The S4 of the thin screen over that of the layer. In weak Kolmogorov scatter, slices add their z^(5/6). */
function weakScatterRatio(ray: Ray, near: number, far: number, depth: number): number {
  const weight = (z: number) => (z * (1 - z / ray.sourceDistance)) ** (5 / 6);
  const slice = (far - near) / SLICES;
  let layer = 0;
  for (let i = 0; i < SLICES; i++) layer += slice * weight(near + (i + 0.5) * slice);
  return Math.sqrt((depth * ray.obliquity * weight(ray.screenDistance)) / layer);
}
