// From each way of describing a layered medium to its sheets. Manual: layers.md.
import { InputError } from '@screen/structure';
import { atMostOne } from '../options';
import { MAX_DISTANCE } from '../ray';
import { readMeasure } from '../units';
import { fromLayers, type LayeredMedium } from './given-layers';
import type { LayeredLinkOptions } from './options';
import { standardAtmosphere, tabulatedProfile } from './profiles';
import { readOne, readStrength, strengthOf } from './strengths';

export function readLayeredMedium(options: LayeredLinkOptions): LayeredMedium {
  const { profile, pathLength } = options;
  const extended = atMostOne(options, 'profile', 'pathLength');
  if (extended)
    for (const name of ['height', 'distance', 'thickness'] as const) atMostOne(options, extended, name);
  if (options.wave !== undefined && pathLength === undefined) {
    throw new InputError('wave goes with pathLength: otherwise give sourceDistance or sourceHeight', 'wave');
  }
  for (const name of ['groundCn2', 'rmsWind'] as const) {
    if (options[name] !== undefined && profile !== 'hufnagel-valley') {
      throw new InputError(`${name} goes with profile = hufnagel-valley`, name);
    }
  }
  if (profile === 'hv57' || profile === 'hufnagel-valley') return standardAtmosphere(options);
  if (profile !== undefined) return tabulatedProfile(options, profile);
  return pathLength === undefined ? listedLayers(options) : uniformPath(options);
}

function uniformPath(options: LayeredLinkOptions): LayeredMedium {
  const { wave = 'plane' } = options;
  const length = readMeasure('pathLength', options.pathLength, 'length', { above: 0, max: MAX_DISTANCE });
  if (wave !== 'plane' && wave !== 'spherical') {
    throw new InputError(
      `wave = ${JSON.stringify(wave)} is not allowed: it must be plane or spherical`,
      'wave',
    );
  }
  atMostOne(options, 'wave', 'sourceDistance', 'sourceHeight');
  const name = strengthOf(options);
  const strength = readOne(options, name) * (name === 'cn2' ? length : 1);
  const placed = { ...options, ...(wave === 'spherical' && { sourceDistance: length }) };
  return fromLayers(placed, name, 'distance', [{ place: length / 2, thickness: length, strength }]);
}

function listedLayers(options: LayeredLinkOptions): LayeredMedium {
  const name = strengthOf(options);
  const axis = atMostOne(options, 'height', 'distance') ?? 'height';
  const [strengths, places, thicknesses] = ([name, axis, 'thickness'] as const).map((key) =>
    [options[key]].flat(),
  );
  const lengths = {
    [axis]: places.length,
    thickness: thicknesses.length > 1 ? thicknesses.length : strengths.length,
  };
  for (const [key, length] of Object.entries(lengths)) {
    if (length === strengths.length) continue;
    const has = options[key as 'height'] === undefined ? 'none' : length;
    throw new InputError(
      `the lists are of unequal length: ${name} has ${strengths.length} and ${key} has ${has}; give one for each layer`,
      key,
    );
  }
  const layers = strengths.map((value, i) => {
    const thickness = thicknesses[i % thicknesses.length];
    return { place: places[i], thickness, strength: readStrength(name, value, thickness) };
  });
  return fromLayers(options, name, axis, layers);
}
