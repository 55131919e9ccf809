import { DamageError } from '../../file/damage';
import { fullYear } from '../../table/by-line';
import type { Header } from './header';

/** One satellite at one epoch. A value is NaN where there is none. */
export interface Observations {
  readonly satellite: string;
  readonly values: readonly number[];
  /** Two characters for each value: loss of lock, and a coarse strength. */
  readonly flags: string;
}

export interface Epoch {
  readonly time: string;
  /** 0 is normal and 1 follows a power failure; 2 to 5 are events, with header lines; 6 lists cycle slips. */
  readonly flag: number;
  readonly observations: readonly Observations[];
}

/** Reads one epoch, given its first line. It asks for each further line with `yield`. */
export type EpochParser = (first: string) => Generator<void, Epoch, string>;

const EPOCH_2 =
  /^ ([ \d]\d)( [ \d]\d)( [ \d]\d)( [ \d]\d)( [ \d]\d)([ \d]{3}\.[ \d]{7}) {2}([ 016])([ \d]{3})/;
const EPOCH_3 = /^> (\d{4})( [ \d]\d)( [ \d]\d)( [ \d]\d)( [ \d]\d)([ \d]{3}\.[ \d]{7}) {2}([016])([ \d]{3})/;

export function readEpochLine(
  line: string,
  { version }: Header,
): { time: string; flag: number; count: number } {
  const event = (version < 3 ? /^[ \d.]{28}([2-5])([ \d]{1,3})/ : /^>[ \d.]{30}([2-5])([ \d]{1,3})/).exec(
    line,
  );
  if (event) return { time: '', flag: Number(event[1]), count: Number(event[2]) };
  const fields = (version < 3 ? EPOCH_2 : EPOCH_3).exec(line)?.slice(1).map(Number);
  if (!fields?.every(Number.isFinite)) throw new DamageError('an epoch should start here');
  const [year, month, day, hour, minute, seconds, flag, count] = fields;
  const two = (value: number) => (value < 10 ? `0${value}` : value);
  const second = seconds
    .toFixed(7)
    .padStart(10, '0')
    .replace(/\.?0*$/, '');
  return {
    time: `${fullYear(year)}-${two(month)}-${two(day)}T${two(hour)}:${two(minute)}:${second}`,
    flag,
    count,
  };
}

export function* readEvent(header: Header, flag: number, count: number): ReturnType<EpochParser> {
  for (let left = count; left > 0; left--) header.read(yield);
  return { time: '', flag, observations: [] };
}

/** RINEX 2 may leave out the G of GPS, and a number's leading zero. */
export function readSatellite(text: string, header: Header): { satellite: string; count: number } {
  const satellite = /^[A-Z ][ \d]\d$/.test(text) ? text.replace(/^ /, 'G').replace(' ', '0') : '';
  const count = satellite && header.typesOf(satellite)?.length;
  if (!count) throw new DamageError('a satellite of a system in the header should be named here');
  return { satellite, count };
}

/** RINEX 2 lists an epoch's satellites, 12 a line, and gives 5 observations a line. RINEX 3 gives a satellite a line. */
export function plainEpochs(header: Header): EpochParser {
  const isOld = header.version < 3;
  return function* (first) {
    const { time, flag, count } = readEpochLine(first, header);
    if (!time) return yield* readEvent(header, flag, count);
    let list = first.slice(32, 68);
    for (let listed = 12; isOld && listed < count; listed += 12) list += (yield).slice(32, 68);
    const observations: Observations[] = [];
    for (let index = 0; index < count; index++) {
      let text = isOld ? list.slice(3 * index, 3 * index + 3) : yield;
      const { satellite, count: types } = readSatellite(text.slice(0, 3), header);
      for (let read = 0; isOld && read < types; read += 5) text += (yield).padEnd(80).slice(0, 80);
      const fields = Array.from({ length: types }, (_, at) =>
        text.slice(3 + 16 * at, 19 + 16 * at).padEnd(16),
      );
      observations.push({
        satellite,
        values: fields.map(readValue),
        flags: fields.map((field) => field.slice(14)).join(''),
      });
    }
    return { time, flag, observations };
  };
}

/** The format is F14.3, so a field whose last decimal is blank has been cut or shifted. */
function readValue(field: string): number {
  const text = field.slice(0, 14);
  const value = Number(text);
  if (value === 0) return Number.NaN;
  if (!Number.isFinite(value) || text[13] === ' ')
    throw new DamageError('an observation is not a number of 14 characters');
  return value;
}
