// A terminal shows a value together with its error or interval, where a file has a column for each.
import type { Cell, OutputColumn } from '@screen/formats';
import { displayCell } from '@screen/formats/internal';
import { plusMinus, withInterval } from '@screen/presentation';

export interface Field {
  readonly name: string;
  show(row: readonly Cell[]): string;
}

/** `digits` are those of a number with no error. A bare `error` belongs to the column before it. */
export function fieldsOf(columns: readonly OutputColumn[], digits: number): Field[] {
  const specs = columns.map((column) => (typeof column === 'string' ? { name: column } : column));
  const names = specs.map(({ name }) => name);
  const merged = new Set<number>();
  const claim = (place: number) => {
    merged.add(place);
    return place;
  };
  return specs.flatMap(({ name, digits: own }: { name: string; digits?: number }, at): Field[] => {
    if (merged.has(at)) return [];
    const find = (ending: string) => names.indexOf(name + ending, at);
    const error = claim(names[at + 1] === 'error' ? at + 1 : find('_error'));
    const hasInterval = find('_low') > 0 && find('_high') > 0;
    const [low, high] = hasInterval ? [claim(find('_low')), claim(find('_high'))] : [-1, -1];
    const show = (row: readonly Cell[]) => {
      const [value, spread, from, to] = [at, error, low, high].map((place) => numberIn(row[place]));
      if (value !== undefined && from !== undefined && to !== undefined)
        return withInterval({ value, low: from, high: to });
      if (value !== undefined && spread !== undefined) return plusMinus({ value, error: spread }, own);
      const text = displayCell(row[at], own ?? digits);
      // Cells that are echoed from a user's file are text, and keep their digits.
      const others = [error, low, high].map((place) => displayCell(row[place], digits));
      if (!text || !others.some(Boolean)) return text;
      return others[0] ? `${text} ± ${others[0]}` : `${text} (${others[1] || '?'} to ${others[2] || '?'})`;
    };
    return [{ name, show }];
  });
}

function numberIn(cell: Cell): number | undefined {
  return typeof cell === 'number' && Number.isFinite(cell) ? cell : undefined;
}
