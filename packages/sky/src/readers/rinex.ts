// RINEX navigation files, versions 2 to 4. A record is a line with the satellite and its epoch, then four numbers a line.
import { InputError } from '@screen/core';
import type { Triple } from '@screen/link/internal';
import { WGS84 } from '../earth';
import { type Elements, isOrbit, keplerPosition } from '../orbits/kepler';
import { carryState } from '../orbits/state';
import { groupBy, nearest, type Path, type Source } from '../source';
import {
  BEIDOU_LAG,
  calendarTime,
  DAY,
  formatTime,
  fromGps,
  gpsCalendarTime,
  HOUR,
  toGps,
  WEEK,
} from '../time';
import {
  dateIn,
  type Line,
  lineError,
  numberIn,
  type OrbitReader,
  readLines,
  satelliteIn,
  splitRecords,
} from './text';

/** How far from its epoch a record is used. Look angles keep to about 0.001° that long, though ranges do not. */
const REACH = { elements: 4 * HOUR, state: 2 * HOUR };
/** The messages of version 4 that have the layout of version 3. Every satellite sends one of them. */
const LEGACY_MESSAGE = /^> EPH ... (?:LNAV|[IF]NAV|D[12]|FDMA|SBAS)\b/;
/** In version 2 the type of the file names the system. */
const SYSTEM_OF_TYPE: Record<string, string> = { N: 'G', G: 'R', H: 'S', E: 'E', L: 'E', J: 'J' };
/** Of the health word. QZSS always sets one of two bits, as it sends L1C/A or L1C/B; SBAS reports on its service. */
const HEALTH_BITS: Record<string, number> = { J: 0b101110, S: 0 };

interface Ephemeris {
  readonly satellite: string;
  /** GPS time. */
  readonly epoch: number;
  readonly reach: number;
  readonly health: number;
  /** Around `t` seconds after the epoch. */
  pathAt(t: number): Path;
}

export const rinexNavigation: OrbitReader = {
  name: 'rinex-nav',
  claims: ({ firstLines }) => /RINEX VERSION \/ TYPE/.test(firstLines[0] ?? ''),
  async read(file) {
    const [first = ''] = file.firstLines;
    const version = Math.floor(Number(first.slice(0, 9)));
    const system = SYSTEM_OF_TYPE[first[20]];
    if (!system)
      throw new InputError('this RINEX file holds no orbits: give the navigation file, not the observations');
    if (!(version >= 2 && version <= 4)) throw new InputError('only versions 2 to 4 of RINEX are read');
    const lines = await readLines(file);
    const end = lines.findIndex(({ text }) => text.includes('END OF HEADER'));
    if (end < 0) throw new InputError('the file is cut short within its header');
    const body = lines.slice(end + 1);
    const records =
      version === 4
        ? splitRecords(body, (text) => text[0] === '>')
            .filter((record) => LEGACY_MESSAGE.test(record[0].text))
            .map((record) => (record.length > 1 ? record.slice(1) : record))
        : splitRecords(body, (text) => !text.startsWith('   '));
    const ephemerides = records.flatMap((record) => readRecord(record, version === 2 ? 3 : 4, system) ?? []);
    return groupBy(ephemerides, ({ satellite }) => satellite).map(toSource);
  },
};

/** `undefined` for a record with no orbit in it, as a satellite sends while it is tested. */
function readRecord(lines: Line[], indent: number, fileSystem: string): Ephemeris | undefined {
  const satellite = satelliteIn(lines[0], 0, indent - 1, fileSystem);
  const date = dateIn(lines[0], indent - 1, indent + 19);
  const [system] = satellite;
  const hasState = system === 'R' || system === 'S';
  if (lines.length < (hasState ? 4 : 8)) throw lineError(lines[0], `the record of ${satellite} is cut short`);
  const at = (row: number, column: number) => numberIn(lines[row], indent + 19 * column, 19);
  const health = at(hasState ? 1 : 6, hasState ? 3 : 1) & (HEALTH_BITS[system] ?? -1);

  if (hasState) {
    const [r, v] = [0, 1].map(
      (column): Triple => [1e3 * at(1, column), 1e3 * at(2, column), 1e3 * at(3, column)],
    );
    if (Math.hypot(...r) < WGS84.a) return undefined;
    const epoch = system === 'R' ? toGps(calendarTime(date)) : gpsCalendarTime(date);
    return { satellite, epoch, reach: REACH.state, health, pathAt: (t) => carryState(r, v, t) };
  }
  const elements: Elements = {
    ...{ sqrtA: at(2, 3), e: at(2, 1), i0: at(4, 0), node0: at(3, 2), perigee: at(4, 2), m0: at(1, 3) },
    ...{ toe: at(3, 0), deltaN: at(1, 2), nodeDot: at(4, 3), iDot: at(5, 0) },
    harmonics: [at(2, 0), at(2, 2), at(4, 1), at(1, 1), at(3, 1), at(3, 3)],
  };
  if (!isOrbit(elements)) return undefined;
  // Writers disagree on the week's number, so the week is taken from the date.
  const week = Math.round((gpsCalendarTime(date) - elements.toe) / WEEK);
  const epoch = week * WEEK + elements.toe + (system === 'C' ? BEIDOU_LAG : 0);
  const pathAt = (t: number) => (offset: number) => keplerPosition(satellite, elements, t + offset);
  return { satellite, epoch, reach: REACH.elements, health, pathAt };
}

function toSource(records: Ephemeris[]): Source {
  const name = records[0].satellite;
  return {
    name,
    orbit(time) {
      const { epoch, reach, health, pathAt } = nearest(records, toGps(time));
      const t = toGps(time) - epoch;
      // A record of the same day still tells whether the satellite is up.
      const path = Math.abs(t) < DAY ? pathAt(t) : undefined;
      if (!path || Math.abs(t) > reach) {
        const record = `its nearest record is of ${formatTime(fromGps(epoch))}, and holds for ${reach / HOUR} h`;
        return { path, fault: `${formatTime(time)} is outside the file for ${name}: ${record}` };
      }
      return health ? { path, fault: `${name} is marked unhealthy at ${formatTime(time)}` } : { path };
    },
  };
}
