import { InputError } from '@screen/structure';
import { atMostOne } from '../options';
import type { Triple } from '../projection';
import { DEGREE } from '../ray';
import { MAX_SPEED, readVelocity } from '../scan';
import { type Measure, readMeasure } from '../units';
import { buftonWind } from './atmosphere';
import type { LayeredLinkOptions } from './options';

/** The drift of the layer of this index, at a height. */
export type Wind = (layer: number, height: number) => Triple | undefined;

/** A level wind, by its speed and whence it blows. */
export function windVelocity(speed: Measure, from: Measure = 270): Triple {
  const size = readMeasure('wind', speed, 'speed', { min: 0, max: MAX_SPEED });
  const angle = readMeasure('windDirection', from, 'angle', { min: -360, max: 360 }) * DEGREE;
  return [-size * Math.sin(angle), -size * Math.cos(angle), 0];
}

/** For `count` layers, which lie at heights or else at distances. */
export function readWind(options: LayeredLinkOptions, count: number, hasHeights: boolean): Wind {
  atMostOne(options, 'wind', 'effectiveVelocity');
  if (atMostOne(options, 'drift', 'wind') !== 'wind') {
    if (options.windDirection !== undefined)
      throw new InputError('windDirection needs wind', 'windDirection');
    const drift = options.drift === undefined ? undefined : readVelocity('drift', options.drift);
    return () => drift;
  }
  const [speeds, directions] = (['wind', 'windDirection'] as const).map((name) => {
    const list = [options[name]].flat();
    if (list.length === 1 || list.length === count) return (layer: number) => list[layer % list.length];
    const each = count > 1 ? `, or one for each of the ${count} layers` : '';
    throw new InputError(`${name} has ${list.length} values: give one${each}`, name);
  });
  return (layer, height) => {
    const speed = speeds(layer) as Measure;
    if (speed !== 'bufton') return windVelocity(speed, directions(layer));
    if (hasHeights) return windVelocity(buftonWind(height), directions(layer));
    throw new InputError('wind = bufton needs layers at heights, not at distances: give a speed', 'wind');
  };
}
