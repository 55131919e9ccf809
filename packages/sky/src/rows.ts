// The rays of a table or a map of the sky, for the command line and the explorer.
import { InputError, requireNumber } from '@screen/core';
import type { Cell } from '@screen/formats';
import type { Pierce, Sight, Sky } from './sky';
import type { Source } from './source';
import { formatTime } from './time';

export const SIGHT_COLUMNS = [
  ...['time', 'satellite', 'azimuth', 'elevation', 'range', 'pierce_latitude', 'pierce_longitude'],
  ...['scan_east', 'scan_north', 'dip', 'declination'],
];

/** An infinite range is left empty, as is what a ray with no source lacks. */
export function sightCells(ray: Pierce & Partial<Sight>): Cell[] {
  const range = ray.range === Infinity ? undefined : ray.range;
  return [
    ...[formatTime(ray.time), ray.satellite, ray.azimuth, ray.elevation, range],
    ...[ray.pierceLatitude, ray.pierceLongitude, ray.scanEast, ray.scanNorth, ray.dip, ray.declination],
  ];
}

/** From the start to the end of the duration, both included. */
export function timesOf(start: number, duration: number, step: number, most: number): number[] {
  requireNumber('duration', duration, { min: 0 });
  requireNumber('step', step, { min: 1e-3, because: 'in seconds' });
  const steps = Math.floor((duration / step) * (1 + 1e-12));
  if (steps > most)
    throw new InputError(`${steps} steps are too many: lengthen the step, for at most ${most}`, 'step');
  return Array.from({ length: steps + 1 }, (_, i) => start + i * step);
}

/** Rays on a grid of azimuth and elevation, in degrees. Each list has one elevation, from the zenith down. */
export function wholeSky(sky: Sky, time: number, spacing: number): Pierce[][] {
  requireNumber('grid', spacing, { min: 0.5, max: 30, because: 'in degrees' });
  return Array.from({ length: Math.floor((90 - sky.minElevation) / spacing) + 1 }, (_, ring) =>
    Array.from({ length: Math.ceil(360 / spacing) }, (_, i) =>
      sky.pierce(time, { azimuth: i * spacing, elevation: 90 - ring * spacing }),
    ),
  );
}

/** For a source that was asked for by name: says why, if it is in view at none of these times. */
export function requireSeen(sky: Sky, source: Source, times: readonly number[]): void {
  const known = times.filter((time) => !source.orbit(time).fault);
  let highest = { time: times[0], elevation: -Infinity };
  for (const time of known) {
    const { elevation } = sky.look(source, time);
    if (elevation > highest.elevation) highest = { time, elevation };
  }
  const ever = known.length > 1 ? ', and no higher at any other of these times' : '';
  if (highest.elevation < sky.minElevation && known.length > 0) {
    const limit = highest.elevation < 0 ? 'the horizon' : `minElevation = ${sky.minElevation}`;
    const where = `at ${highest.elevation.toFixed(1)}° at ${formatTime(highest.time)}`;
    throw new InputError(`${source.name} is below ${limit}: it is ${where}${ever}`);
  }
  sky.sight(source, highest.time);
}
