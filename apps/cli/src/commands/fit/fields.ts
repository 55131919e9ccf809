import type { Fit } from '@screen/estimate';
import type { Cell } from '@screen/formats';
import { columnName, type FitField, fitCells } from '@screen/presentation';

/** No estimate from a record has more digits that matter. */
export const DIGITS = 4;

/** A fit, or why a window has none. */
export type Outcome = { readonly fit: Fit } | { readonly problem: string };

export function statusOf(outcome: Outcome): 'fitted' | 'no-scintillation' | 'not-converged' | 'failed' {
  if ('problem' in outcome) return 'failed';
  const { model } = outcome.fit;
  return !model ? 'no-scintillation' : model.converged ? 'fitted' : 'not-converged';
}

/** The library's notes name parameters as its code does. */
export const notesOf = (outcome: Outcome): string[] =>
  'problem' in outcome
    ? [outcome.problem]
    : outcome.fit.notes.map((note) => note.replace(/^[a-z]+[A-Z]\w+/, columnName));

export function columnsOf(fields: FitField[]): string[] {
  const ends = (field: FitField) => ('estimate' in field ? ['', '_low', '_high'] : ['']);
  return ['status', ...fields.flatMap((field) => ends(field).map((end) => field.name + end)), 'notes'];
}

export function rowOf(fields: FitField[], outcome: Outcome): Cell[] {
  const fit = 'fit' in outcome ? outcome.fit : undefined;
  return [statusOf(outcome), ...fields.flatMap((field) => fitCells(field, fit)), notesOf(outcome).join('; ')];
}
