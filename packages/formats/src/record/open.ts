import { InputError, requireNumber } from '@screen/core';
import { spellingCheck } from '@screen/core/internal';
import type { Source } from '../file/bytes';
import { DamageError } from '../file/damage';
import { readTable } from '../table/read';
import type { Row } from '../table/rows';
import type { Table } from '../table/table';
import { quote, requireChoice } from '../text';
import { type Clock, chooseClock, TIME_UNITS } from './clock';
import { knownColumns, rowFilter } from './columns';
import { chooseLock } from './lock';
import { UNIT_NAMES } from './power';
import type { RecordOptions } from './record';

/** The rows that show whether a column holds dates, or labels that take turns. */
const FIRST_ROWS = 400;

/** A table of samples whose time column is chosen. */
export interface OpenRecord {
  readonly table: Table;
  /** With the file's own rate, if none was given. */
  readonly options: RecordOptions;
  readonly clock: Clock | undefined;
  /** The columns that cannot be the signal. */
  readonly taken: readonly number[];
  readonly firstRows: readonly Row[];
  /** The rows that pass `where`, from the first. */
  readonly batches: AsyncIterable<readonly Row[]>;
}

const checkSpelling = spellingCheck<keyof RecordOptions>([
  ...(['unit', 'timeColumn', 'timeUnit', 'rate', 'dateOrder', 'where'] as const),
  ...(['satelliteColumn', 'signalColumn'] as const),
]);

export async function openRecord(source: Source, given: RecordOptions): Promise<OpenRecord> {
  checkSpelling(given);
  requireChoice('unit', given.unit, Object.keys(UNIT_NAMES));
  requireChoice('timeUnit', given.timeUnit, Object.keys(TIME_UNITS));
  requireChoice('dateOrder', given.dateOrder, ['dmy', 'mdy']);
  if (given.rate !== undefined) requireNumber('rate', given.rate, { min: 1e-9, max: 1e12 });
  const table = await readTable(source, { ...given, samples: true });
  try {
    const options = { ...given, rate: given.rate ?? table.rate };
    const { first, batches } = await lookAhead(chosenRows(table, options.where));
    if (first.length === 0) {
      if (options.where === undefined) throw new InputError('the file has a header but no rows');
      throw new InputError(`no row has ${quote(options.where)}`, 'where');
    }
    const firstRows = first.slice(0, FIRST_ROWS);
    const clock = chooseClock(table, options, firstRows);
    const taken = [clock?.column, clock?.coarseColumn, chooseLock(table)?.column]
      .concat(knownColumns(table, 'satellite'))
      .filter((index) => index !== undefined);
    return { table, options, clock, taken, firstRows, batches };
  } catch (error) {
    table.close();
    throw error;
  }
}

async function* chosenRows(table: Table, where: string | undefined): AsyncGenerator<readonly Row[], void> {
  const belongs = rowFilter(table, where);
  for await (const rows of table.batches) yield where === undefined ? rows : rows.filter(belongs);
}

async function lookAhead(rest: AsyncGenerator<readonly Row[], void>) {
  let first: readonly Row[] = [];
  let damage: DamageError | undefined;
  try {
    while (first.length < FIRST_ROWS) {
      const next = await rest.next();
      if (next.done) break;
      first = first.concat(next.value);
    }
  } catch (error) {
    if (first.length === 0 || !(error instanceof DamageError)) throw error;
    damage = error;
  }
  async function* batches() {
    yield first;
    if (damage) throw damage;
    yield* rest;
  }
  return { first, batches: batches() };
}
