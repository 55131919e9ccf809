import { parseNumber } from '../table/number';
import { escapeCharacter, printable, UNPRINTABLE } from '../text';

/** A value in a row. `undefined`, `null` and NaN are all an empty cell. */
export type Cell = number | string | boolean | null | undefined;

function isEmpty(cell: Cell): cell is null | undefined {
  return cell === undefined || cell === null || Number.isNaN(cell);
}

/** What makes a spreadsheet take a cell for a formula, in ASCII and in full width. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]/;

/** Most echoed cells, which need no more care. */
const PLAIN_TEXT = /^[\w.]*$/;

export function csvCell(cell: Cell): string {
  if (isEmpty(cell)) return '';
  if (typeof cell !== 'string') return String(cell);
  if (PLAIN_TEXT.test(cell)) return cell;
  const text = cell.replace(UNPRINTABLE, (mark) => (mark === '\n' ? mark : escapeCharacter(mark)));
  const inert = FORMULA_START.test(text) && parseNumber(text, 'point') === undefined ? `'${text}` : text;
  // Semicolons separate in half the world, and a reader takes a leading # for a comment.
  return /[",;\n]|^\s*[#%!/]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function jsonCell(cell: Cell): string {
  const json = JSON.stringify(cell ?? null);
  return typeof cell === 'string' ? printable(json) : json;
}

export function displayCell(cell: Cell, digits = 7): string {
  if (isEmpty(cell)) return '';
  if (typeof cell !== 'number') return printable(String(cell));
  if (Number.isInteger(cell) && Math.abs(cell) < 1e7) return String(cell);
  const rounded = Number(cell.toPrecision(digits));
  const size = Math.abs(rounded);
  return size < 1e-4 || size >= 1e7 ? rounded.toExponential() : String(rounded);
}
