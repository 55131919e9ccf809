/** Parquet's flat columns, a row group at a time, through hyparquet. */
import { InputError } from '@screen/core';
import { startsWith } from '../file/bytes';
import type { Reader } from '../file/reader';
import { asDamage, sizeGuard } from '../file/unpack';
import { MAX_COLUMNS } from '../limits';
import { cellText, rowsOf, singleText, type Values } from '../table/arrays';
import type { Row } from '../table/rows';

const CODECS = ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD'];

export const parquet: Reader = {
  name: 'parquet',
  claims: ({ head }) => startsWith(head, 'PAR1\x15'),
  async read(input) {
    const [bytes, library, { gunzipSync }, zstd] = await Promise.all([
      input.bytes(),
      import('hyparquet'),
      import('fflate'),
      import('fzstd'),
    ]);
    const file = bytes.buffer as ArrayBuffer;
    try {
      const metadata = library.parquetMetadata(file);
      const fields = library
        .parquetSchema(metadata)
        .children.flatMap(({ element, children }) => (children.length > 0 ? [] : element));
      const columns = fields.map(({ name }) => name);
      if (
        columns.length < 1 ||
        columns.length > MAX_COLUMNS ||
        !columns.every((name) => /^\P{Cc}+$/u.test(name))
      ) {
        throw new InputError(`a Parquet file needs from 1 to ${MAX_COLUMNS} flat columns, named in text`);
      }
      const codec = metadata.row_groups[0]?.columns
        .map((chunk) => chunk.meta_data?.codec ?? '')
        .find((name) => !CODECS.includes(name));
      if (codec)
        throw new InputError(`the Parquet file is packed with ${codec}: save it with snappy, gzip or zstd`);

      async function* batches(): AsyncGenerator<Row[], void> {
        let rowStart = 0;
        for (const group of metadata.row_groups) {
          const count = Number(group.num_rows);
          const claim = sizeGuard();
          claim(8 * count * columns.length);
          const into =
            (unpack: (packed: Uint8Array, page: Uint8Array) => unknown) =>
            (packed: Uint8Array, size: number) => {
              claim(size);
              const page = new Uint8Array(size);
              unpack(packed, page);
              return page;
            };
          const compressors = {
            SNAPPY: into(library.snappyUncompress),
            GZIP: into((packed, out) => gunzipSync(packed, { out })),
            ZSTD: into(zstd.decompress),
          };
          const pieces = columns.map((): Values[] => []);
          await library
            .parquetRead({
              ...{ file, metadata, columns, compressors, rowStart, rowEnd: rowStart + count },
              parsers: {
                timestampFromMilliseconds: (time) => isoOf(time, 3),
                timestampFromMicroseconds: (time) => isoOf(time, 6),
                timestampFromNanoseconds: (time) => isoOf(time, 9),
              },
              onChunk: ({ columnName, columnData }) => pieces[columns.indexOf(columnName)].push(columnData),
            })
            .catch((error) => Promise.reject(asDamage(error, 'Parquet')));
          const cells = pieces.map((piece, index) => {
            const values = piece.length === 1 ? piece[0] : piece.flatMap((part) => Array.from(part));
            if (values.length !== count) throw asDamage(undefined, 'Parquet');
            return (row: number) => textOf(values[row], fields[index].type === 'FLOAT');
          });
          yield* rowsOf(count, cells, rowStart);
          rowStart += count;
        }
      }
      return {
        columns: columns.map((name) => ({ name })),
        notes: [`Parquet: ${Number(metadata.num_rows)} rows`],
        batches: batches(),
      };
    } catch (error) {
      throw asDamage(error, 'Parquet');
    }
  },
};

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
