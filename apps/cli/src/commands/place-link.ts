// A link whose geometry follows from the place and the time. Import it lazily: it loads the field model.
import { InputError } from '@screen/core';
import type { LayeredLinkOptions } from '@screen/link';
import { isThin, PROFILES, readMeasure } from '@screen/link/internal';
import { formatTime, linkGeometry, type Pierce, type Sight, type Sky, type Source } from '@screen/sky';
import { listNames } from '@screen/sky/internal';
import type { Context } from '../frame/command';
import type { FlagValues } from '../frame/flag';
import type { linkFlags } from './link-flags';
import { openSky } from './place';
import type { placeFlags } from './place-flags';

type Flags = Omit<FlagValues<typeof linkFlags & typeof placeFlags>, 'ckl' | 'cp' | 'scatteringMeasure'> & {
  profile?: string;
};

/** In m/s: a pierce point that is slower is at rest, as for a geostationary satellite. */
const AT_REST = 1e-3;
/** Where the sky is pierced for a standard profile of air: below every satellite. */
const AIR_HEIGHT = '40km';

export async function openSkyAt(context: Context<Flags>) {
  const { height, profile } = context.flags;
  // Layers take the field and the scan from one height: the first.
  const first = height?.split(',')[0] ?? (PROFILES.some((name) => name === profile) ? AIR_HEIGHT : undefined);
  const { time, ...rest } = await openSky({ ...context, flags: { ...context.flags, height: first } });
  if (time === undefined) throw new InputError('give the --time, such as 2024-10-11T04:00');
  return { ...rest, time };
}

/** The user's link along a ray. A time scale that they give takes the place of the ray's own motion. */
export function linkAlong(
  flags: LayeredLinkOptions & { fresnelTime?: unknown; decorrelationTime?: unknown },
  ray: Pierce | Sight,
): LayeredLinkOptions {
  const { scanVelocity, ...geometry } = linkGeometry(ray);
  const isGiven = (flags.effectiveVelocity ?? flags.fresnelTime ?? flags.decorrelationTime) !== undefined;
  const moves = 'scanEast' in ray && Math.hypot(ray.scanEast, ray.scanNorth) > AT_REST;
  const scan = moves && !isGiven && { scanVelocity };
  if (isThin(flags)) return { ...flags, ...geometry, ...scan };
  if (flags.pathLength !== undefined)
    throw new InputError('--path-length cannot go with a place: give --profile');
  return {
    ...flags,
    ...geometry,
    height: flags.height,
    ...(scan && { ...scan, scanHeight: geometry.height as number }),
  };
}

/** The link to the one source at `--time`, or else along `--elevation` and `--azimuth`. */
export async function placeLink(
  context: Context<Flags>,
  opened?: Awaited<ReturnType<typeof openSkyAt>>,
  given = context.flags as LayeredLinkOptions,
) {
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
  const options = linkAlong(given, ray);
  const isPivoted = options.scanHeight !== undefined && (flags.stationVelocity || flags.track);
  const pivot =
    "the scan across each layer is scaled as for a receiver at rest; for exact times, give each layer's wind";
  return { options, note: describeRay(ray), warnings: [...sky.warnings, ...(isPivoted ? [pivot] : [])] };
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
