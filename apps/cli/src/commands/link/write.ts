import type { Cell } from '@screen/formats';
import { carrierName } from '@screen/link/internal';
import { LINK_FIELDS, type LinkResult, type TemporalSpectrum } from '@screen/presentation';
import { errorColumn } from '../../engine/answers';
import { type Output, outputFormat, writeRows } from '../../frame/output';

/** A row for each carrier. That is too wide for a terminal, so a table has a column for each, and units. */
export function writeSummary(context: Output, results: LinkResult[]): Promise<void> {
  if (outputFormat(context) !== 'table') {
    const rows = results.map((result) => LINK_FIELDS.map(([, , read]) => read(result)));
    return writeRows(
      context,
      LINK_FIELDS.map(([name]) => name),
      rows,
    );
  }
  const rows = LINK_FIELDS.filter(([, , read]) => read(results[0]) !== undefined).map(
    ([name, unit, read]) => {
      const shown = (cell: Cell) => (name.endsWith('_error') ? Number(cell).toExponential(1) : cell);
      return [name, unit, ...results.map(read).map(shown)];
    },
  );
  return writeRows(
    context,
    ['quantity', 'unit', ...results.map(({ channel }) => carrierName(channel.frequency))],
    rows,
  );
}

export function writeSpectra(context: Output, spectra: TemporalSpectrum[]): Promise<void> {
  const rows = spectra.flatMap(({ channel, at, answers }) =>
    answers.map(({ value, error }, i) => [channel.frequency, at[i], value, error]),
  );
  return writeRows(context, ['frequency', 'fluctuation_frequency', 'spectrum', errorColumn()], rows);
}
