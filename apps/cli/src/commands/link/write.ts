import type { Cell } from '@screen/formats';
import { carrierName } from '@screen/link/internal';
import { bindingEstimates, type LinkReport, linkColumns, type TemporalSpectrum } from '@screen/presentation';
import { errorColumn } from '../../engine/answers';
import { type Output, outputFormat, writeRows } from '../../frame/output';

/** A row for each carrier. That is too wide for a terminal, so a table has a column for each, and units. */
export function writeSummary(context: Output, report: LinkReport): Promise<void> {
  const columns = linkColumns(report);
  if (outputFormat(context) !== 'table') {
    const rows = report.carriers.map((_, i) => columns.map(({ cells }) => cells[i]));
    return writeRows(
      context,
      columns.map(({ name }) => name),
      rows,
    );
  }
  const rows = columns
    .filter(({ cells }) => cells.some((cell) => cell !== undefined))
    .map(({ name, unit, cells }) => {
      const shown = (cell: Cell) =>
        name.endsWith('_error') && typeof cell === 'number' ? cell.toExponential(1) : cell;
      return [name, unit, ...cells.map(shown)];
    });
  const names = report.carriers.map(({ channel }) => carrierName(channel.frequency));
  return writeRows(context, ['quantity', 'unit', ...names], rows);
}

/** Warns, and fails the run, if a field missed its tolerance. Also tells of a solver that cannot run here. */
export function checkReport({ fail, note }: Output, report: LinkReport): void {
  const missed = report.carriers
    .flatMap((_, i) => bindingEstimates(report, i))
    .filter(([, { converged }]) => converged === false);
  const { reason } = report.carriers[0].s4;
  if (missed.length > 0) {
    const names = [...new Set(missed.map(([name]) => name))].join(', ');
    fail(`${names} missed the tolerance: ${missed[0][1].reason ?? 'see the errors'}`);
  } else if (reason.includes(' is unavailable ')) note(reason);
}

export function writeSpectra(context: Output, spectra: TemporalSpectrum[]): Promise<void> {
  const rows = spectra.flatMap(({ channel, at, answers }) =>
    answers.map(({ value, error }, i) => [channel.frequency, at[i], value, error]),
  );
  return writeRows(context, ['frequency', 'fluctuation_frequency', 'spectrum', errorColumn()], rows);
}
