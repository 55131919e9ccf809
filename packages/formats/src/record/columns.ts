import { InputError } from '@screen/core';
import { nameKey, nameWords } from '../table/names';
import { parseNumber } from '../table/number';
import type { Row } from '../table/rows';
import { findColumn, type Table } from '../table/table';
import { quote, quoteAll } from '../text';

/** A column's name and unit as lower-case words between spaces: `cn0 db hz`. */
export function describe(table: Table, index: number): string {
  const { name, unit = '' } = table.columns[index];
  return [...nameWords(name), ...(name.includes(unit) ? [] : nameWords(unit))].join(' ');
}

export function nameOf(table: Table, index: number): string {
  return quote(table.columns[index].name);
}

export function listColumns(table: Table, indices = [...table.columns.keys()]): string {
  return quoteAll(indices.map((index) => table.columns[index].name));
}

export function columnsLike(table: Table, pattern: RegExp): number[] {
  return [...table.columns.keys()].filter((index) => pattern.test(describe(table, index)));
}

/** The column that an option names or numbers. */
export function requireColumn(table: Table, given: string, option: string): number {
  const { length } = table.columns;
  const index = findColumn(table, given) ?? (/^\s*\d+\s*$/.test(given) ? Number(given) - 1 : -1);
  if (index >= 0 && index < length) return index;
  const allowed = `give a number from 1 to ${length}, or one of ${listColumns(table)}`;
  throw new InputError(`there is no column ${quote(given)}: ${allowed}`, option);
}

const SATELLITE = /^(?:prn|svid|sv|sat|satid|satellite|channel|signaltype)$/;

/** Says which rows belong to the record, and refuses a file that mixes satellites. */
export function rowFilter(table: Table, where: string | undefined): (row: Row) => boolean {
  const conditions = (where?.split(',') ?? []).map((condition) => {
    const [name, value, extra] = condition.split('=').map((part) => part.trim());
    if (value === undefined || extra !== undefined) {
      throw new InputError(`where = ${quote(condition)} is not allowed: write it as prn=G05`, 'where');
    }
    return { index: requireColumn(table, name, 'where'), value };
  });
  const isSame = (cell: string, value: string) =>
    cell === value ||
    cell.toLowerCase() === value.toLowerCase() ||
    (parseNumber(cell, table.decimal) ?? Number.NaN) === parseNumber(value);
  const satellites = table.columns.flatMap(({ name }, index) =>
    SATELLITE.test(nameKey(name)) ? [{ index, first: '' }] : [],
  );
  return ({ cells, line, problem }) => {
    if (!conditions.every(({ index, value }) => isSame(cells[index], value))) return false;
    for (const satellite of problem ? [] : satellites) {
      const cell = cells[satellite.index];
      satellite.first ||= cell;
      if (cell === '' || isSame(cell, satellite.first)) continue;
      const example = quote(`${table.columns[satellite.index].name}=${satellite.first}`);
      const found = `${nameOf(table, satellite.index)} changes to ${quote(cell)}`;
      throw new InputError(
        `line ${line}: ${found}, but a record is one signal: give --where ${example}`,
        'where',
      );
    }
    return true;
  };
}
