/** Pairs of little-endian single floats, as GNU Radio and `simulate` write them. Only the name shows the format. */
import { join } from '../file/bytes';
import { DamageError } from '../file/damage';
import { numbersIn } from '../file/numbers';
import type { InputFile, Reader } from '../file/reader';
import { cellText, rowsOf } from '../table/arrays';
import type { Row } from '../table/rows';

const SAMPLE_BYTES = 8;

export const cf32: Reader = {
  name: 'cf32',
  claims: ({ name }) => /\.(?:cf32|fc32|cfile)(?:\.gz)?$/i.test(name),
  read: (file) => ({
    columns: [{ name: 're' }, { name: 'im' }],
    notes: [
      'complex floats, taken for one carrier: the file shows neither their rate nor how many are interleaved',
    ],
    batches: batchesOf(file),
  }),
};

async function* batchesOf(file: InputFile): AsyncGenerator<Row[], void> {
  let held: Uint8Array = new Uint8Array();
  let before = 0;
  for await (const chunk of file.chunks()) {
    const bytes = join([held, chunk]);
    const count = Math.floor(bytes.length / SAMPLE_BYTES);
    const values = numbersIn(bytes, 'f4', true);
    yield* rowsOf(
      count,
      [0, 1].map((part) => (row) => cellText(values[2 * row + part])),
      before,
    );
    held = bytes.subarray(count * SAMPLE_BYTES);
    before += count;
  }
  if (held.length > 0) throw new DamageError(`the file is cut short within sample ${before + 1}`);
}
