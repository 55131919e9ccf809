/** Pairs of little-endian single floats, as GNU Radio and `simulate` write them. Only the name shows the format. */
import { join } from '../file/bytes';
import { DamageError } from '../file/damage';
import { numbersIn } from '../file/numbers';
import type { InputFile, Reader } from '../file/reader';
import { cellText, rowsOf } from '../table/arrays';
import type { Row } from '../table/rows';

const MOST_CARRIERS = 16;
/** Empirical: white noise stays above it from 200 samples on. `simulate` with two carriers read as one would show it wrong. */
const MUCH_NEARER = 0.7;

export const cf32: Reader = {
  name: 'cf32',
  claims: ({ name }) => /\.(?:cf32|fc32|cfile)(?:\.gz)?$/i.test(name),
  read(file) {
    const carriers = countCarriers(numbersIn(file.head.subarray(0, 16_384), 'f4', true) as Float32Array);
    const suffixes = Array.from({ length: carriers }, (_, index) => (carriers > 1 ? `_${index + 1}` : ''));
    return {
      columns: suffixes.flatMap((suffix) => [{ name: `re${suffix}` }, { name: `im${suffix}` }]),
      notes: [
        `complex floats, which by their first samples are of ${carriers > 1 ? `${carriers} carriers in turn` : 'one carrier'}`,
      ],
      batches: batchesOf(file, 2 * carriers),
    };
  },
};

/** A sample of one field is nearest to the next. Where n fields take turns, it is much nearer to the nth. */
function countCarriers(parts: Float32Array): number {
  if (parts.length < 2 * 200) return 1;
  const distances = Array.from({ length: MOST_CARRIERS }, (_, index) => {
    const later = parts.subarray(2 * (index + 1));
    return later.reduce((sum, part, at) => sum + (part - parts[at]) ** 2, 0) / later.length;
  });
  const nearest = Math.min(...distances);
  return nearest < MUCH_NEARER * distances[0]
    ? 1 + distances.findIndex((distance) => MUCH_NEARER * distance <= nearest)
    : 1;
}

async function* batchesOf(file: InputFile, width: number): AsyncGenerator<Row[], void> {
  let held: Uint8Array = new Uint8Array();
  let before = 0;
  for await (const chunk of file.chunks()) {
    const bytes = join([held, chunk]);
    const values = numbersIn(bytes, 'f4', true);
    const count = Math.floor(values.length / width);
    const cells = Array.from(
      { length: width },
      (_, part) => (row: number) => cellText(values[width * row + part]),
    );
    yield* rowsOf(count, cells, before);
    held = bytes.subarray(4 * width * count);
    before += count;
  }
  if (held.length > 0) throw new DamageError(`the file is cut short within sample ${before + 1}`);
}
