import { InputError } from '@screen/core';
import { NOT_TEXT } from '../file/decode';
import { isBlank, isComment } from '../file/lines';
import type { TableContent } from '../file/reader';
import { MAX_COLUMNS, MAX_HEAD_LINES, MAX_LINE_LENGTH } from '../limits';
import { plural } from '../text';
import type { Layout } from './layout';
import { unitInName } from './names';
import { type DecimalMark, detectDecimal } from './number';
import { RowReader } from './rows';
import type { Column } from './table';

/** Delimited text, however it was saved. `lines` start at the top of the file, as `head` does. */
export function delimitedTable(
  head: readonly string[],
  layout: Layout,
  lines: AsyncIterable<readonly string[]>,
  givenDecimal: DecimalMark | undefined,
  fullRows: boolean,
): TableContent {
  requireTable(head, layout);
  const { delimiter } = layout.splitter;
  const cells = layout.body.flatMap((row) => row.cells);
  const decimal = givenDecimal ?? detectDecimal(cells, delimiter);
  const titles = head.slice(0, layout.header?.index ?? layout.bodyStart).filter(hasContent).length;
  const notes = [
    delimiter !== 'comma' && layout.width > 1 && `separated by ${delimiter}s`,
    decimal === 'comma' && 'decimal commas',
    titles > 0 && `${plural(titles, 'line')} above the table skipped`,
    layout.units && 'units under the header',
    layout.hidesRows && 'rows that start with #, %, ! or // skipped as comments',
  ].filter(Boolean);
  return {
    columns: columnsOf(layout),
    hasHeader: layout.header !== undefined,
    decimal,
    notes: notes.length > 0 ? [`file: ${notes.join(', ')}`] : [],
    batches: batchesOf(new RowReader(layout, fullRows), lines),
  };
}

function hasContent(line: string): boolean {
  return !isBlank(line) && !isComment(line);
}

function requireTable(head: readonly string[], { width, header }: Layout): void {
  const content = head.filter(hasContent);
  if (header?.cells.some((name) => name.search(NOT_TEXT) >= 0)) {
    throw new InputError(`line ${header.index + 1} would be the header, but holds bytes that are not text`);
  }
  if (width > MAX_COLUMNS)
    throw new InputError(`the table has ${width} columns: the limit is ${MAX_COLUMNS}`);
  if (width > 0) return;
  if (content.length === 0 && head.length < MAX_HEAD_LINES)
    throw new InputError('the file is empty: it has no table');
  throw new InputError(
    `no table starts in the first ${plural(head.length, 'line')}: it needs a row for each sample or case, ` +
      `with closed quotes, at most ${MAX_COLUMNS} columns and at most ${MAX_LINE_LENGTH} characters`,
  );
}

function columnsOf({ header, units, width }: Layout): Column[] {
  return Array.from({ length: width }, (_, index) => {
    const name = header?.cells[index] || `column_${index + 1}`;
    const below = units?.[index] ?? '';
    const unit = unitInName(name) ?? unitInName(below) ?? below;
    return /^[-–—1]?$/.test(unit) ? { name } : { name, unit };
  });
}

async function* batchesOf(reader: RowReader, all: AsyncIterable<readonly string[]>) {
  for await (const lines of all) yield reader.read(lines);
  yield reader.end();
}
