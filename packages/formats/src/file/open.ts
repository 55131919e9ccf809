import { InputError } from '@screen/core';
import { spellingCheck } from '@screen/core/internal';
import { MAX_WHOLE_BYTES, megabytes } from '../limits';
import { DELIMITERS } from '../table/cells';
import { delimitedTable } from '../table/delimited';
import { detectLayout, type Layout } from '../table/layout';
import { requireChoice } from '../text';
import { join, openBytes, type Source } from './bytes';
import { createDecoder, isText } from './decode';
import { readHead } from './head';
import { readLines } from './lines';
import type { InputFile, Reader, TableOptions } from './reader';
import { refusal } from './refusals';

/** Enough of a binary log to hold a whole message, wherever the logging began. */
const BINARY_HEAD_BYTES = 16_384;

export interface Opened<Content> {
  readonly format: string;
  readonly content: Content;
  /** How the bytes became text, where that is worth saying. */
  readonly encoding: readonly string[];
  close(): void;
}

const checkSpelling = spellingCheck<keyof TableOptions>([
  'delimiter',
  'decimal',
  'encoding',
  'inputFormat',
  'readers',
  'rename',
  'sheet',
  'column',
]);

/** Reads a source with the reader that `inputFormat` names, or else with the first that claims it. */
export async function readWith<Content>(
  readers: readonly Reader<Content>[],
  source: Source,
  options: TableOptions,
): Promise<Opened<Content>> {
  checkSpelling(options);
  const names = readers.map(({ name }) => name);
  requireChoice('inputFormat', options.inputFormat, names);
  requireChoice('delimiter', options.delimiter, Object.keys(DELIMITERS));
  requireChoice('decimal', options.decimal, ['point', 'comma']);
  const bytes = await openBytes(source);
  try {
    let head = await bytes.peek((seen) => seen.length >= 512 || seen.indexOf(10, 7) > 0);
    const decoder = createDecoder(head, options.encoding);
    const hasRows = (lines: readonly string[]) =>
      detectLayout(lines, options).body.some((row) => row.values > 0);
    const holdsText = isText(head, options.encoding);
    const firstLines = holdsText ? await readHead(readLines(bytes.look(), decoder), hasRows) : [];
    if (!holdsText) head = await bytes.peek((seen) => seen.length >= BINARY_HEAD_BYTES);

    let layout: Layout | undefined;
    const layOut = () => (layout ??= detectLayout(firstLines, options));
    const lines = ({ ended = false } = {}) => {
      if (!holdsText) throw refusal(file) ?? new InputError('the file is binary, not text');
      return readLines(bytes.read(), createDecoder(head, options.encoding), ended);
    };
    const file: InputFile = {
      name: typeof source === 'object' && 'name' in source ? String(source.name) : '',
      head,
      firstLines,
      get preview() {
        return { header: layOut().header?.cells, rows: layOut().body.map(({ cells }) => cells) };
      },
      chunks: bytes.read,
      bytes: () => whole(bytes.read()),
      lines,
      table: ({ fullRows = false } = {}) =>
        delimitedTable(firstLines, layOut(), lines(), options.decimal, fullRows),
    };
    const { inputFormat } = options;
    const reader = readers.find((each) => (inputFormat ? each.name === inputFormat : each.claims(file)));
    if (!reader) {
      const kind = holdsText ? 'text' : 'binary, and';
      throw (
        refusal(file) ?? new InputError(`the file is ${kind} of no format that is known: see --input-format`)
      );
    }
    const encoding = [
      bytes.gzip && 'gzip',
      holdsText && decoder.encoding.startsWith('utf-16') && 'UTF-16',
      decoder.encoding === 'windows-1252' && !options.encoding && 'taken for Windows-1252 (see --encoding)',
    ].filter((note) => note !== false);
    return { format: reader.name, content: await reader.read(file, options), encoding, close: bytes.close };
  } catch (error) {
    bytes.close();
    throw error;
  }
}

async function whole(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MAX_WHOLE_BYTES) {
      throw new InputError(
        `a file of this format is read whole, up to a limit of ${megabytes(MAX_WHOLE_BYTES)}: split it`,
      );
    }
    parts.push(new Uint8Array(chunk));
  }
  return join(parts);
}
