import type { ProblemProperties } from '@screen/core';
import type { LinkOptions } from './options';
import { DEGREE, type Ray } from './ray';
import { readMeasure } from './units';

/** The receiver's aperture and the source's size as the screen sees them, in a given Fresnel scale. */
export function readFilters(
  options: Pick<LinkOptions, 'aperture' | 'sourceSize'>,
  ray: Pick<Ray, 'screenDistance' | 'reducedDistance'>,
) {
  const diameter = readMeasure('aperture', options.aperture ?? 0, 'length', { min: 0, max: 1e7 });
  const angle = readMeasure('sourceSize', options.sourceSize ?? 0, 'angle', { min: 0, max: 10 }) * DEGREE;
  const magnification = ray.screenDistance / ray.reducedDistance;
  return (fresnelScale: number): Pick<ProblemProperties, 'aperture' | 'sourceSize'> => ({
    ...(diameter > 0 && { aperture: diameter / (magnification * fresnelScale) }),
    ...(angle > 0 && { sourceSize: (angle * ray.screenDistance) / fresnelScale }),
  });
}
