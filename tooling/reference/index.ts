import { readFileSync } from 'node:fs';
import { type Dimension, powerLaw, type Screen } from '@screen/structure';

export interface ReferenceRow {
  /** The row as written, for test titles. */
  label: string;
  columns: Record<string, number>;
  screen: Screen;
}

/** The rows of one table of this folder, by its name without `.csv`. */
export function referenceRows(table: string): ReferenceRow[] {
  const text = readFileSync(new URL(`${table}.csv`, import.meta.url), 'utf8');
  const [header, ...lines] = text.trim().split(/\r?\n/);
  const names = header.split(',');
  return lines.map((label) => {
    const columns = Object.fromEntries(label.split(',').map((cell, i) => [names[i], Number(cell)]));
    const { dim, U, p1, p2, mu0, mu_outer: muOuter, mu_inner: muInner } = columns;
    return { label, columns, screen: powerLaw({ dim: dim as Dimension, U, p1, p2, mu0, muOuter, muInner }) };
  });
}
