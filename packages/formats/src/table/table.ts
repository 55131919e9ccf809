import { InputError } from '@screen/core';
import { quote, quoteAll } from '../text';
import { nameKey, nameWords } from './names';
import { type DecimalMark, parseNumber, whyNotNumber } from './number';
import type { Row } from './rows';

export interface Column {
  /** As the header has it; `column_3` and so on where it has none. */
  readonly name: string;
  /** From brackets after the name, or from a row of units under the header. */
  readonly unit?: string;
}

/** A table whose header is read and whose rows are still to come. */
export interface Table {
  /** The name of the reader that read it. */
  readonly format?: string;
  readonly columns: readonly Column[];
  readonly hasHeader: boolean;
  /** For {@link parseNumber}; absent if the first rows do not show it. */
  readonly decimal: DecimalMark | undefined;
  /** Rows a second, if the file states it. */
  readonly rate?: number;
  /** What was found out about the file, other than that it is plain CSV: a line each, for the user. */
  readonly notes: readonly string[];
  /** The rows in order, as many at a time as have arrived. It can be read once. */
  readonly batches: AsyncIterable<readonly Row[]>;
  /** Lets go of the source, for a caller that will not read the rows. */
  close(): void;
}

/**
 * The index of the column with the first of these names that the table has, whatever its letter case,
 * punctuation and unit. Two columns of that name are an error.
 */
export function findColumn(table: Table, ...names: string[]): number | undefined {
  const spellings = [(name: string) => name, (name: string) => nameWords(name).join(''), nameKey];
  for (const name of names) {
    for (const spell of spellings) {
      const wanted = spell(name);
      const found = table.columns.filter((column) => wanted !== '' && spell(column.name) === wanted);
      if (found.length === 1) return table.columns.indexOf(found[0]);
      if (found.length > 1) {
        const twins = quoteAll(found.map((column) => column.name));
        throw new InputError(
          `more than one column is named ${quote(name)} (${twins}): rename all but one`,
          name,
        );
      }
    }
  }
  return undefined;
}

/** The number in a cell. Throws an `InputError` that names the column and the cell, but not the line. */
export function numberAt(table: Table, row: Row, column: number): number {
  const value = parseNumber(row.cells[column], table.decimal);
  if (value !== undefined) return value;
  const { name } = table.columns[column];
  throw new InputError(`${quote(name).slice(1, -1)} ${whyNotNumber(row.cells[column])}`, name);
}
