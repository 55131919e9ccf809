import { endianness } from 'node:os';
import { InputError } from '@screen/core';
import type { Samples } from '@screen/scintillation';
import type { Chunk } from '../../frame/atomic-file';
import type { Context } from '../../frame/command';
import { formatOfName } from '../../frame/endings';
import { type Output, outputFormat, outputPath, rowWriter, writeOutput } from '../../frame/output';
import type { Flags } from './flags';

export type Format = NonNullable<Flags['format']>;

/** Rows of output: where each lies, in time or on the ground, and what each carrier gives there. */
export interface Rows {
  readonly places: readonly Float64Array[];
  readonly carriers: readonly Samples[];
}

export interface Layout {
  readonly places: readonly string[];
  /** Empty for a lone carrier. */
  readonly names: readonly string[];
  /** Of the array of rows. */
  readonly shape: readonly number[];
  /** Whether the samples have the phase of the screen. */
  readonly screenPhase: boolean;
}

/** The columns of one carrier. */
export function fieldNames(screenPhase: boolean): string[] {
  return ['intensity', 'phase', 're', 'im', ...(screenPhase ? ['screen_phase'] : [])];
}

export function fieldsOf({ intensity, phase, re, im, screenPhase }: Samples): Float64Array[] {
  return [intensity, phase, re, im, ...(screenPhase ? [screenPhase] : [])];
}

/** For a format of complex numbers, the phase of the screen is the field just behind it. */
function complexFieldsOf({ re, im, screenPhase }: Samples): Float64Array[] {
  return screenPhase ? [re, im, screenPhase.map(Math.cos), screenPhase.map(Math.sin)] : [re, im];
}

export function chooseFormat(context: Context<Flags>): Format {
  const { format, output = '-' } = context.flags;
  const chosen = format ?? formatOfName(output);
  if (isBinary(chosen) && output === '-' && context.io.stdout.isTTY) {
    throw new InputError(
      `--format ${chosen} is not text: give --output FILE, or send stdout to a file or a pipe`,
    );
  }
  return chosen ?? outputFormat({ ...context, flags: { output } });
}

export function isBinary(format: Format | undefined): format is 'npy' | 'cf32' {
  return format === 'npy' || format === 'cf32';
}

export function writeSamples(
  context: Context<Flags>,
  format: Format,
  layout: Layout,
  batches: Iterable<Rows>,
) {
  return writeOutput(context, encode(context, format, layout, batches));
}

/** The context for text. Only a format that the user named keeps a terminal from fitting the rows to itself. */
export function textOutput(context: Context<Flags>): Output {
  const { format } = context.flags;
  return { ...context, flags: { ...context.flags, format: isBinary(format) ? undefined : format } };
}

function* encode(
  context: Context<Flags>,
  format: Format,
  layout: Layout,
  batches: Iterable<Rows>,
): Generator<Chunk> {
  // A file has taken each chunk before it asks for the next, which spares fresh memory.
  const overwrite = outputPath(context.flags) !== undefined;
  const suffixes = layout.names.length ? layout.names.map((name) => `_${name}`) : [''];
  const fields = fieldNames(layout.screenPhase);
  const names = [...layout.places, ...suffixes.flatMap((suffix) => fields.map((field) => field + suffix))];
  const columns = ({ places, carriers }: Rows) => [...places, ...carriers.flatMap(fieldsOf)];
  if (format === 'cf32') {
    const interleave = interleaver(Float32Array, overwrite);
    for (const { carriers } of batches) yield interleave(carriers.flatMap(complexFieldsOf));
  } else if (format === 'npy') {
    const interleave = interleaver(Float64Array, overwrite);
    yield npyHeader([...layout.shape, names.length]);
    for (const batch of batches) yield interleave(columns(batch));
  } else {
    const writer = rowWriter(textOutput(context), names);
    for (const batch of batches) {
      const values = columns(batch);
      yield writer.write(Array.from(values[0], (_, row) => values.map((column) => column[row])));
    }
    yield writer.end();
  }
}

/** Row after row of little-endian floats. */
function interleaver(Floats: typeof Float32Array | typeof Float64Array, overwrite: boolean) {
  let values = new Floats(0);
  return (columns: readonly Float64Array[]): Uint8Array => {
    const count = columns.length * columns[0].length;
    if (!overwrite || values.length !== count) values = new Floats(count);
    for (const [i, column] of columns.entries()) spread(column, values, i, columns.length);
    const buffer = Buffer.from(values.buffer);
    if (endianness() === 'LE') return buffer;
    return Floats === Float32Array ? buffer.swap32() : buffer.swap64();
  };
}

function spread(
  column: Float64Array,
  values: Float32Array | Float64Array,
  first: number,
  stride: number,
): void {
  for (let row = 0; row < column.length; row++) values[first + row * stride] = column[row];
}

/** Version 1.0 of the NumPy format: the data start at a multiple of 64 bytes. */
function npyHeader(shape: readonly number[]): Uint8Array {
  const prefix = Buffer.from('\x93NUMPY\x01\x00\x00\x00', 'latin1');
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const length = 64 * Math.ceil((prefix.length + description.length + 1) / 64) - prefix.length;
  prefix.writeUInt16LE(length, prefix.length - 2);
  return Buffer.concat([prefix, Buffer.from(`${description.padEnd(length - 1)}\n`)]);
}
