import { ScreenError } from '@screen/core';
import type { Inversion, Inverter } from '@screen/estimate';
import type { Cell, Row } from '@screen/formats';
import type { Context } from '../../frame/command';
import { echoCells } from '../../frame/echo';
import { namesOf, outputFormat, streamRows } from '../../frame/output';
import { startProgress } from '../../frame/progress';
import { openTable } from '../../frame/table';
import type { InvertFlags } from './flags';
import { type ShapeValues, solutionCells, solutionColumns } from './inverters';
import { MeasurementSource } from './source';

type Status = 'solved' | 'no-solution' | 'missing' | 'not-converged' | 'failed';

/** One output row for each row of a table that passes the masks. */
export async function invertTable(
  context: Context<InvertFlags>,
  inverterOf: (row?: ShapeValues) => Inverter,
) {
  const { table, input } = await openTable(context, context.args[0]);
  const progress = startProgress(context.io, 'rows');
  try {
    const source = new MeasurementSource(table, context.flags);
    if (!source.hasShapeColumns) inverterOf();
    context.note(source.note);
    const { extras } = source;
    const asJson = outputFormat(context) === 'json';
    const ratios: number[] = [];
    const counts = { read: 0, masked: 0, failed: 0 };

    const result = (status: Status, note: string, inversion?: Inversion): Cell[] => {
      if (status === 'failed' || status === 'not-converged') counts.failed++;
      const [weakest, ...stronger] = inversion?.solutions ?? [];
      const branches = [weakest, stronger.at(-1)].flatMap((solution) => solutionCells(extras, solution));
      return [status, inversion?.solutions.length, ...branches, inversion?.largest.s4, note];
    };
    const answer = (row: Row): Cell[] | undefined => {
      if (row.problem) return result('failed', `line ${row.line}: ${row.problem}`);
      try {
        if (!source.passes(row)) return undefined;
        const question = source.question(row);
        if ('missing' in question) return result('missing', `no value for ${question.missing}`);
        const inversion = inverterOf(question.shape)(question.measurement);
        const { solutions } = inversion;
        const predicted = solutions[0]?.secondS4?.value;
        if (predicted && question.secondS4) ratios.push(question.secondS4 / predicted);
        const between = solutions.slice(1, -1).map(({ U }) => U);
        const status = !inversion.converged
          ? 'not-converged'
          : solutions.length > 0
            ? 'solved'
            : 'no-solution';
        return result(status, between.length > 0 ? `also U = ${between.join(' and ')}` : '', inversion);
      } catch (error) {
        if (!(error instanceof ScreenError) || isFlagAtFault(error, context.flags)) throw error;
        return result('failed', `line ${row.line}: ${error.message}`);
      }
    };
    async function* batches() {
      for await (const rows of table.batches) {
        const answered = rows.flatMap((row) => {
          const cells = answer(row);
          progress.update(++counts.read, input.fraction);
          if (!cells) counts.masked++;
          return cells ? [[...echoCells(table, row, asJson), ...cells]] : [];
        });
        yield answered;
      }
    }
    const added = [
      'status',
      'solutions',
      ...solutionColumns(extras),
      ...solutionColumns(extras, '_strong'),
      'largest_s4',
      'note',
    ];
    const taken = new Set(namesOf(added));
    const echoed = table.columns.map(({ name }) => (taken.has(name) ? `${name}_input` : name));
    await streamRows(context, [...echoed, ...added], batches());

    if (counts.masked > 0) context.note(`${counts.masked} of ${counts.read} rows were left out by the masks`);
    if (ratios.length > 0) context.note(compareSecond(ratios));
    if (counts.failed > 0)
      context.fail(`${counts.failed} of ${counts.read} rows failed: see their status and note`);
  } finally {
    progress.clear();
    table.close();
  }
}

/** A bad flag would fail every row alike. */
function isFlagAtFault(error: ScreenError, flags: InvertFlags): boolean {
  return 'parameter' in error && flags[error.parameter as keyof InvertFlags] !== undefined;
}

function compareSecond(ratios: number[]): string {
  const sorted = Float64Array.from(ratios).sort();
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => {
    const rank = share * (sorted.length - 1);
    return ((sorted[Math.floor(rank)] + sorted[Math.ceil(rank)]) / 2).toFixed(3);
  });
  return `measured over predicted S4 at the second frequency: median ${median}, quartiles ${low} and ${high} (${sorted.length} rows)`;
}
