import { InputError } from '@screen/core';
import type { TableContent } from './reader';

/** The file cannot be read past this point. What came before it is sound. */
export class DamageError extends InputError {}

/** The same rows, and then the damage. */
export function endingIn(damage: DamageError, table: TableContent): TableContent {
  async function* batches() {
    yield* table.batches;
    throw damage;
  }
  return { ...table, batches: batches() };
}
