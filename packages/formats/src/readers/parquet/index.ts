/** Parquet's flat columns, a row group at a time, through hyparquet. */
import { InputError } from '@screen/core';
import type { RowGroup } from 'hyparquet';
import { startsWith } from '../../file/bytes';
import type { Reader, TableContent } from '../../file/reader';
import { asDamage, sizeGuard } from '../../file/unpack';
import { MAX_COLUMNS } from '../../limits';
import { cellText, rowsOf, singleText, type Values } from '../../table/arrays';
import { isTextName } from '../../table/names';
import type { Row } from '../../table/rows';
import { checkPages, type Unpack } from './pages';

const parsers = {
  timestampFromMilliseconds: (ticks: bigint) => isoOf(ticks, 3),
  timestampFromMicroseconds: (ticks: bigint) => isoOf(ticks, 6),
  timestampFromNanoseconds: (ticks: bigint) => isoOf(ticks, 9),
};

export const parquet: Reader = {
  name: 'parquet',
  claims: ({ head }) => startsWith(head, 'PAR1\x15'),
  async read(input) {
    const [bytes, libraries] = await Promise.all([input.bytes(), loadLibraries()]);
    try {
      return tableOf(bytes, libraries);
    } catch (error) {
      throw asDamage(error, 'Parquet');
    }
  },
};

async function loadLibraries() {
  const [library, thrift, { gunzipSync }, zstd] = await Promise.all([
    import('hyparquet'),
    import('hyparquet/src/thrift.js'),
    import('fflate'),
    import('fzstd'),
  ]);
  const into =
    (unpack: (packed: Uint8Array, page: Uint8Array) => unknown): Unpack =>
    (packed, size) => {
      const page = new Uint8Array(size);
      unpack(packed, page);
      return page;
    };
  const compressors: Record<string, Unpack> = {
    UNCOMPRESSED: (packed) => packed,
    SNAPPY: into(library.snappyUncompress),
    GZIP: into((packed, out) => gunzipSync(packed, { out })),
    ZSTD: into(zstd.decompress),
  };
  return { library, thrift, compressors };
}

function tableOf(
  bytes: Uint8Array,
  { library, thrift, compressors }: Awaited<ReturnType<typeof loadLibraries>>,
): TableContent {
  const file = bytes.buffer as ArrayBuffer;
  const metadata = library.parquetMetadata(file);
  const fields = library
    .parquetSchema(metadata)
    .children.flatMap(({ element, children }) => (children.length > 0 ? [] : element));
  const columns = fields.map(({ name }) => name);
  if (columns.length < 1 || columns.length > MAX_COLUMNS || !columns.every(isTextName)) {
    throw new InputError(`a Parquet file needs from 1 to ${MAX_COLUMNS} flat columns, named in text`);
  }

  async function readGroup(group: RowGroup, count: number, rowStart: number) {
    const claim = sizeGuard();
    claim(8 * count * columns.length);
    for (const { meta_data: column } of group.columns) {
      const field = fields[columns.indexOf(column?.path_in_schema[0] ?? '')];
      if (!column || !field) continue;
      const unpack = compressors[column.codec];
      if (!unpack)
        throw new InputError(
          `the Parquet file is packed with ${column.codec}: save it with snappy, gzip or zstd`,
        );
      checkPages(thrift, bytes, column, {
        rows: count,
        isOptional: field.repetition_type !== 'REQUIRED',
        unpack,
        claim,
      });
    }
    const pieces = columns.map((): Values[] => []);
    await library.parquetRead({
      ...{ file, metadata, columns, compressors, parsers, rowStart, rowEnd: rowStart + count },
      onChunk: ({ columnName, columnData }) => pieces[columns.indexOf(columnName)].push(columnData),
    });
    return pieces.map((piece, index) => {
      const values = piece.length === 1 ? piece[0] : piece.flatMap((part) => Array.from(part));
      if (values.length !== count) throw new Error('a column is too short');
      return (row: number) => textOf(values[row], fields[index].type === 'FLOAT');
    });
  }
  async function* batches(): AsyncGenerator<Row[], void> {
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const count = Number(group.num_rows);
      const cells = await readGroup(group, count, rowStart).catch((error) =>
        Promise.reject(asDamage(error, 'Parquet')),
      );
      yield* rowsOf(count, cells, rowStart);
      rowStart += count;
    }
  }
  return {
    columns: columns.map((name) => ({ name })),
    notes: [`Parquet: ${Number(metadata.num_rows)} rows`],
    batches: batches(),
  };
}

/** A `Date` would drop what is finer than a millisecond. */
function isoOf(ticks: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const fraction = `.${String(ticks % perSecond).padStart(digits, '0')}`.replace(/\.?0*$/, '');
  return new Date(Number(ticks / perSecond) * 1000).toJSON()?.replace('.000', fraction) ?? '';
}

function textOf(value: unknown, isSingle: boolean): string {
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '';
  if (typeof value === 'object') return '';
  return isSingle && typeof value === 'number' ? singleText(value) : cellText(value);
}
