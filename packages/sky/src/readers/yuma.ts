// GPS and QZSS almanacs in the Yuma format: a block of `label: value` lines for each satellite.
import { type Elements, isOrbit, keplerPosition } from '../orbits/kepler';
import { groupBy, nearest, type Source } from '../source';
import { DAY, formatTime, fromGps, toGps, WEEK } from '../time';
import { type Line, lineError, type OrbitReader, parseField, readLines, splitRecords } from './text';

const STALE_DAYS = 30;
/** The week is counted modulo 1024. */
const ROLLOVER = 1024 * WEEK;
const FIRST_QZSS_PRN = 193;

const isFirstLine = (text: string) => /^\s*ID\s*:/i.test(text);

export const yuma: OrbitReader = {
  name: 'yuma',
  claims: ({ firstLines }) =>
    firstLines.some(isFirstLine) && firstLines.some((text) => /^\s*Eccentricity\s*:/i.test(text)),
  async read(file) {
    const almanacs = splitRecords(await readLines(file), isFirstLine).map(readAlmanac);
    return groupBy(almanacs, ({ name }) => name).map(toSource);
  },
};

function readAlmanac(lines: Line[]) {
  const value = (label: string) => {
    const line = lines.find(({ text }) => text.trim().toLowerCase().startsWith(label.toLowerCase()));
    if (!line) throw lineError(lines[0], `this almanac has no line "${label}"`);
    const number = parseField(line.text.split(':')[1] ?? '');
    if (number === undefined) throw lineError(line, `"${label}" is not followed by a number`);
    return number;
  };
  const prn = value('ID');
  const [system, number] = prn < FIRST_QZSS_PRN ? ['G', prn] : ['J', prn - FIRST_QZSS_PRN + 1];
  const elements: Elements = {
    sqrtA: value('SQRT(A)'),
    e: value('Eccentricity'),
    i0: value('Orbital Inclination'),
    node0: value('Right Ascen at'),
    nodeDot: value('Rate of Right Ascen'),
    perigee: value('Argument of Perigee'),
    m0: value('Mean Anom'),
    toe: value('Time of Applicability'),
  };
  if (!isOrbit(elements))
    throw lineError(lines[0], "this almanac's size or eccentricity is not that of a navigation satellite");
  const name = system + String(number).padStart(2, '0');
  return { name, elements, health: value('Health'), epoch: value('week') * WEEK + elements.toe };
}

function toSource(almanacs: ReturnType<typeof readAlmanac>[]): Source {
  const [{ name }] = almanacs;
  return {
    name,
    orbit(time) {
      const now = toGps(time);
      const dated = almanacs.map((each) => ({
        ...each,
        epoch: each.epoch + ROLLOVER * Math.round((now - each.epoch) / ROLLOVER),
      }));
      const { epoch, elements, health } = nearest(dated, now);
      const days = Math.abs(now - epoch) / DAY;
      if (days > STALE_DAYS) {
        const age = `it is of ${formatTime(fromGps(epoch))}, ${Math.ceil(days)} days away, and the limit is ${STALE_DAYS}`;
        return { fault: `the almanac of ${name} is stale at ${formatTime(time)}: ${age}` };
      }
      const path = (offset: number) => keplerPosition(name, elements, now - epoch + offset);
      return health ? { path, fault: `${name} is marked unhealthy in the almanac` } : { path };
    },
  };
}
