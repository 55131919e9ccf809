import type { DamageError } from '../file/damage';
import type { TableContent } from '../file/reader';
import type { Column } from './table';

/** The same table with more columns at the end, whose cells follow from the others. */
export function withColumns(
  table: TableContent,
  note: string,
  columns: readonly Column[],
  cellsFor: (cells: readonly string[]) => readonly string[],
): TableContent {
  async function* batches() {
    for await (const rows of table.batches) {
      // The rows are new and no one else's, and copying them would cost a fifth of the reading.
      for (const { cells } of rows) for (const cell of cellsFor(cells)) (cells as string[]).push(cell);
      yield rows;
    }
  }
  return {
    ...table,
    hasHeader: true,
    columns: [...table.columns, ...columns],
    notes: [...(table.notes ?? []), note],
    batches: batches(),
  };
}

/** The same rows, and then the damage. */
export function endingIn(damage: DamageError, table: TableContent): TableContent {
  async function* batches() {
    yield* table.batches;
    throw damage;
  }
  return { ...table, batches: batches() };
}
