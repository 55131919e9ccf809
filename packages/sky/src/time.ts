// A time is UTC, in seconds since 1970 with no count of leap seconds, as `Date` has it. GPS time counts every second.
import { InputError } from '@screen/core';
import { quote } from '@screen/core/internal';
import { DateReader } from '@screen/formats/internal';

export const HOUR = 3600;
export const DAY = 86_400;
export const WEEK = 7 * DAY;
/** BeiDou time was set to UTC in 2006. */
export const BEIDOU_LAG = 14;

const GPS_EPOCH = calendarTime([1980, 1, 6]);
const END = calendarTime([2100, 1, 1]);
/** The months that began with a leap second since GPS time was set to UTC: IERS Bulletin C. */
const LEAPS = [
  ...['1981-07', '1982-07', '1983-07', '1985-07', '1988-01', '1990-01', '1991-01', '1992-07', '1993-07'],
  ...['1994-07', '1996-01', '1997-07', '1999-01', '2006-01', '2009-01', '2012-07', '2015-07', '2017-01'],
].map((month) => Date.parse(month) / 1000);

export function calendarTime([year, month, day, hour = 0, minute = 0, second = 0]: number[]): number {
  return Date.UTC(year, month - 1, day, hour, minute) / 1000 + second;
}

/** What a clock on GPS time reads, as seconds since its week 0 began. */
export function gpsCalendarTime(fields: number[]): number {
  return calendarTime(fields) - GPS_EPOCH;
}

export function toGps(time: number): number {
  return time - GPS_EPOCH + LEAPS.findLastIndex((leap) => leap <= time) + 1;
}

export function fromGps(seconds: number): number {
  const clock = seconds + GPS_EPOCH;
  return clock - (LEAPS.findLastIndex((leap, i) => leap + i + 1 <= clock) + 1);
}

/** From ISO 8601, such as `2024-10-11T04:00Z`. A time with no zone is UTC, and a date alone is its midnight. */
export function parseTime(text: string): number {
  const dates = new DateReader(undefined);
  const stamp = /^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T00:00` : text;
  const seconds = /^\d{4}/.test(stamp) ? dates.seconds(stamp) : undefined;
  if (seconds !== undefined && dates.epoch) return requireTime(Date.parse(dates.epoch) / 1000 + seconds);
  throw new InputError(`time = ${quote(text)} is not a date and time such as 2024-10-11T04:00:00Z`, 'time');
}

/** ISO 8601, to the millisecond where there is one. */
export function formatTime(time: number): string {
  return new Date(Math.round(1000 * time)).toISOString().replace('.000', '');
}

export function requireTime(time: number): number {
  if (typeof time === 'number' && time >= GPS_EPOCH && time < END) return time;
  const shown = typeof time === 'number' && Math.abs(time) < 1e11 ? formatTime(time) : time;
  throw new InputError(`time = ${shown} is not allowed: it must lie from 1980-01-06 to 2099-12-31`, 'time');
}
