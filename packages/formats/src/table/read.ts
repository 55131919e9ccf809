import type { Source } from '../file/bytes';
import { readWith } from '../file/open';
import type { TableContent, TableOptions } from '../file/reader';
import { READERS } from '../readers';
import type { Table } from './table';

/** Opens a file of any known format as a table, and streams its rows. */
export async function readTable(source: Source, options: TableOptions = {}): Promise<Table> {
  const { format, content, encoding, close } = await readWith(
    [...(options.readers ?? []), ...READERS],
    source,
    options,
  );
  async function* batches() {
    try {
      for await (const rows of content.batches) if (rows.length > 0) yield rows;
    } finally {
      close();
    }
  }
  const notes = withEncoding(content, encoding);
  return { hasHeader: true, decimal: 'point', ...content, format, notes, batches: batches(), close };
}

function withEncoding({ notes = [] }: TableContent, encoding: readonly string[]): readonly string[] {
  if (encoding.length === 0) return notes;
  const layout = notes[0]?.startsWith('file: ') ? [notes[0].slice('file: '.length)] : [];
  return [`file: ${[...encoding, ...layout].join(', ')}`, ...notes.slice(layout.length)];
}
