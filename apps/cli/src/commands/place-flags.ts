// The flags alone, so that a command can list them without loading the field model. `place.ts` reads them.
import { InputError } from '@screen/core';
import { FILE, group, numberFlag, parsedFlag, repeatable, textFlag } from '../frame/flag';
import { readWithUnit } from '../frame/numbers';

type Kind = Parameters<typeof readWithUnit>[2];

/** From `least` numbers up to one of each kind, between commas. */
function tupleFlag(placeholder: string, help: string, least: number, kinds: Kind[]) {
  return parsedFlag(placeholder, help, (text, name) => {
    const parts = text.split(',');
    if (parts.length >= least && parts.length <= kinds.length)
      return parts.map((part, i) => readWithUnit(name, part, kinds[i]));
    throw new InputError(`${name} = ${JSON.stringify(text)} is not allowed: it must be ${placeholder}`);
  });
}

const HEADING = 'The place and the time';

export const stationFlags = group(HEADING, {
  station: tupleFlag('LAT,LON[,HEIGHT]', 'the receiver: degrees north and east, and metres, on WGS84', 2, [
    'angle',
    'angle',
    'length',
  ]),
  stationVelocity: tupleFlag('EAST[,NORTH[,UP]]', 'of a receiver that is at --station at --time', 1, [
    'speed',
    'speed',
    'speed',
  ]),
  track: textFlag(FILE, 'instead of --station: a table of time, latitude, longitude and height'),
});

export const sourceFlags = group(HEADING, {
  orbits: repeatable(textFlag(FILE, 'RINEX navigation, SP3, a Yuma almanac, TLE or OMM')),
  satellite: parsedFlag('NAME,...', 'only these of --orbits: G05,E13, a name or a catalogue number', (text) =>
    text.split(','),
  ),
  geostationary: numberFlag('LON', 'a geostationary satellite at this longitude, in degrees east'),
  radec: tupleFlag('RA,DEC', 'a celestial source, in degrees of J2000', 2, ['angle', 'angle']),
  minElevation: parsedFlag('ANGLE', 'leave out what is lower (default 0)', (text, name) =>
    readWithUnit(name, text, 'angle'),
  ),
});

export const placeFlags = {
  ...stationFlags,
  ...group(HEADING, {
    time: textFlag('ISO', 'UTC, such as 2024-10-11T04:00 (default: the start of --track)'),
  }),
  ...sourceFlags,
};
