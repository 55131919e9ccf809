import type { Cell } from '@screen/formats';
import type { Figure } from '@screen/plot';

/** Numbers as they are downloaded. */
export interface Data {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** A figure with the numbers behind it. */
export interface Chart extends Data {
  readonly figure: Figure;
  readonly notes?: readonly string[];
}

/** A table for reading, with the numbers behind it. The first cell of a row is its heading. */
export interface Summary extends Data {
  readonly head: readonly string[];
  readonly body: readonly (readonly string[])[];
  readonly notes?: readonly string[];
}
