// A terminal shows a value together with its error or interval, where a file has a column for each.
import { type Cell, type OutputColumn, parseNumber } from '@screen/formats';
import { displayCell } from '@screen/formats/internal';
import { plusMinus, withInterval } from '@screen/presentation';

/** Cells that are echoed from a file are text. They keep their digits, unless a program wrote all that it had. */
const LONG_FRACTION = /^-?\d{1,4}\.\d{10,}(?:e[+-]?\d+)?$/;

/** Only a terminal shows the unit. */
export type Column = OutputColumn | { readonly name: string; readonly unit?: string };

export function withUnit(words: string, unit: string | undefined): string {
  return unit ? `${words} (${unit})` : words;
}

export interface Field {
  readonly name: string;
  readonly heading: string;
  show(row: readonly Cell[]): string;
}

/** `digits` are those of a number with no error. A bare `error` belongs to the column before it. */
export function fieldsOf(columns: readonly Column[], digits: number): Field[] {
  const specs = columns.map((column) => (typeof column === 'string' ? { name: column } : column));
  const names = specs.map(({ name }) => name);
  const merged = new Set<number>();
  const claim = (place: number) => {
    merged.add(place);
    return place;
  };
  return specs.flatMap(
    ({ name, unit, digits: own }: { name: string; unit?: string; digits?: number }, at): Field[] => {
      if (merged.has(at)) return [];
      const find = (ending: string) => names.indexOf(name + ending, at);
      const hasInterval = find('_low') > 0 && find('_high') > 0;
      const [low, high] = hasInterval ? [claim(find('_low')), claim(find('_high'))] : [-1, -1];
      const error = hasInterval ? -1 : claim(names[at + 1] === 'error' ? at + 1 : find('_error'));
      const show = (row: readonly Cell[]) => {
        const [value, spread, from, to] = [at, error, low, high].map((place) => numberIn(row[place]));
        if (value !== undefined && spread !== undefined) return plusMinus({ value, error: spread }, own);
        if (value !== undefined && from !== undefined && to !== undefined)
          return withInterval({ value, low: from, high: to });
        const [text, ...others] = [at, error, low, high].map((place) => {
          const cell = row[place];
          return displayCell(
            typeof cell === 'string' && LONG_FRACTION.test(cell) ? Number(cell) : cell,
            own ?? digits,
          );
        });
        if (!text || !others.some(Boolean)) return text;
        return others[0] ? `${text} ± ${others[0]}` : `${text} (${others[1] || '?'} to ${others[2] || '?'})`;
      };
      return [{ name, heading: withUnit(name, unit), show }];
    },
  );
}

function numberIn(cell: Cell): number | undefined {
  const value = typeof cell === 'string' ? parseNumber(cell, 'point') : cell;
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}
