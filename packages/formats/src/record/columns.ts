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
  // An array is chosen by its path in a container, and its column has the last part of that.
  const leaf = /^(?:hdf5|mat5)$/.test(table.format ?? '') ? given.replace(/.*\//, '') : given;
  const index = findColumn(table, given, leaf) ?? Number(/^\s*(?:column_)?(\d+)\s*$/.exec(given)?.[1]) - 1;
  if (index >= 0 && index < length) return index;
  const allowed = `give a number from 1 to ${length}, or one of ${listColumns(table)}`;
  throw new InputError(`there is no column ${quote(given)}: ${allowed}`, option);
}

/** In order of preference. */
const KNOWN_NAMES = {
  satellite: ['prn', 'satellite', 'sat', 'sv', 'svid', 'satid', 'svnum', 'satelliteid'],
  system: [
    'system',
    'sys',
    'cons',
    'constellation',
    'gnss',
    'gnssid',
    'constellationtype',
    'satellitesystem',
  ],
  signal: ['signaltype', 'sigtype', 'signalid', 'sigid', 'signal', 'sig', 'band', 'code'],
  elevation: ['elevation', 'elev', 'el', 'elv', 'ele', 'elevationangle', 'elevationdeg', 'eldeg'],
  azimuth: ['azimuth', 'azim', 'az', 'azi', 'azimuthangle', 'azimuthdeg', 'azdeg'],
};

/** The columns that go by one of the usual names of a quantity, the likeliest first. */
export function knownColumns(table: Table, quantity: keyof typeof KNOWN_NAMES): number[] {
  const keys = table.columns.map(({ name }) => nameKey(name).replace(/ismr$/, ''));
  return KNOWN_NAMES[quantity].map((name) => keys.indexOf(name)).filter((index) => index >= 0);
}

export function knownColumn(table: Table, quantity: keyof typeof KNOWN_NAMES): number | undefined {
  return knownColumns(table, quantity)[0];
}

/** Says which rows have the values of `where`, as `prn=G05,signal=0`. The number 5 matches G05 too. */
export function rowFilter(table: Table, where: string | undefined): (row: Row) => boolean {
  const tests = (where?.split(',') ?? []).map((condition) => {
    const [name, value, extra] = condition.split('=').map((part) => part.trim());
    if (value === undefined || extra !== undefined) {
      throw new InputError(`where = ${quote(condition)} is not allowed: write it as prn=G05`, 'where');
    }
    const quantity = (['satellite', 'signal'] as const).find((key) =>
      KNOWN_NAMES[key].includes(nameKey(name)),
    );
    const index =
      findColumn(table, name) ??
      (quantity && knownColumn(table, quantity)) ??
      requireColumn(table, name, 'where');
    const [text, number] = [value.toLowerCase(), parseNumber(value)];
    const numeral = (cell: string) => (quantity === 'satellite' ? cell.replace(/^[A-Z]/, '') : cell);
    // A file may have a satellite's number in one column and its name in another.
    const spelt = quantity === 'satellite' && number === undefined ? knownColumns(table, quantity) : [];
    return ({ cells }: Row) =>
      cells[index].toLowerCase() === text ||
      spelt.some((other) => cells[other].toLowerCase() === text) ||
      (number !== undefined && parseNumber(numeral(cells[index]), table.decimal) === number);
  });
  return (row) => tests.every((test) => test(row));
}
