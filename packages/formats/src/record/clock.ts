import { InputError } from '@screen/core';
import { parseNumber, whyNotNumber } from '../table/number';
import type { Row } from '../table/rows';
import type { Table } from '../table/table';
import { plural, quote } from '../text';
import { columnsLike, describe, listColumns, nameOf, requireColumn } from './columns';
import { DAY, DateReader, looksLikeDate } from './dates';
import type { RecordOptions, TimeUnit } from './record';

const WEEK = 7 * DAY;
/** A plain count of seconds has rolled over if it goes from this near a day's or week's end to as near 0. */
const ROLLOVER_MARGIN = 600;

export const TIME_UNITS: Record<TimeUnit, { seconds: number; name: string; words: RegExp }> = {
  ms: { seconds: 1e-3, name: 'milliseconds', words: /\b(?:ms|msec|millis|milliseconds?|itow)\b/ },
  us: { seconds: 1e-6, name: 'microseconds', words: /\b(?:us|usec|micros|microseconds?)\b/ },
  ns: { seconds: 1e-9, name: 'nanoseconds', words: /\b(?:ns|nsec|nanos|nanoseconds?)\b/ },
  tow: { seconds: 1, name: 'GPS time of week', words: /\b(?:gps)?(?:tow|sow)\b|\bof week\b/ },
  s: { seconds: 1, name: 'seconds', words: /\b(?:s|secs?|seconds?|sod)\b/ },
  min: { seconds: 60, name: 'minutes', words: /\b(?:mins?|minutes?)\b/ },
  h: { seconds: 3600, name: 'hours', words: /\b(?:h|hrs?|hours?)\b/ },
  day: { seconds: DAY, name: 'days', words: /\b(?:d|days|m?jd|datenum)\b/ },
  date: { seconds: 1, name: 'dates or times of day', words: /\biso\b/ },
};

/** In order of preference. */
const TIME_NAMES = [
  TIME_UNITS.tow.words,
  /^(?:t|time|timestamp|datetime|date time)(?: (?:in )?\w{1,7})?$/,
  /time(?:stamp)?\b|^(?:itow|utc?|epoch|elapsed|seconds?|secs?|sod|m?jd|datenum|zeit|tempo|temps|tiempo)\b/,
  /^date\b/,
];
const NOT_A_CLOCK = /lock|integration|fresnel|decorrelation/;

/** The record's time column, or `undefined` if it has only a rate. */
export function chooseClock(table: Table, options: RecordOptions, sample: readonly Row[]): Clock | undefined {
  const holdsDates = (index: number) =>
    2 * sample.filter((row) => looksLikeDate(row.cells[index])).length > sample.length;
  const given = options.timeColumn;
  const column = given === undefined ? findTime(table, options, sample, holdsDates) : undefined;
  const index = given !== undefined && given !== 'none' ? requireColumn(table, given, 'timeColumn') : column;
  if (index === undefined) {
    if (options.rate !== undefined) return undefined;
    const among = table.hasHeader ? ` among ${listColumns(table)}` : '';
    throw new InputError(`there is no time column${among}: give --rate in Hz, or --time-column`, 'rate');
  }
  const named = Object.entries(TIME_UNITS).find(([, { words }]) => words.test(describe(table, index)))?.[0];
  const unit = options.timeUnit ?? (holdsDates(index) ? 'date' : (named as TimeUnit | undefined));
  const isTimeOfDay = unit === 'date' && sample.some((row) => /^\d\d?:/.test(row.cells[index]));
  const [date] = isTimeOfDay ? columnsLike(table, /^(?:utc )?(?:date|datum)\b/) : [];
  const [week] = unit === 'tow' ? columnsLike(table, /^(?:gps ?)?(?:week|wnc?)(?: number)?$/) : [];
  return new Clock(table, index, date === index ? undefined : (date ?? week), unit, options);
}

export function describeClock(clock: Clock | undefined): string {
  if (!clock) return 'from the rate alone';
  const rollovers = clock.rollovers ? `, through ${plural(clock.rollovers, 'rollover')}` : '';
  return `${clock.label} as ${TIME_UNITS[clock.unit ?? 's'].name}${rollovers}`;
}

function findTime(
  table: Table,
  options: RecordOptions,
  sample: readonly Row[],
  holdsDates: (index: number) => boolean,
) {
  const all = [...table.columns.keys()];
  for (const found of [...TIME_NAMES.map((name) => columnsLike(table, name)), all.filter(holdsDates)]) {
    const clocks = found.filter((index) => !NOT_A_CLOCK.test(describe(table, index)));
    if (clocks.length > 0) return clocks[0];
  }
  // Without a header, a first column that rises is the time.
  const first = sample.map(({ cells }) => parseNumber(cells[0], table.decimal) ?? Number.NaN);
  const rises = first.filter((value, at) => value > first[at - 1]).length > 0.8 * (first.length - 1);
  // So is one that climbs in fractions and repeats each, as it does where signals share their times.
  const climbs =
    first.every((value, at) => at === 0 || value >= first[at - 1]) &&
    new Set(first.filter((value) => value % 1 !== 0)).size > 2;
  return !table.hasHeader && all.length > (options.unit === 'iq' ? 2 : 1) && (rises || climbs)
    ? 0
    : undefined;
}

/** Reads the times of a record's rows in order, as seconds that run on through a rollover. */
export class Clock {
  readonly label: string;
  readonly dates: DateReader;
  rollovers = 0;
  private previous = Number.NaN;
  private offset = 0;
  firstWeek: number | undefined;
  private last: { cell: string; coarse?: string; time?: number } = { cell: '' };
  private readonly scale: number;

  constructor(
    private readonly table: Table,
    readonly column: number,
    /** The column with the date of a time of day, or the week of a time of week. */
    readonly coarseColumn: number | undefined,
    /** `undefined` if nothing says; the times are then taken for seconds. */
    readonly unit: TimeUnit | undefined,
    { dateOrder }: RecordOptions,
  ) {
    this.label = [coarseColumn, column]
      .flatMap((at) => (at === undefined ? [] : nameOf(table, at)))
      .join(' and ');
    this.dates = new DateReader(dateOrder);
    this.scale = TIME_UNITS[unit ?? 's'].seconds;
  }

  read({ cells }: Row): number | undefined {
    const cell = cells[this.column];
    const coarse = this.coarseColumn === undefined ? undefined : cells[this.coarseColumn];
    // The signals of one epoch share a time.
    if (cell !== this.last.cell || coarse !== this.last.coarse) {
      this.last = { cell, coarse, time: this.parse(cell, coarse) };
    }
    return this.last.time;
  }

  private parse(cell: string, coarse: string | undefined): number | undefined {
    if (this.unit === 'date') {
      const time = this.dates.seconds(coarse === undefined ? cell : `${coarse} ${cell}`);
      return time === undefined || !/^\d\d?:/.test(coarse ?? cell) ? time : this.unwrap(time, DAY);
    }
    const value = parseNumber(cell, this.table.decimal);
    if (value === undefined || !Number.isFinite(value * this.scale)) return undefined;
    if (this.unit !== 'tow') return this.unwrap(value * this.scale, undefined);
    if (coarse === undefined) return this.unwrap(value, WEEK);
    const week = parseNumber(coarse, this.table.decimal);
    if (week === undefined || !(Math.abs(week) < 1e6)) return undefined;
    this.firstWeek ??= week;
    return (week - this.firstWeek) * WEEK + value;
  }

  requireOtherThan(signalColumns: readonly number[]): void {
    if (!signalColumns.includes(this.column)) return;
    const advice = 'give --time-column, or --time-column none and --rate';
    throw new InputError(`column ${this.label} cannot be both time and signal: ${advice}`, 'timeColumn');
  }

  whyNotTime({ cells }: Row): string {
    const cell = cells[this.column];
    if (this.coarseColumn !== undefined) {
      return `${this.label} = ${quote(`${cells[this.coarseColumn]} ${cell}`)} is not a time`;
    }
    if (this.unit !== 'date' || cell === '') return `${this.label} ${whyNotNumber(cell)}`;
    return `${this.label} = ${quote(cell)} is not a time such as 2024-10-11T04:00:00.02`;
  }

  private unwrap(time: number, knownPeriod: number | undefined): number {
    const fall = this.previous - time;
    const period = knownPeriod ?? (Math.abs(fall) > DAY ? WEEK : DAY);
    const least = knownPeriod ? period / 2 : period - ROLLOVER_MARGIN;
    const isWithinPeriod = Math.min(time, this.previous) >= 0 && Math.max(time, this.previous) <= period + 1;
    // A step forward is a late row from before a rollover only if there has been one.
    if (isWithinPeriod && (fall > least || (-fall > least && this.rollovers > 0))) {
      this.offset += Math.sign(fall) * period;
      this.rollovers += Math.sign(fall);
    }
    this.previous = time;
    return time + this.offset;
  }
}
