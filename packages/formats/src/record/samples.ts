import type { Row } from '../table/rows';
import type { Table } from '../table/table';
import { CellReader } from './cells';
import type { Clock } from './clock';
import { chooseLock, type LockColumn } from './lock';
import { UNLOCKED } from './power';
import type { Signal } from './signal';

const BLOCK = 1 << 12;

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
  readonly lock: LockColumn | undefined;
  readonly times = new Series();
  readonly values = new Series();
  readonly cells: CellReader;
  rows = 0;
  /** Bad rows that have no place in time. The gap that they leave in the times marks them. */
  unplaced = 0;
  /** Places where empty lines or comments stand between two rows. */
  interruptions = 0;
  private lastLine = Infinity;

  constructor(
    table: Table,
    readonly clock: Clock | undefined,
    readonly signal: Signal,
  ) {
    clock?.requireOtherThan(signal.columns);
    this.lock = chooseLock(table);
    this.cells = new CellReader(table);
  }

  add(row: Row): void {
    this.rows++;
    if (row.line > this.lastLine + 1) this.interruptions++;
    this.lastLine = row.line;
    if (this.clock) {
      const time = this.cells.time(row, this.clock);
      if (time === undefined) {
        this.unplaced++;
        return;
      }
      this.times.push(time);
    }
    if (row.problem) this.values.push(this.cells.report(row, row.problem));
    else this.values.push(this.lock?.isLost(row) ? UNLOCKED : this.cells.level(row, this.signal));
  }
}
