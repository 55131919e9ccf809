import { InputError } from '@screen/core';
import type { Source } from '../file/bytes';
import { readWith } from '../file/open';
import type { TableContent, TableOptions } from '../file/reader';
import { unclearS4Notes } from '../gnss/s4-columns';
import { READERS } from '../readers';
import { requireColumn } from '../record/columns';
import { quote } from '../text';
import { unitInName } from './names';
import type { Row } from './rows';
import type { Table } from './table';

/** Opens a file of any known format as a table, and streams its rows. */
export async function readTable(source: Source, options: TableOptions = {}): Promise<Table> {
  const { format, content, encoding, close } = await readWith(
    [...(options.readers ?? []), ...READERS],
    source,
    options,
  );
  const isOwn = options.readers?.some(({ name }) => name === format);
  async function* batches() {
    try {
      for await (const rows of content.batches) {
        if (isOwn) requireWidth(rows, content, format);
        if (rows.length > 0) yield rows;
      }
    } finally {
      close();
    }
  }
  const notes = withEncoding(content, encoding);
  const table: Table = {
    hasHeader: true,
    decimal: 'point',
    ...content,
    format,
    notes,
    batches: batches(),
    close,
  };
  try {
    const named = options.rename === undefined ? table : renamed(table, options.rename);
    return { ...named, notes: [...notes, ...unclearS4Notes(named)] };
  } catch (error) {
    close();
    throw error;
  }
}

function requireWidth(rows: readonly Row[], { columns }: TableContent, reader: string): void {
  const wrong = rows.find(
    ({ cells }) => cells?.length !== columns.length || cells.some((cell) => typeof cell !== 'string'),
  );
  if (wrong)
    throw new InputError(
      `line ${wrong.line}: the reader ${quote(reader)} must give ${columns.length} cells, as text`,
    );
}

function renamed(table: Table, list: string): Table {
  const columns = [...table.columns];
  for (const item of list.split(',')) {
    const [old, name, extra] = item.split('=').map((part) => part.trim());
    if (!name || extra !== undefined) {
      throw new InputError(`rename = ${quote(item)} is not allowed: write it as OLD=NEW or 7=NEW`, 'rename');
    }
    const index = requireColumn(table, old, 'rename');
    const unit = unitInName(name) ?? columns[index].unit;
    columns[index] = { name, ...(unit && { unit }) };
  }
  return { ...table, columns, hasHeader: true };
}

function withEncoding({ notes = [] }: TableContent, encoding: readonly string[]): readonly string[] {
  if (encoding.length === 0) return notes;
  const layout = notes[0]?.startsWith('file: ') ? [notes[0].slice('file: '.length)] : [];
  return [`file: ${[...encoding, ...layout].join(', ')}`, ...notes.slice(layout.length)];
}
