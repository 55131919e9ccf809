// What fit and indices share: how a record is read, and how its times are shown.
import type { Cell } from '@screen/formats';
import { choiceFlag, group, rateFlag, textFlag } from '../frame/flag';
import { tableFlags } from '../frame/table';
import { placeFlags } from './place-flags';

export const FILE_GROUP = tableFlags.delimiter.group as string;

export const recordFlags = group(FILE_GROUP, {
  column: textFlag('NAME|N|I,Q', 'the column of the signal, or the two of I and Q'),
  unit: choiceFlag(['power', 'amplitude', 'db', 'cn0', 'iq'], 'what that column holds'),
  timeColumn: textFlag('NAME|N|none', 'the column of the time'),
  timeUnit: choiceFlag(['s', 'ms', 'us', 'ns', 'min', 'h', 'day', 'tow', 'date'], 'what that column holds'),
  rate: rateFlag('samples a second, for a file without times'),
  dateOrder: choiceFlag(['dmy', 'mdy'], 'for dates such as 01/02/2024'),
  satelliteColumn: textFlag('NAME|N|none', 'the column that tells satellites apart'),
  signalColumn: textFlag('NAME|N|none', "the column that tells a satellite's signals apart"),
  ...tableFlags,
});

const { minElevation: _, ...placeOfFile } = placeFlags;

/** For a file's rows: `pointing.ts` reads them. */
export const pointingFlags = {
  ...placeOfFile,
  time: { ...placeFlags.time, help: 'for a file without dates: the UTC at which its times are zero' },
  satellite: { ...placeFlags.satellite, help: 'for a file that names no satellite: which of --orbits it is' },
};

/** A time as the file gave it: a date, or seconds. */
export function timeCell({ epoch }: { epoch?: string }, seconds: number): Cell {
  if (epoch === undefined) return Number(seconds.toPrecision(15));
  return new Date(Date.parse(epoch) + Math.round(1000 * seconds)).toISOString();
}
