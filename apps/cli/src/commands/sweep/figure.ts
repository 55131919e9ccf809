import { InputError } from '@screen/core';
import type { Cell } from '@screen/formats';
import type { Figure, Axis as PlotAxis, Series } from '@screen/plot';
import { LABELS, symbolOf } from '@screen/presentation';
import type { Grid } from './grid';

const MAX_CURVES = 12;
const MAX_ROWS = 1_000_000;

/**
 * Checks that a sweep can be drawn, and returns the function that draws its rows: a panel for each
 * quantity, against the parameter with the most values, and a curve for each setting of the others.
 */
export function planFigure({ axes, size }: Grid, columns: string[], quantities: string[]) {
  const along = axes.reduce((most, axis) => (axis.values.length >= most.values.length ? axis : most));
  const curves = size / along.values.length;
  if (size < 2 || size > MAX_ROWS || curves > MAX_CURVES) {
    throw new InputError(
      `--plot draws 2 to ${MAX_ROWS} rows in at most ${MAX_CURVES} curves, and this sweep has ${size} in ${curves}`,
    );
  }
  const cell = (row: Cell[], column: string) => (row[columns.indexOf(column)] ?? Number.NaN) as number;
  const setting = (row: Cell[], chosen: typeof axes) =>
    chosen
      .map(({ column }) => `${symbolOf(column)} = ${Number(cell(row, column).toPrecision(6))}`)
      .join(', ');
  const others = axes.filter((axis) => axis !== along && axis.values.length > 1);
  const constants = axes.filter(({ values }) => values.length === 1);

  return (rows: Cell[][]): Figure => {
    const groups = new Map<string, Cell[][]>();
    for (const row of rows.toSorted((a, b) => cell(a, along.column) - cell(b, along.column))) {
      const label = setting(row, others);
      groups
        .set(label, groups.get(label) ?? [])
        .get(label)
        ?.push(row);
    }
    const panels = quantities.map((quantity) => {
      const series: Series[] = [...groups].map(([label, group]) => ({
        label: label || undefined,
        x: group.map((row) => cell(row, along.column)),
        y: group.map((row) => cell(row, quantity)),
      }));
      const x = axisFor(along.column, isEven(along.values) ? [] : along.values);
      const y = axisFor(quantity, quantity === 's4' ? [] : rows.map((row) => cell(row, quantity)));
      return { x, y, series };
    });
    return { title: setting(rows[0], constants) || undefined, panels };
  };
}

/** Logarithmic if the values are positive and span more than a decade. */
function axisFor(column: string, values: number[]): PlotAxis {
  const known = values.filter(Number.isFinite).sort((a, b) => a - b);
  const isWide = known[0] > 0 && known[known.length - 1] > 10 * known[0];
  const { label = column, unit } = LABELS[column] ?? {};
  return { label, unit, scale: isWide || column === 'spectrum' ? 'log' : 'linear' };
}

function isEven(values: number[]): boolean {
  const step = values[1] - values[0];
  return values.every((value, i) => Math.abs(value - values[0] - i * step) <= 1e-6 * Math.abs(step));
}
