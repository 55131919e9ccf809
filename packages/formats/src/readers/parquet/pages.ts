// hyparquet trusts the counts in a page, and a wrong one makes it loop or fill the memory. They are checked here first.
import type { ColumnMetaData } from 'hyparquet';
import type * as Thrift from 'hyparquet/src/thrift.js';
import { viewOf } from '../../file/bytes';

export type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

/** PLAIN_DICTIONARY, RLE and RLE_DICTIONARY. */
const RUN_ENCODINGS = [2, 3, 8];
/** A writer may pad its last run. */
const PADDING = 1024;

function requireWithin(count: number, most: number): number {
  if (Number.isInteger(count) && count >= 0 && count <= most) return count;
  throw new Error('a page has a wrong count');
}

/** The fields are numbered as in PageHeader of parquet.thrift. */
export function checkPages(
  thrift: typeof Thrift,
  file: Uint8Array,
  column: ColumnMetaData,
  {
    rows,
    isOptional,
    unpack,
    claim,
  }: { rows: number; isOptional: boolean; unpack: Unpack; claim(bytes: number): void },
): void {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  const chunk = file.subarray(start, start + Number(column.total_compressed_size));
  const reader = { view: viewOf(chunk), offset: 0 };
  for (let left = rows; left > 0; ) {
    const {
      field_2: size,
      field_3: packedSize,
      field_5: v1,
      field_7: dictionary,
      field_8: v2,
    } = thrift.deserializeTCompactProtocol(reader);
    claim(requireWithin(size, Infinity));
    const packed = chunk.subarray(
      reader.offset,
      reader.offset + requireWithin(packedSize, chunk.length - reader.offset),
    );
    reader.offset += packedSize;
    requireWithin([v1, v2, dictionary].filter(Boolean).length, 1);
    if (dictionary) {
      requireWithin(dictionary.field_1, 8 * size);
      continue;
    }
    const count = requireWithin((v1 ?? v2).field_1, left);
    left -= count;
    // The levels, which say which values are null, come first; version 2 leaves them unpacked.
    const levels = v2 ? requireWithin(v2.field_5 + v2.field_6, packedSize) : 0;
    if (v2) requireWithin(v2.field_2, count);
    let values =
      v2?.field_7 === false ? packed.subarray(levels) : unpack(packed.subarray(levels), size - levels);
    if (v2) checkRuns(thrift, packed.subarray(0, levels), 1, count);
    else if (isOptional) {
      const end = 4 + viewOf(values).getUint32(0, true);
      requireWithin(count, checkRuns(thrift, values.subarray(4, end), 1, count));
      values = values.subarray(end);
    }
    if (!RUN_ENCODINGS.includes(v1?.field_2 ?? v2.field_4) || values.length === 0) continue;
    if (column.type === 'BOOLEAN') checkRuns(thrift, values.subarray(4), 1, count);
    else checkRuns(thrift, values.subarray(1), requireWithin(values[0], 32), count);
  }
}

/** A run is one value repeated, or groups of eight values of `bits` each. Returns how many values there are. */
function checkRuns(thrift: typeof Thrift, bytes: Uint8Array, bits: number, most: number): number {
  const reader = { view: viewOf(bytes), offset: 0 };
  let seen = 0;
  while (seen < most && reader.offset < bytes.length) {
    const header = thrift.readVarInt(reader);
    seen += requireWithin((header >> 1) * (header & 1 ? 8 : 1), most + PADDING);
    reader.offset += header & 1 ? (header >> 1) * bits : Math.ceil(bits / 8);
  }
  return seen;
}
