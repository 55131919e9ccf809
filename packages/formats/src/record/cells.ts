import { isMissing, parseNumber, whyNotNumber } from '../table/number';
import type { Row } from '../table/rows';
import type { Table } from '../table/table';
import type { Clock } from './clock';
import { nameOf } from './columns';
import { BAD, isFillValue, MISSING } from './power';
import type { Signal } from './signal';

const PROBLEMS_SHOWN = 10;

/** Reads the cells of a record as numbers or as the marks of `power.ts`, and keeps what was wrong with them. */
export class CellReader {
  /** The first bad rows, by line number. */
  readonly problems: string[] = [];
  faults = 0;

  constructor(private readonly table: Table) {}

  time(row: Row, clock: Clock): number | undefined {
    const time = row.problem ? undefined : clock.read(row);
    if (time === undefined) this.report(row, row.problem ?? clock.whyNotTime(row));
    return time;
  }

  /** The signal as the file has it; I and Q as I² + Q². */
  level(row: Row, { columns }: Signal): number {
    if (columns.length === 1) return this.measurement(row, columns[0]);
    const first = this.number(row, columns[0]);
    const second = this.number(row, columns[1]);
    // Correlator counts pass through -999, though hardly both at once.
    return first === second && isFillValue(first) ? MISSING : first * first + second * second;
  }

  measurement(row: Row, column: number): number {
    const value = this.number(row, column);
    return isFillValue(value) ? MISSING : value;
  }

  number(row: Row, column: number): number {
    const cell = row.cells[column];
    const value = cell === '' ? MISSING : parseNumber(cell, this.table.decimal);
    if (value !== undefined) return value;
    return isMissing(cell)
      ? MISSING
      : this.report(row, `${nameOf(this.table, column)} ${whyNotNumber(cell)}`);
  }

  report({ line }: Row, problem: string): number {
    if (this.faults++ < PROBLEMS_SHOWN) this.problems.push(`line ${line}: ${problem}`);
    return BAD;
  }
}
