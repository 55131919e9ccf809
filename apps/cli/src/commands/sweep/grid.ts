import { requireNumber } from '@screen/core';
import type { Shard } from '../../frame/shard';
import type { RowValues } from '../../rows/job';
import type { Case } from '../../rows/solve-cases';

/** One swept parameter. */
export interface Axis {
  key: string;
  column: string;
  values: number[];
  /** Whether it was given by `--param`. */
  isOwn: boolean;
}

const MAX_ROWS = 1e12;
const BATCH_ROWS = 1000;

/** Every combination of the values of some axes. The last axis varies fastest. */
export class Grid {
  readonly size: number;
  /** The share of the rows that {@link cases} has handed over. */
  fraction = 0;

  constructor(readonly axes: Axis[]) {
    const size = axes.reduce((product, { values }) => product * values.length, 1);
    this.size = requireNumber('the number of rows', size, { max: MAX_ROWS });
  }

  *cases({ index, count }: Shard = { index: 1, count: 1 }): Generator<Case[]> {
    for (let row = index - 1; row < this.size; ) {
      const batch: Case[] = [];
      for (; row < this.size && batch.length < BATCH_ROWS; row += count) batch.push(this.caseAt(row));
      this.fraction = Math.min(1, row / this.size);
      yield batch;
    }
  }

  private caseAt(row: number): Case {
    const values: RowValues & Record<string, unknown> = {};
    let stride = this.size;
    const echo = this.axes.map(({ key, values: along, isOwn }) => {
      stride /= along.length;
      const value = along[Math.floor(row / stride) % along.length];
      if (isOwn) values.param = [...(values.param ?? []), [key, value]];
      else values[key] = value;
      return value;
    });
    return { place: row + 1, echo, values };
  }
}
