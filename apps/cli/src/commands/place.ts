// From the flags of `place-flags.ts` to a sky and its sources. Import it lazily: it loads the field model.
import { InputError } from '@screen/core';
import {
  celestial,
  geostationary,
  movingStation,
  parseTime,
  type Receiver,
  readOrbits,
  readTrack,
  Sky,
  type Source,
  station,
} from '@screen/sky';
import { chooseSources, mergeSources } from '@screen/sky/internal';
import type { Context } from '../frame/command';
import { type FlagValues, flagName } from '../frame/flag';
import { type Input, openInput } from '../frame/input';
import type { placeFlags } from './place-flags';

type PlaceContext = Context<Partial<FlagValues<typeof placeFlags>> & { height?: string }>;

/** The flags of a link that follow from a station, and those that follow from a source. */
export const FROM_STATION = ['latitude', 'receiverHeight', 'dip', 'declination', 'distance'] as const;
export const FROM_SOURCE = [
  'elevation',
  'azimuth',
  'sourceDistance',
  'sourceHeight',
  'scanVelocity',
] as const;

export async function openSky(
  context: PlaceContext,
): Promise<{ sky: Sky; sources: Source[]; time?: number }> {
  const { flags } = context;
  const given = flags.time === undefined ? undefined : parseTime(flags.time);
  const receiver: Receiver & { start?: number } = await openReceiver(context, given);
  const sky = new Sky({ receiver, height: flags.height, minElevation: flags.minElevation });
  const sources = await openSources(context);
  const taken = [...FROM_STATION, ...(sources.length > 0 ? FROM_SOURCE : [])].find(
    (key) => (flags as Record<string, unknown>)[key] !== undefined,
  );
  if (taken) throw new InputError(`${flagName(taken)} follows from the place and the time: leave it out`);
  return { sky, sources, time: given ?? receiver.start };
}

async function openReceiver(context: PlaceContext, start: number | undefined): Promise<Receiver> {
  const { station: site, stationVelocity, track } = context.flags;
  if (track !== undefined) {
    if (site || stationVelocity)
      throw new InputError('--track stands for --station and --station-velocity: give it alone');
    return readFile(context, track, (input) => readTrack(input, { start }));
  }
  if (!site) throw new InputError("give the receiver's place: --station LAT,LON[,HEIGHT], or --track FILE");
  const place = { latitude: site[0], longitude: site[1], height: site[2] };
  if (!stationVelocity) return station(place);
  if (start === undefined)
    throw new InputError('--station-velocity needs the --time at which the receiver is at --station');
  return movingStation(place, start, stationVelocity);
}

async function openSources(context: PlaceContext): Promise<Source[]> {
  const { orbits = [], satellite, geostationary: longitude, radec } = context.flags;
  if (satellite && orbits.length === 0) throw new InputError('--satellite needs --orbits FILE');
  const files: Source[][] = [];
  for (const path of orbits) files.push(await readFile(context, path, readOrbits));
  return [
    ...chooseSources(mergeSources(files), satellite),
    ...(longitude === undefined ? [] : [geostationary(longitude)]),
    ...(radec ? [celestial(radec[0], radec[1])] : []),
  ];
}

/** A command may have several inputs, so a fault is told with the name of its file. */
async function readFile<Content>(
  { io }: PlaceContext,
  path: string,
  read: (input: Input) => Promise<Content>,
) {
  const input = await openInput(path, io);
  try {
    return await read(input);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${input.name}: ${error.message}`, error.parameter)
      : error;
  } finally {
    input.close();
  }
}
