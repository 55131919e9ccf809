import type { Cell } from '@screen/formats';
import { carrierName } from '@screen/link/internal';
import {
  bindingEstimates,
  type LinkReport,
  linkColumns,
  linkRecords,
  type TemporalSpectrum,
} from '@screen/presentation';
import { errorColumn } from '../../engine/answers';
import { columnName } from '../../frame/flag';
import { isForReading, type Output, outputFormat, writeRows } from '../../frame/output';
import { type Range, tidy } from '../../frame/ranges';
import type { Steps } from './steps';
import { showLink, showSteps } from './terminal';

/** A row for each step and carrier, which ends in the value of each range. */
export function writeReports(context: Output, solved: Steps<LinkReport>): Promise<void> {
  const { ranges, carriers, steps } = solved;
  const isOne = ranges.length === 0 && !carriers;
  if (isForReading(context)) return isOne ? showLink(context, steps[0].result) : showSteps(context, solved);
  if (isOne && outputFormat(context) === 'table') return writeSideways(context, steps[0].result);
  const names = [...new Set(steps.flatMap(({ result }) => linkColumns(result).map(({ name }) => name)))];
  const rows = steps.flatMap(({ at, result }) =>
    linkRecords(result).map((record) => [...names.map((name) => record[name]), ...inSiUnits(ranges, at)]),
  );
  return writeRows(context, [...names, ...rangeColumns(ranges, names)], rows);
}

/** A column for each carrier, and units. */
function writeSideways(context: Output, report: LinkReport): Promise<void> {
  const rows = linkColumns(report)
    .filter(({ cells }) => cells.some((cell) => cell !== undefined))
    .map(({ name, unit, cells }) => {
      const shown = (cell: Cell) =>
        name.endsWith('_error') && typeof cell === 'number' ? cell.toExponential(1) : cell;
      return [name, unit, ...cells.map(shown)];
    });
  const names = report.carriers.map(({ channel }) => carrierName(channel.frequency));
  return writeRows(context, ['quantity', 'unit', ...names], rows);
}

export function writeSpectra(context: Output, { ranges, steps }: Steps<TemporalSpectrum[]>): Promise<void> {
  const rows = steps.flatMap((step) =>
    step.result.flatMap(({ channel, at, answers }) =>
      answers.map(({ value, error }, i) => [
        channel.frequency,
        at[i],
        value,
        error,
        ...inSiUnits(ranges, step.at),
      ]),
    ),
  );
  const columns = [
    'frequency',
    'fluctuation_frequency',
    'spectrum',
    errorColumn(),
    ...rangeColumns(ranges, []),
  ];
  return writeRows(context, columns, rows);
}

/** What is given can differ from the result of the same name, as r0 does along a slant path. */
function rangeColumns(ranges: readonly Range[], taken: readonly string[]): string[] {
  return ranges
    .map(({ key }) => columnName(key))
    .map((name) => (taken.includes(name) ? `${name}_input` : name));
}

function inSiUnits(ranges: readonly Range[], at: readonly number[]): number[] {
  return ranges.map(({ unitSize }, i) => tidy(at[i] * unitSize));
}

/** Warns, and fails the run, if a field missed its tolerance. Also tells of a solver that cannot run here. */
export function checkReports({ fail, note }: Output, reports: readonly LinkReport[]): void {
  const missed = reports
    .flatMap((report) => report.carriers.flatMap((_, i) => bindingEstimates(report, i)))
    .filter(([, { converged }]) => converged === false);
  const { reason } = reports[0].carriers[0].s4;
  if (missed.length > 0) {
    const names = [...new Set(missed.map(([name]) => name))].join(', ');
    fail(`${names} missed the tolerance: ${missed[0][1].reason ?? 'see the errors'}`);
  } else if (reason.includes(' is unavailable ')) note(reason);
}
