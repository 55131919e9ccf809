import type { Cell } from '@screen/formats';
import type { Figure } from '@screen/plot';
import { type Curve, fieldTexts, type LinkField } from '@screen/presentation';

/** Numbers as they are downloaded. */
export interface Data {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

interface Card extends Data {
  readonly notes?: readonly string[];
  /** What may make the numbers wrong, and what to do about it. */
  readonly warnings?: readonly string[];
}

/** A figure with the numbers behind it. */
export interface Chart extends Card {
  readonly figure: Figure;
}

/** A table for reading, with the numbers behind it. The first cell of a row is its heading. */
export interface Summary extends Card {
  readonly head: readonly string[];
  readonly body: readonly (readonly string[])[];
}

export function curveData(x: string, y: string, { at, answers }: Curve): Data {
  const rows = answers.map(({ value, error, converged }, i) => [at[i], value, error, converged]);
  return { columns: [x, y, 'error', 'converged'], rows };
}

/** A row of a {@link Summary}, with a cell for each carrier. */
export function fieldRow(field: LinkField): string[] {
  const label = (field.label ?? field.name).replace('S4', 'S₄');
  const isRough = (i: number) =>
    'estimates' in field && !field.advisory && field.estimates[i]?.converged === false;
  return [
    field.unit ? `${label} (${field.unit})` : label,
    ...fieldTexts(field, 4).map((text, i) => (isRough(i) ? `${text} (tolerance missed)` : text)),
  ];
}

export function roughWarnings(answers: Curve['answers']): string[] {
  const missed = answers.filter(({ converged }) => !converged).length;
  return missed > 0
    ? [`${missed} of ${answers.length} values missed the tolerance: read them with their errors.`]
    : [];
}
