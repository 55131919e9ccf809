import { parseNumber } from '../table/number';
import type { Row } from '../table/rows';
import type { Table } from '../table/table';
import { columnsLike } from './columns';

/** A column that tells of loss of lock. */
export interface LockColumn {
  readonly column: number;
  /** Call it for each row in order. */
  isLost(row: Row): boolean;
}

const NO = /^(?:0(?:[.,]0*)?|false|no|n|f|unlocked|lost)$/i;
const YES = /^(?:true|yes|y|t)$/i;

export function chooseLock(table: Table): LockColumn | undefined {
  const [flag] = columnsLike(table, /^(?:pll |is |in )?lock(?:ed)?(?: flag| status)?$/);
  if (flag !== undefined) return { column: flag, isLost: ({ cells }) => NO.test(cells[flag]) };

  const [loss] = columnsLike(table, /^(?:lli|lol|loss of lock|lock lost|unlocked)\b/);
  if (loss !== undefined) {
    // In RINEX only the lowest bit of the indicator means lost lock.
    const isSet = (cell: string) => YES.test(cell) || (parseNumber(cell, table.decimal) ?? 0) % 2 === 1;
    return { column: loss, isLost: ({ cells }) => isSet(cells[loss]) };
  }

  const [timer] = columnsLike(table, /\block ?time\b/);
  if (timer === undefined) return undefined;
  let previous = -Infinity;
  return {
    column: timer,
    isLost({ cells }) {
      const held = parseNumber(cells[timer], table.decimal) ?? previous;
      const hasRestarted = held < previous;
      previous = held;
      return hasRestarted;
    },
  };
}
