import { InputError, type NumberRange, requireNumber } from '@screen/core';
import { parseFraction } from '@screen/formats/internal';
import { readMeasure, type UnitKind } from '@screen/link/internal';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
export const RANGE = /^([^:]*[^.:])\.\.([^.:][^:]*):([^:]*)(:log)?$/;
const MAX_VALUES = 1_000_000;
/** Rounding between the ends of a range must not overflow. */
const LARGEST_END = 1e300;

export const LIST_SYNTAX =
  'a list (0.1,1,10), an even range FROM..TO:COUNT or a log range FROM..TO:COUNT:log';

/** A decimal number, with an `e` or a Fortran `d` before its exponent, or a fraction such as `11/3`. */
export function readNumber(name: string, text: string, range?: NumberRange): number {
  return requireNumber(name, parseFraction(text, parseDecimal) ?? text, range);
}

function parseDecimal(text: string): number | undefined {
  const typed = text.replaceAll('−', '-');
  return DECIMAL.test(typed) ? Number(typed.replace(/d/i, 'e')) : undefined;
}

/** A time in seconds or a frequency in hertz: a bare number, or one with a unit, such as `5min`. */
export function readWithUnit(name: string, text: string, kind: UnitKind, range?: NumberRange): number {
  return readMeasure(name, parseFraction(text, parseDecimal) ?? text, kind, range);
}

/** Numbers and ranges, separated by commas: `0.1,1..5:9,10..1e3:21:log`. Ranges hold both their ends. */
export function readNumbers(name: string, text: string): number[] {
  let values: number[] = [];
  for (const item of text.split(',')) {
    values = values.concat(/:|\.\./.test(item) ? readRange(name, item.trim()) : readNumber(name, item));
    requireNumber(`the count of ${name}`, values.length, { max: MAX_VALUES });
  }
  return values;
}

function readRange(name: string, text: string): number[] {
  const [, first, last, count, log] = RANGE.exec(text) ?? [];
  if (count === undefined) {
    throw new InputError(`${name} = ${JSON.stringify(text)} is not allowed: it must be ${LIST_SYNTAX}`);
  }
  const lower = log ? { above: 0, because: 'the range is logarithmic' } : { min: -LARGEST_END };
  const ends = { ...lower, max: LARGEST_END };
  return (log ? logSpaced : evenlySpaced)(
    readNumber(name, first, ends),
    readNumber(name, last, ends),
    readNumber(`the count of ${name}`, count, { integer: true, min: 2, max: MAX_VALUES }),
  );
}

export function evenlySpaced(first: number, last: number, count: number): number[] {
  // Rounded, so that 2..3:11 holds 2.3 and not 2.3000000000000003, and −0.3..0.6:4 holds 0.
  const noise = Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  return spaced(first, last, count, (t) => {
    const value = first * (1 - t) + last * t;
    return Math.abs(value) < noise ? 0 : Number(value.toPrecision(15));
  });
}

export function logSpaced(first: number, last: number, count: number): number[] {
  const [low, high] = [Math.log10(first), Math.log10(last)];
  return spaced(first, last, count, (t) => Number((10 ** (low + (high - low) * t)).toPrecision(13)));
}

function spaced(first: number, last: number, count: number, between: (t: number) => number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i === 0 ? first : i === count - 1 ? last : between(i / (count - 1)),
  );
}
