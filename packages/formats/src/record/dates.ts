import { InputError } from '@screen/core';
import { quote } from '../text';
import type { DateOrder } from './record';

export const DAY = 86_400;

const CLOCK = /(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc?|gmt|([+-]\d\d):?(\d\d)?)?$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(?=\d\d)/;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const LONGEST_STAMP = 64;

export function looksLikeDate(cell: string): boolean {
  return cell.length <= LONGEST_STAMP && (CLOCK.test(cell) || COMPACT.test(cell));
}

/** Reads dates and times of day as seconds from the first date's midnight. One without a zone is UTC. */
export class DateReader {
  private firstDay: number | undefined;
  private lastDate = '';
  private lastDay: number | undefined;

  constructor(private readonly order: DateOrder | undefined) {}

  get epoch(): string | undefined {
    return this.firstDay === undefined ? undefined : new Date(this.firstDay * DAY * 1000).toISOString();
  }

  seconds(cell: string): number | undefined {
    if (cell.length > LONGEST_STAMP) return undefined;
    const stamp = cell[8] === 'T' ? cell.replace(COMPACT, '$1-$2-$3T$4:$5:') : cell;
    const clock = CLOCK.exec(stamp);
    const time = clock ? secondsOfDay(clock) : undefined;
    if (!clock || time === undefined) return undefined;
    if (clock.index === 0) return this.firstDay === undefined ? time : undefined;
    const date = stamp.slice(0, clock.index);
    if (date !== this.lastDate) [this.lastDate, this.lastDay] = [date, dayNumber(date, this.order)];
    if (this.lastDay === undefined) return undefined;
    this.firstDay ??= this.lastDay;
    return (this.lastDay - this.firstDay) * DAY + time;
  }
}

function secondsOfDay([, hh, mm, ss = '0', half, zoneHours, zoneMinutes]: RegExpExecArray):
  | number
  | undefined {
  const [hours, minutes, seconds] = [Number(hh), Number(mm), Number(ss.replace(',', '.'))];
  if (hours > (half ? 12 : 24) || minutes > 59 || seconds >= 61) return undefined;
  const hour = half ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  const east = Number(zoneHours ?? 0) * 60 + (zoneHours?.[0] === '-' ? -1 : 1) * Number(zoneMinutes ?? 0);
  return (hour * 60 + minutes - east) * 60 + seconds;
}

/** Days since 1970. */
function dayNumber(text: string, order: DateOrder | undefined): number | undefined {
  const parts = calendarDate(text.replace(/(?<=\d)T$|[\s,_]+$/i, ''), order);
  if (!parts) return undefined;
  const [year, month, day] = parts;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.getTime() / 1000 / DAY
    : undefined;
}

function calendarDate(text: string, order: DateOrder | undefined): number[] | undefined {
  const parts = text.split(/[-/., ]+/);
  if (parts.length !== 3) return undefined;
  const months = parts.map((part) => MONTHS.indexOf(part.slice(0, 3).toLowerCase()) + 1);
  const [first, second, third] = parts.map((part, at) => months[at] || Number(part));
  if (/^\d{4}$/.test(parts[0])) return [first, second, third];
  if (!/^\d{4}$/.test(parts[2])) return undefined;
  const isDayFirst = months[1] > 0 || (!months[0] && (order ?? guessOrder(text, first, second)) === 'dmy');
  return isDayFirst ? [third, second, first] : [third, first, second];
}

function guessOrder(text: string, first: number, second: number): DateOrder {
  if (second > 12) return 'mdy';
  if (first > 12 || first === second || text.includes('.')) return 'dmy';
  throw new InputError(
    `the date ${quote(text)} could have the day or the month first: give --date-order dmy or mdy`,
    'dateOrder',
  );
}
