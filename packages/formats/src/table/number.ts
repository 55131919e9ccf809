import { quote } from '../text';

export type DecimalMark = 'point' | 'comma';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Fortran writes 1.5D-3, and drops the letter before an exponent of three digits: 1.5-103. */
const FORTRAN_EXPONENT = /(?<=[\d.,])[dq](?=[+-]?\d+$)|(?<=[.,]\d+)(?=[+-]\d{3}$)/i;
const TYPESET_GROUPS = /(?<=\d)[\u00a0\u202f\u2009'’](?=\d{3}(?!\d))/g;
const COMMA_GROUPS = /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const POINT_GROUPS = /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(?:e[+-]?\d+)?$/i;
/** 1,234 and 1.234: a fraction in one country, a thousand times as much in the next. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(?:|[+-]?(?:nan|inf|infinity|∞)|n\/?a|null|none|[-–—?.]|--|\*+|#[a-z/0]+[!?]?)$/i;
const LONGEST_NUMBER = 400;

/**
 * Reads a number as people and programs write it: `1.5e-3`, `1.5D-3`, `0,5`, `1,234.5`, `−2`.
 * `decimal` settles `1,234` and `1.234`; without it the first is refused and the second is a fraction.
 * Returns `undefined` for anything but a finite number.
 */
export function parseNumber(text: string, decimal?: DecimalMark): number | undefined {
  const short = decimal === 'comma' ? undefined : parseShort(text);
  if (short !== undefined) return short;
  const isPlain = PLAIN.test(text) && !(decimal === 'comma' && EITHER_WAY.test(text));
  const value = Number(isPlain ? text : respell(text, decimal));
  return Number.isFinite(value) ? value : undefined;
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Most cells, at a quarter of the cost. Up to 15 digits are an exact integer, so the quotient rounds once. */
function parseShort(text: string): number | undefined {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let whole = 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (digit === -2 && point < 0) point = at;
    else return undefined;
  }
  const digits = text.length - start - (point < 0 ? 0 : 1);
  if (digits < 1 || digits > 15) return undefined;
  return (start ? -whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : text.length - 1 - point];
}

function respell(text: string, decimal: DecimalMark | undefined): string | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (DECIMAL_COMMA.test(text) && decimal === 'comma') return text.replace(',', '.');
  const bare = normalise(text);
  if (EITHER_WAY.test(bare)) {
    if (decimal === undefined) return bare.includes('.') ? bare : undefined;
    const isFraction = bare.includes(decimal === 'comma' ? ',' : '.');
    return bare.replace(/[.,]/, isFraction ? '.' : '');
  }
  if (PLAIN.test(bare)) return bare;
  if (COMMA_GROUPS.test(bare)) return bare.replaceAll(',', '');
  if (POINT_GROUPS.test(bare) || DECIMAL_COMMA.test(bare)) return bare.replaceAll('.', '').replace(',', '.');
  return undefined;
}

function normalise(text: string): string {
  return text
    .trim()
    .replace(TYPESET_GROUPS, '')
    .replace(/[\uff0b-\uff19]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(FORTRAN_EXPONENT, 'e');
}

/** Whether a cell says that there is no value: empty, `NaN`, `n/a`, `#DIV/0!` and the like. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Why {@link parseNumber} refused a cell, to follow its column's name in a message. */
export function whyNotNumber(cell: string): string {
  if (cell === '') return 'is empty';
  return EITHER_WAY.test(cell)
    ? `= ${quote(cell)} may have a decimal comma or a thousands comma: give --decimal comma or --decimal point`
    : `= ${quote(cell)} is not a finite number`;
}

/** The decimal mark of a table, from those of its cells that can be read in only one way. */
export function detectDecimal(cells: readonly string[], delimiter: string): DecimalMark | undefined {
  const numbers = cells.filter((cell) => parseNumber(cell, 'point') !== undefined);
  const clear = numbers.filter((cell) => !EITHER_WAY.test(cell));
  const grouped = clear.some((cell) => COMMA_GROUPS.test(cell));
  const comma = clear.some((cell) => cell.includes(',') && !COMMA_GROUPS.test(cell));
  const point = clear.some((cell) => cell.includes('.') && !POINT_GROUPS.test(cell));
  if (comma) return point ? undefined : 'comma';
  if (grouped || (point && delimiter === 'comma')) return 'point';
  // Spreadsheets separate by semicolons where the comma is the decimal mark.
  const hasAny = (mark: string) => numbers.some((cell) => cell.includes(mark));
  return delimiter === 'semicolon' && hasAny(',') && !hasAny('.') ? 'comma' : undefined;
}
