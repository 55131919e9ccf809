import { InputError } from '@screen/core';
import { findColumn, numberAt, readTable } from '@screen/formats';
import { type Model, tabulated } from '@screen/structure';
import { openFile } from '../frame/input';

/** A model from a table with the columns mu and P, or with two columns and no header. */
export async function readPhaseSpectrum(path: string): Promise<Model> {
  const input = await openFile(path);
  let line: number | undefined;
  const lines: number[] = [];
  try {
    const table = await readTable(input);
    const isBare = !table.hasHeader && table.columns.length === 2;
    const [muColumn, powerColumn] = isBare ? [0, 1] : [findColumn(table, 'mu'), findColumn(table, 'P')];
    if (muColumn === undefined || powerColumn === undefined) {
      table.close();
      throw new InputError('a phase spectrum needs the columns mu and P');
    }
    const [mu, P]: number[][] = [[], []];
    for await (const rows of table.batches) {
      for (const row of rows) {
        line = row.line;
        lines.push(line);
        if (row.problem) throw new InputError(row.problem);
        mu.push(numberAt(table, row, muColumn));
        P.push(numberAt(table, row, powerColumn));
      }
    }
    line = undefined;
    return tabulated({ mu, P });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The library counts rows from 0, and the reader's advice names a flag that this file does not have.
    line ??= lines[Number(/\[(\d+)\]$/.exec(error.parameter ?? '')?.[1])];
    const message = error.message
      .replace(/\b(mu|P)\[\d+\]/g, '$1')
      .replace(/give --decimal .*/, 'write it without the comma');
    throw new InputError(`${JSON.stringify(path)}${line ? `, line ${line}` : ''}: ${message}`);
  }
}
