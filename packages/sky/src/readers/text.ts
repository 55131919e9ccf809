// What the readers of orbit files share.
import { InputError } from '@screen/core';
import { quote } from '@screen/core/internal';
import type { InputFile, Reader } from '@screen/formats';
import type { Source } from '../source';

/** Ten times a day's merged navigation file. */
const MAX_LINES = 3_000_000;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?$/i;

export type OrbitReader = Reader<Source[]>;

export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

/** All but the blank ones. */
export async function readLines(file: InputFile): Promise<Line[]> {
  const lines: Line[] = [];
  let number = 0;
  for await (const batch of file.lines()) {
    for (const text of batch) {
      number++;
      if (text.trim() !== '') lines.push({ text: text.trimEnd(), number });
    }
    if (number > MAX_LINES) throw new InputError(`an orbit file has at most ${MAX_LINES} lines: split it`);
  }
  return lines;
}

/** Cuts lines into records, each from a line that `starts` one. What comes before the first is dropped. */
export function splitRecords(lines: readonly Line[], starts: (text: string) => boolean): Line[][] {
  const records: Line[][] = [];
  for (const line of lines) {
    if (starts(line.text)) records.push([]);
    records.at(-1)?.push(line);
  }
  return records;
}

export function lineError({ number }: Line, message: string): InputError {
  return new InputError(`line ${number}: ${message}`);
}

/** Fortran's `D` is an exponent too. */
export function parseField(field: string): number | undefined {
  const value = NUMBER.test(field.trim()) ? Number(field.replace(/d/i, 'e')) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** The number that stands, right-aligned, in `width` columns after the first `from`. */
export function numberIn(line: Line, from: number, width: number): number {
  if (line.text.length < from + width) throw lineError(line, 'it is cut short');
  const field = line.text.slice(from, from + width);
  const value = parseField(field);
  if (value === undefined)
    throw lineError(line, `${quote(field.trim())}, from column ${from + 1} on, is not a number`);
  return value;
}

/** Year, month, day, hour, minute and second, between spaces. */
export function dateIn(line: Line, from: number, to: number): number[] {
  const text = line.text.slice(from, to).trim();
  const [year, ...rest] = text.split(/ +/).map(Number);
  const isDate =
    year >= 0 &&
    year < 2100 &&
    rest.length === 5 &&
    [12, 31, 24, 59, 60].every((most, i) => rest[i] >= 0 && rest[i] <= most);
  if (!isDate) throw lineError(line, `${quote(text)} is not a date and time`);
  return [year < 80 ? year + 2000 : year < 100 ? year + 1900 : year, ...rest];
}

/** `G05` from `G 5`; a bare number belongs to `system`. */
export function satelliteIn(line: Line, from: number, to: number, system: string): string {
  const field = line.text.slice(from, to).trim();
  const [, letter, number] = /^([A-Z]?) ?(\d\d?)$/.exec(field) ?? [];
  if (!number) throw lineError(line, `${quote(field)} is not a satellite such as G05`);
  return (letter || system) + number.padStart(2, '0');
}
