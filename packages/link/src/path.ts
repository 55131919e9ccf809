import { InputError, requireNumber } from '@screen/structure';
import { carrierFrequency, wavelengthFrequency, wavenumberAt } from './carrier';
import { atMostOne, type Medium, type PathOptions } from './options';
import { project } from './projection';
import { traceRay } from './ray';

const MAX_CARRIERS = 1000;

/** What the two directions, from a link to its screen and back, both need. */
export function readPath(options: PathOptions, medium: Medium) {
  const frequencies = readFrequencies(options);
  const ray = traceRay(options, medium);
  const projection = project(options, ray);
  return {
    frequencies,
    ray,
    projection,
    pathGain: ray.obliquity * projection.enhancement,
    fresnelScale: (frequency: number) => Math.sqrt(ray.reducedDistance / wavenumberAt(frequency)),
  };
}

export function readFrequencies(options: PathOptions): number[] {
  const name = atMostOne(options, 'frequency', 'wavelength');
  if (!name) throw new InputError('give a frequency, such as L1 or 244MHz, or a wavelength', 'frequency');
  const carriers = [options[name] ?? []].flat();
  requireNumber('the number of carriers', carriers.length, { min: 1, max: MAX_CARRIERS });
  return carriers.map((carrier) => (name === 'frequency' ? carrierFrequency : wavelengthFrequency)(carrier));
}
