import { requireChoice } from '../text';
import { type Cell, csvCell, displayCell, jsonCell } from './cells';

export type Format = 'table' | 'csv' | 'json';

/** A name, or a name with the significant digits that the `table` format shows (7 by default). */
export type OutputColumn = string | { readonly name: string; readonly digits?: number };

/** Turns rows into text piece by piece, so that the caller decides where the text goes. */
export interface RowWriter {
  /** The text of these rows, after the header if they are the first. */
  write(rows: readonly (readonly Cell[])[]): string;
  /** What closes the output. Without any row, that includes the header. */
  end(): string;
}

/** `csv` and `json` (an array of objects) keep every digit; `table` is aligned and rounded for reading. */
export function createRowWriter(format: Format, columns: readonly OutputColumn[]): RowWriter {
  requireChoice('format', format, ['table', 'csv', 'json']);
  const specs = columns.map((column) => (typeof column === 'string' ? { name: column } : column));
  const names = specs.map(({ name }) => name);
  if (format === 'csv') return csvWriter(names);
  if (format === 'json') return jsonWriter(names);
  return tableWriter(specs);
}

function csvWriter(names: readonly string[]): RowWriter {
  const line = (row: readonly Cell[]) => `${names.map((_, index) => csvCell(row[index])).join(',')}\n`;
  let header = line(names);
  const write: RowWriter['write'] = (rows) => {
    const text = header + rows.map(line).join('');
    header = '';
    return text;
  };
  return { write, end: () => write([]) };
}

function jsonWriter(names: readonly string[]): RowWriter {
  const keys = distinct(names).map((name) => `${jsonCell(name)}: `);
  let started = false;
  const object = (row: readonly Cell[]) => {
    const before = started ? ',' : '[';
    started = true;
    return `${before}\n  {${keys.map((key, index) => key + jsonCell(row[index])).join(', ')}}`;
  };
  return { write: (rows) => rows.map(object).join(''), end: () => (started ? '\n]\n' : '[]\n') };
}

/** An object holds a key once. The last column keeps the name, since results follow echoed input. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set(names);
  return names.map((name, index) => {
    if (names.lastIndexOf(name) === index) return name;
    let other = `${name}_input`;
    for (let copy = 2; taken.has(other); copy++) other = `${name}_input${copy}`;
    taken.add(other);
    return other;
  });
}

/** One long cell, such as a message, does not widen its whole column. */
const WIDEST_COLUMN = 40;

/** The first rows set the widths; a wider cell later widens its column from there on. */
function tableWriter(columns: readonly { name: string; digits?: number }[]): RowWriter {
  const widths = columns.map(() => 0);
  let header: Cell[][] = [columns.map(({ name }) => name)];
  const lines = (rows: readonly (readonly Cell[])[]) => {
    const texts = [...header, ...rows].map((row) =>
      columns.map(({ digits }, at) => displayCell(row[at], digits)),
    );
    header = [];
    for (const row of texts) {
      row.forEach(({ length }, at) => {
        if (length <= WIDEST_COLUMN) widths[at] = Math.max(widths[at], length);
      });
    }
    const aligned = (row: string[]) => row.map((text, at) => text.padEnd(widths[at])).join('  ');
    return texts.map((row) => `${aligned(row).trimEnd()}\n`).join('');
  };
  return { write: (rows) => (rows.length > 0 ? lines(rows) : ''), end: () => lines([]) };
}
