// Precise orbits, SP3-a to SP3-d: positions in kilometres at even epochs, between which a polynomial is laid.
import { InputError } from '@screen/core';
import { quote } from '@screen/core/internal';
import { lagrange } from '@screen/numerics/internal';
import { groupBy, type Source } from '../source';
import { BEIDOU_LAG, calendarTime, formatTime, fromGps, gpsCalendarTime, toGps } from '../time';
import { indexBefore } from '../track';
import { dateIn, numberIn, type OrbitReader, readLines, satelliteIn, splitRecords } from './text';

/** Ten points at 15 minutes give a navigation satellite to centimetres, and to metres one step past the last. */
const POINTS = 10;
/** Among them so many epochs may be missing. */
const MAX_MISSING = 2;
/** GPS time less each scale that has no leap seconds. The oldest files leave the field as `ccc`. */
const LAGS: Record<string, number> = { ccc: 0, GPS: 0, GAL: 0, QZS: 0, IRN: 0, BDT: BEIDOU_LAG, TAI: -19 };

interface Fix {
  readonly satellite: string;
  readonly epoch: number;
  readonly position: number[];
}

export const sp3: OrbitReader = {
  name: 'sp3',
  claims: ({ firstLines }) => /^#[a-d][PV ]\d{4} /.test(firstLines[0] ?? ''),
  async read(file) {
    const lines = await readLines(file);
    if (!lines.some(({ text }) => text === 'EOF'))
      throw new InputError('the file is cut short: it has no line EOF');
    const step = numberIn(lines[1] ?? lines[0], 24, 14);
    const scale = lines.find(({ text }) => text.startsWith('%c'))?.text.slice(9, 12) ?? 'GPS';
    const isUtc = scale === 'UTC' || scale === 'GLO';
    if (!isUtc && !(scale in LAGS)) throw new InputError(`the time system ${quote(scale)} is not known`);

    const fixes = splitRecords(lines, (text) => text[0] === '*').flatMap(([head, ...rest]) => {
      const date = dateIn(head, 1, 31);
      const epoch = isUtc ? toGps(calendarTime(date)) : gpsCalendarTime(date) + LAGS[scale];
      return rest
        .filter(({ text }) => text[0] === 'P')
        .map((line) => ({
          satellite: satelliteIn(line, 1, 4, 'G'),
          epoch,
          position: [4, 18, 32].map((from) => 1e3 * numberIn(line, from, 14)),
        }));
    });
    // An unknown position is written as zeros.
    const known = fixes.filter(({ position }) => position.some(Boolean));
    return groupBy(known, ({ satellite }) => satellite).map((own) => toSource(own, step));
  },
};

function toSource(all: Fix[], step: number): Source {
  const name = all[0].satellite;
  // Files that were joined repeat their midnights.
  const fixes = all.sort((a, b) => a.epoch - b.epoch).filter(({ epoch }, i) => epoch !== all[i - 1]?.epoch);
  const epochs = fixes.map(({ epoch }) => epoch);
  const [xs, ys, zs] = [0, 1, 2].map((axis) => fixes.map(({ position }) => position[axis]));
  const [start, end] = [epochs[0], epochs[epochs.length - 1]];
  return {
    name,
    orbit(time) {
      const t = toGps(time);
      if (t < start - step || t > end + step) {
        const span = `${formatTime(fromGps(start))} to ${formatTime(fromGps(end))}`;
        return { fault: `${formatTime(time)} is outside the file, which has ${name} from ${span}` };
      }
      const first = Math.min(Math.max(indexBefore(epochs, t) + 1 - POINTS / 2, 0), epochs.length - POINTS);
      if (first < 0 || epochs[first + POINTS - 1] - epochs[first] > (POINTS - 1 + MAX_MISSING) * step) {
        return { fault: `the file has fewer than ${POINTS} positions of ${name} around ${formatTime(time)}` };
      }
      const read = (values: number[], offset: number) => lagrange(epochs, values, first, POINTS, t + offset);
      return { path: (offset) => [read(xs, offset), read(ys, offset), read(zs, offset)] };
    },
  };
}
