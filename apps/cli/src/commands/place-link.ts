// A link whose geometry follows from the place and the time. Import it lazily: it loads the field model.
import { InputError } from '@screen/core';
import type { LinkOptions } from '@screen/link';
import { readMeasure } from '@screen/link/internal';
import { formatTime, linkGeometry, type Pierce, type Sight, type Sky, type Source } from '@screen/sky';
import { listNames } from '@screen/sky/internal';
import type { Context } from '../frame/command';
import type { FlagValues } from '../frame/flag';
import type { linkFlags } from './link-flags';
import { openSky } from './place';
import type { placeFlags } from './place-flags';

type Flags = FlagValues<typeof linkFlags & typeof placeFlags>;

/** In m/s: a pierce point that is slower is at rest, as for a geostationary satellite. */
const AT_REST = 1e-3;

export async function openSkyAt(context: Context<Flags>) {
  const { time, ...rest } = await openSky(context);
  if (time === undefined) throw new InputError('give the --time, such as 2024-10-11T04:00');
  return { ...rest, time };
}

/** The user's link along a ray. A time scale that they give takes the place of the ray's own motion. */
export function linkAlong(
  flags: LinkOptions & { fresnelTime?: unknown; decorrelationTime?: unknown },
  ray: Pierce | Sight,
): LinkOptions {
  const { scanVelocity, ...geometry } = linkGeometry(ray);
  const isGiven = (flags.effectiveVelocity ?? flags.fresnelTime ?? flags.decorrelationTime) !== undefined;
  const moves = 'scanEast' in ray && Math.hypot(ray.scanEast, ray.scanNorth) > AT_REST;
  return { ...flags, ...geometry, ...(moves && !isGiven && { scanVelocity }) };
}

/** The link to the one source at `--time`, or else along `--elevation` and `--azimuth`. */
export async function placeLink(context: Context<Flags>, opened?: Awaited<ReturnType<typeof openSkyAt>>) {
  const { flags } = context;
  const { sky, sources, time } = opened ?? (await openSkyAt(context));
  if (sources.length === 0 && flags.elevation === undefined) {
    throw new InputError(
      'give a source: --orbits, --geostationary or --radec, or else --elevation and --azimuth',
    );
  }
  if (sources.length === 0 && (flags.stationVelocity || flags.track)) {
    throw new InputError('a receiver that moves needs a source: --orbits, --geostationary or --radec');
  }
  const angle = (name: 'elevation' | 'azimuth') => readMeasure(name, flags[name] ?? 0, 'angle');
  const ray =
    sources.length > 0
      ? onlySight(sky, sources, time)
      : sky.pierce(time, { elevation: angle('elevation'), azimuth: angle('azimuth') });
  return { options: linkAlong(flags, ray), note: describeRay(ray), warnings: sky.warnings };
}

function onlySight(sky: Sky, sources: readonly Source[], time: number): Sight {
  const sights = sky.inView(sources, time);
  if (sights.length === 1) return sights[0];
  if (sights.length === 0) refuseEmptySky(sky, sources, time, `at ${formatTime(time)}`);
  throw new InputError(
    `${sights.length} sources are in view (${listNames(sights.map(({ satellite }) => satellite))}): ` +
      'choose one with --satellite, or see them all with the command sky',
  );
}

export function refuseEmptySky(sky: Sky, sources: readonly Source[], time: number, when: string): never {
  // This says why a lone source has no ray.
  if (sources.length === 1) sky.sight(sources[0], time);
  throw new InputError(`no source is in view above ${sky.minElevation}° ${when}`);
}

function describeRay(ray: Pierce | Sight): string {
  const [elevation, azimuth, latitude, longitude, dip, declination] = (
    ['elevation', 'azimuth', 'pierceLatitude', 'pierceLongitude', 'dip', 'declination'] as const
  ).map((key) => `${ray[key].toFixed(2)}°`);
  const line =
    `elevation ${elevation}, azimuth ${azimuth}; pierce point ${latitude}, ${longitude}, ` +
    `with dip ${dip} and declination ${declination}`;
  if (!('satellite' in ray)) return line;
  return `${ray.satellite}: ${line}, moving ${ray.scanEast.toFixed(1)} m/s east and ${ray.scanNorth.toFixed(1)} north`;
}
