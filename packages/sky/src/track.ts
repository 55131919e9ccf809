import { InputError } from '@screen/core';
import { quote } from '@screen/core/internal';
import {
  type Source as File,
  findColumn,
  numberAt,
  type Row,
  readTable,
  type Table,
  type TableOptions,
} from '@screen/formats';
import { chooseClock } from '@screen/formats/internal';
import type { Place } from './earth';
import { type Receiver, requirePlace } from './receiver';
import { formatTime, fromGps, WEEK } from './time';

const MAX_ROWS = 2_000_000;
/** In seconds: a velocity at either end needs the track a little beyond it. */
const OVERHANG = 1;
const METRES: Record<string, number> = { m: 1, km: 1e3, ft: 0.3048 };

export interface TrackOptions extends TableOptions {
  /** When a track begins whose times are plain seconds. */
  start?: number;
}

/** A receiver that goes straight from row to row of a table of time, latitude, longitude and height. */
export async function readTrack(
  file: File,
  { start, ...options }: TrackOptions = {},
): Promise<Receiver & { start: number }> {
  const table = await readTable(file, options);
  const rows: Row[] = [];
  for await (const batch of table.batches) {
    for (const row of batch) rows.push(row);
    if (rows.length > MAX_ROWS) throw new InputError(`a track has at most ${MAX_ROWS} rows: thin it out`);
  }
  if (rows.length < 2) throw new InputError('a track needs a header and at least two rows');
  const places = readPlaces(table, rows);
  const times = readTimes(table, rows, start);
  const last = times.length - 1;

  const receiver: Receiver = (time) => {
    if (time < times[0] - OVERHANG || time > times[last] + OVERHANG) {
      const span = `${formatTime(times[0])} to ${formatTime(times[last])}`;
      throw new InputError(`${formatTime(time)} is outside the receiver's track, which runs from ${span}`);
    }
    const i = Math.min(indexBefore(times, time), last - 1);
    const [from, to] = [places[i], places[i + 1]];
    const share = (time - times[i]) / (times[i + 1] - times[i]);
    return {
      latitude: from.latitude + share * (to.latitude - from.latitude),
      longitude: from.longitude + share * (((to.longitude - from.longitude + 540) % 360) - 180),
      height: from.height + share * (to.height - from.height),
    };
  };
  return Object.assign(receiver, { start: times[0] });
}

/** Of the last of the rising `times` that is not after `time`, or 0. */
export function indexBefore(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}

function readPlaces(table: Table, rows: Row[]): Place[] {
  const latitude = findColumn(table, 'latitude', 'lat', 'latitude_deg', 'lat_deg');
  const longitude = findColumn(table, 'longitude', 'lon', 'long', 'lng', 'longitude_deg', 'lon_deg');
  if (latitude === undefined || longitude === undefined) {
    throw new InputError('a track needs columns named time, latitude and longitude, and may have height');
  }
  const height = table.columns.findIndex(({ name }) => /^\W*(?:height|alt(?:itude)?)(?![a-z])/i.test(name));
  const { name = '', unit = /[_ ]([a-z]+)$/i.exec(name)?.[1] ?? 'm' } = table.columns[height] ?? {};
  const metres = METRES[unit.toLowerCase()];
  if (!metres) throw new InputError(`the unit of a track's height must be m, km or ft, not ${quote(unit)}`);
  return eachRow(rows, (row) =>
    requirePlace({
      latitude: numberAt(table, row, latitude),
      longitude: numberAt(table, row, longitude),
      height: height < 0 ? 0 : metres * numberAt(table, row, height),
    }),
  );
}

function readTimes(table: Table, rows: Row[], start: number | undefined): number[] {
  const clock = chooseClock(table, { rate: 1 }, rows.slice(0, 100));
  if (!clock) throw new InputError('a track needs a column named time');
  let previous = -Infinity;
  const seconds = eachRow(rows, (row) => {
    const time = clock.read(row);
    if (time === undefined) throw new InputError(clock.whyNotTime(row));
    if (time <= previous) throw new InputError('its time is not later than that of the row before');
    previous = time;
    return time;
  });
  const { dates, firstWeek } = clock;
  if (firstWeek !== undefined) return seconds.map((time) => fromGps(firstWeek * WEEK + time));
  const origin = dates.epoch ? Date.parse(dates.epoch) / 1000 : start && start - seconds[0];
  if (origin === undefined)
    throw new InputError("the track's times have no date: give the time of its first row", 'time');
  return seconds.map((time) => origin + time);
}

function eachRow<Value>(rows: Row[], read: (row: Row) => Value): Value[] {
  return rows.map((row) => {
    try {
      if (row.problem) throw new InputError(row.problem);
      return read(row);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`line ${row.line}: ${error.message}`) : error;
    }
  });
}
