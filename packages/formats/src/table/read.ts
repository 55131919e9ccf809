import { InputError } from '@screen/core';
import { MAX_COLUMNS, MAX_HEAD_LINES, MAX_LINE_LENGTH } from '../limits';
import { plural, requireChoice } from '../text';
import { openBytes, type Source } from './bytes';
import { DELIMITERS, type Delimiter } from './cells';
import { createDecoder } from './decode';
import { readHead } from './head';
import { fromIsmr, isIsmr } from './ismr';
import { detectLayout, type Layout } from './layout';
import { isBlank, isComment, readLines } from './lines';
import { unitInName } from './names';
import { type DecimalMark, detectDecimal } from './number';
import { type Row, RowReader } from './rows';
import type { Column, Table } from './table';

/** Each of these is detected unless it is given. */
export interface TableOptions {
  delimiter?: Delimiter;
  decimal?: DecimalMark;
  /** A label of the WHATWG Encoding standard, such as `windows-1251`. */
  encoding?: string;
}

/** Opens a table however it was saved, and streams its rows. An ISMR file gets named columns. */
export async function readTable(source: Source, options: TableOptions = {}): Promise<Table> {
  requireChoice('delimiter', options.delimiter, Object.keys(DELIMITERS));
  requireChoice('decimal', options.decimal, ['point', 'comma']);
  const bytes = await openBytes(source);
  // Not awaited: a silent pipe would hold it up.
  const close = () => void bytes.chunks.return().catch(() => {});
  try {
    const decoder = createDecoder(bytes.head, options.encoding);
    const { head, rest } = await readHead(readLines(bytes.chunks, decoder), (lines) =>
      detectLayout(lines, options).body.some((row) => row.values > 0),
    );
    const layout = detectLayout(head, options);
    requireTable(head, layout);
    const { delimiter } = layout.splitter;
    const cells = layout.body.flatMap((row) => row.cells);
    const decimal = options.decimal ?? detectDecimal(cells, delimiter);
    const titles = head.slice(0, layout.header?.index ?? layout.bodyStart).filter(hasContent).length;
    const notes = [
      bytes.gzip && 'gzip',
      decoder.encoding.startsWith('utf-16') && 'UTF-16',
      decoder.encoding === 'windows-1252' && !options.encoding && 'taken for Windows-1252 (see --encoding)',
      delimiter !== 'comma' && layout.width > 1 && `separated by ${delimiter}s`,
      decimal === 'comma' && 'decimal commas',
      titles > 0 && `${plural(titles, 'line')} above the table skipped`,
      layout.units && 'units under the header',
      layout.hidesRows && 'rows that start with #, %, ! or // skipped as comments',
    ].filter(Boolean);
    const table: Table = {
      columns: columnsOf(layout),
      hasHeader: layout.header !== undefined,
      decimal,
      notes: notes.length > 0 ? [`file: ${notes.join(', ')}`] : [],
      batches: batchesOf(layout, head, rest, close),
      close,
    };
    return isIsmr(table, layout.body) ? fromIsmr(table) : table;
  } catch (error) {
    close();
    throw error;
  }
}

function hasContent(line: string): boolean {
  return !isBlank(line) && !isComment(line);
}

function requireTable(head: readonly string[], { width }: Layout): void {
  const content = head.filter(hasContent);
  if (/^\s*(?:\{\s*(?:"|$)|\[\s*(?:[[{]|$))/.test(content[0] ?? '')) {
    throw new InputError('the file is JSON: give the table as CSV');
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

async function* batchesOf(
  layout: Layout,
  head: readonly string[],
  rest: AsyncIterable<string[]>,
  close: () => void,
): AsyncGenerator<Row[], void> {
  const reader = new RowReader(layout);
  async function* all() {
    yield reader.read(head.slice(layout.bodyStart));
    for await (const lines of rest) yield reader.read(lines);
    yield reader.end();
  }
  try {
    for await (const rows of all()) if (rows.length > 0) yield rows;
  } finally {
    close();
  }
}
