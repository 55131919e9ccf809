import { InputError } from '@screen/core';
import type { Cell } from '@screen/formats';
import type { Context } from '../frame/command';
import { inOrder } from '../frame/pool';
import { startProgress } from '../frame/progress';
import { job, type Request, type RowResult, type RowValues, resultColumns } from './job';
import { Pacer } from './pacer';

/** One row to come. It has either its values, or the problem that kept them from being read. */
export interface Case {
  /** Its line in the file or its place in the sweep, for messages. */
  place: number;
  /** The cells before the results. */
  echo: Cell[];
  values?: RowValues;
  problem?: string;
}

export interface Cases {
  batches: Iterable<Case[]> | AsyncIterable<Case[]>;
  /** What a case's place counts. */
  counted: 'line' | 'row';
  /** The share of the whole that the cases handed over so far make up, if that is known. */
  fraction(): number | undefined;
  /** Whether a fault in this parameter is one of the command line, and so of every row. */
  isCommon(parameter: string): boolean;
}

const MAX_WARNINGS = 10;
/** The first rows go out together, so that a short table is aligned as one. */
const FIRST_BLOCK = { rows: 200, milliseconds: 2000 };

/** The finished rows, in order and in batches. A row that fails says why in its last cell. */
export async function* solveCases(
  context: Context<{ threads?: number }>,
  request: Request,
  cases: Cases,
): AsyncGenerator<Cell[][]> {
  const pacer = new Pacer();
  const pending: Case[][] = [];
  const count = { read: 0, done: 0, failed: 0 };
  async function* inputs() {
    for await (const batch of cases.batches) {
      count.read += batch.length;
      for (const chunk of pacer.chunks(batch)) {
        pending.push(chunk);
        yield chunk.flatMap(({ values }) => values ?? []);
      }
    }
  }
  const width = resultColumns(request).length - 1;
  const finish = ({ place, echo, values, problem: unread }: Case, result?: RowResult): Cell[] => {
    const problem = unread ?? result?.problem;
    if (count.done++ === 0 && result?.atFault && cases.isCommon(result.atFault)) {
      throw new InputError(problem as string);
    }
    if (problem && ++count.failed <= MAX_WARNINGS) context.fail(`${cases.counted} ${place}: ${problem}`);
    if (values && result?.cells.length) pacer.observe(values, result.milliseconds);
    for (let i = 0; i < width; i++) echo.push(result?.cells[i]);
    echo.push(problem);
    return echo;
  };

  const progress = startProgress(context.io, 'rows');
  const holdUntil = performance.now() + FIRST_BLOCK.milliseconds;
  let rows: Cell[][] = [];
  try {
    for await (const results of inOrder(context, job, request, inputs())) {
      let next = 0;
      for (const row of pending.shift() as Case[]) rows.push(finish(row, row.values && results[next++]));
      if (count.done >= Math.min(count.read, FIRST_BLOCK.rows) || performance.now() > holdUntil) {
        yield rows;
        rows = [];
      }
      const fractionRead = cases.fraction();
      progress.update(count.done, fractionRead && (fractionRead * count.done) / count.read);
    }
  } finally {
    progress.clear();
  }
  if (count.failed > MAX_WARNINGS)
    context.warn(`${count.failed} of ${count.done} rows failed: see the column "problem"`);
}
