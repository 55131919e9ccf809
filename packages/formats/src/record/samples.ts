import { InputError } from '@screen/core';
import { MAX_RECORD_ROWS } from '../limits';
import { isMissing, parseNumber, whyNotNumber } from '../table/number';
import type { Row } from '../table/rows';
import type { Table } from '../table/table';
import { type Clock, chooseClock } from './clock';
import { nameOf } from './columns';
import { chooseLock, type LockColumn } from './lock';
import { BAD, isFillValue, MISSING, UNLOCKED } from './power';
import type { RecordOptions } from './record';
import { chooseSignal, type Signal } from './signal';

const BLOCK = 1 << 16;
const PROBLEMS_SHOWN = 10;

/** A growing list of numbers that is copied only once, at the end. */
class Series {
  length = 0;
  private blocks: Float64Array[] = [];

  push(value: number): void {
    if (this.length % BLOCK === 0) this.blocks.push(new Float64Array(BLOCK));
    this.blocks[this.blocks.length - 1][this.length++ % BLOCK] = value;
  }

  take(): Float64Array {
    const all = new Float64Array(this.length);
    for (const [index, block] of this.blocks.entries()) {
      all.set(block.subarray(0, this.length - index * BLOCK), index * BLOCK);
    }
    this.blocks = [];
    return all;
  }
}

/** Keeps a time and a value of each row, and nothing else of it. */
export class Samples {
  readonly clock: Clock | undefined;
  readonly lock: LockColumn | undefined;
  readonly signal: Signal;
  readonly times = new Series();
  readonly values = new Series();
  /** The first bad rows, by line number. */
  readonly problems: string[] = [];
  rows = 0;
  /** Bad rows that have no place in time. The gap that they leave in the times marks them. */
  unplaced = 0;
  /** Places where empty lines or comments stand between two rows. */
  interruptions = 0;
  private lastLine = Infinity;

  constructor(
    private readonly table: Table,
    options: RecordOptions,
    firstRows: readonly Row[],
  ) {
    this.clock = chooseClock(table, options, firstRows);
    this.lock = chooseLock(table);
    const taken = [this.clock?.column, this.clock?.coarseColumn, this.lock?.column];
    this.signal = chooseSignal(
      table,
      options,
      taken.filter((index) => index !== undefined),
    );
    if (this.clock && this.signal.columns.includes(this.clock.column)) {
      const advice = 'give --time-column, or --time-column none and --rate';
      throw new InputError(
        `column ${this.clock.label} cannot be both time and signal: ${advice}`,
        'timeColumn',
      );
    }
  }

  add(row: Row): void {
    if (++this.rows > MAX_RECORD_ROWS) {
      throw new InputError(
        `the record has more than ${MAX_RECORD_ROWS} rows, which is the limit: split the file`,
      );
    }
    if (row.line > this.lastLine + 1) this.interruptions++;
    this.lastLine = row.line;
    if (this.clock) {
      const time = row.problem ? undefined : this.clock.read(row);
      if (time === undefined) {
        this.unplaced++;
        this.report(row, row.problem ?? this.clock.whyNotTime(row));
        return;
      }
      this.times.push(time);
    }
    this.values.push(this.valueOf(row));
  }

  private valueOf(row: Row): number {
    if (row.problem) return this.report(row, row.problem);
    if (this.lock?.isLost(row)) return UNLOCKED;
    const { columns } = this.signal;
    const first = this.numberIn(row, columns[0]);
    if (columns.length === 1) return isFillValue(first) ? MISSING : first;
    const second = this.numberIn(row, columns[1]);
    // Correlator counts pass through -999, though hardly both at once.
    return first === second && isFillValue(first) ? MISSING : first * first + second * second;
  }

  private numberIn(row: Row, column: number): number {
    const cell = row.cells[column];
    const value = parseNumber(cell, this.table.decimal);
    if (value !== undefined) return value;
    return isMissing(cell)
      ? MISSING
      : this.report(row, `${nameOf(this.table, column)} ${whyNotNumber(cell)}`);
  }

  private report({ line }: Row, problem: string): number {
    if (this.problems.length < PROBLEMS_SHOWN) this.problems.push(`line ${line}: ${problem}`);
    return BAD;
  }
}
