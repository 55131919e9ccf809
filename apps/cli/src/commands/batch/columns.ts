import { InputError } from '@screen/core';
import { findColumn, numberAt, parseNumber, type Row, type Table } from '@screen/formats';
import { parseFraction, requireChoice } from '@screen/formats/internal';
import { readLevel } from '@screen/presentation';
import { parameterFlags, readForm } from '../../engine/flags';
import { numericPropertyFlags } from '../../engine/properties';
import { columnName } from '../../frame/flag';
import type { RowValues } from '../../rows/job';

const NUMBERS = [...Object.keys({ ...parameterFlags, ...numericPropertyFlags }), 'mu', 'direction', 'tol'];
const NONE = /^(?:|none|n\/?a|[-–—])$/i;

/** The columns of a table that say something about its screens. */
export class Columns {
  /** By the key of the flag that each is named as. */
  readonly indices = new Map<string, number>();
  /** Those that no flag is named for, and that go by `--param`. */
  private readonly ownParameters: string[];

  constructor(
    private readonly table: Table,
    modelParameters: string[],
    /** What the columns of `--with` need. */
    inputs: string[],
  ) {
    const named = [...NUMBERS, 'level'];
    this.ownParameters = [...modelParameters, ...inputs.filter((key) => !named.includes(key))];
    // Beside `error`, a `solver` is the result of an earlier run and not a request.
    const solver = table.columns.some(({ name }) => name === 'error') ? [] : ['solver'];
    for (const key of [
      ...NUMBERS,
      'form',
      'projected',
      'model',
      'medium',
      ...solver,
      ...inputs,
      ...modelParameters,
    ]) {
      const index = findColumn(table, columnName(key));
      if (index !== undefined) this.indices.set(key, index);
    }
  }

  get unused(): string[] {
    const used = [...this.indices.values()];
    return this.table.columns.filter((_, index) => !used.includes(index)).map(({ name }) => name);
  }

  /** Throws an `InputError` for a cell that cannot be read. */
  values(row: Row, fixedParameters: [string, number][]): RowValues {
    if (row.problem) throw new InputError(row.problem);
    const values: RowValues & Record<string, unknown> = {};
    for (const [key, index] of this.indices) {
      const cell = row.cells[index];
      if (NONE.test(cell)) continue;
      if (key === 'model' || key === 'solver') values[key] = cell === '0' ? undefined : cell;
      else if (key === 'form') values.form = cell === '0' ? undefined : readForm(cell, 'form');
      else if (this.ownParameters.includes(key))
        values.param = [...(values.param ?? fixedParameters), [key, this.number(row, index)]];
      else if (key === 'medium')
        values.medium = cell === '0' ? undefined : (cell.toLowerCase() as RowValues['medium']);
      else if (key === 'projected') values.projected = readSwitch(key, cell);
      else if (key === 'level' && cell.endsWith('e')) values.level = readLevel(key, cell);
      else values[key] = this.number(row, index);
    }
    return dropZeros(values);
  }

  private number(row: Row, index: number): number {
    const value = parseFraction(row.cells[index], (text) => parseNumber(text, this.table.decimal));
    return value ?? numberAt(this.table, row, index);
  }
}

function readSwitch(name: string, cell: string): true | undefined {
  const word = requireChoice(name, cell.toLowerCase(), ['true', 'false', '1', '0']);
  return word === 'true' || word === '1' || undefined;
}

/** 0 means "none" wherever it cannot be meant as a value, so that one table can hold unlike screens. */
function dropZeros(values: RowValues): RowValues {
  if (values.p2 === 0) values.p2 = undefined;
  if (values.p1 === 0 && values.p2 === undefined) values.p1 = undefined;
  if (values.p === 0 && values.p2 !== undefined) values.p = undefined;
  if (values.rinoU === 0 && values.U !== undefined) values.rinoU = undefined;
  if (values.U === 0 && values.rinoU !== undefined) values.U = undefined;
  if (values.axialRatio === 0) values.axialRatio = undefined;
  if (values.level === 0) values.level = undefined;
  if (values.tol === 0) values.tol = undefined;
  return values;
}
