import { type Cell, createRowWriter, type Format, type OutputColumn } from '@screen/formats';
import { type AtomicOptions, type Content, chunksOf, writeFileAtomically } from './atomic-file';
import type { Context, Io } from './command';
import { formatOfName, GZIP } from './endings';
import { choiceFlag, FILE, group, textFlag } from './flag';
import { errorCode, fileError } from './messages';
import { clearProgress } from './progress';

export const outputFlags = group('Output', {
  format: choiceFlag(
    ['table', 'csv', 'json'],
    'csv and json keep every digit (default: table on a terminal, json for a .json file, else csv)',
  ),
  output: {
    ...textFlag(
      FILE,
      'write here, not to stdout; it is replaced only by a whole result, and .gz compresses it',
    ),
    writes: true,
    short: 'o',
  },
});

type Rows = readonly (readonly Cell[])[];
type Destination = Context<{ output?: string }>;
export type Output = Context<{ output?: string; format?: Format }>;

export function outputFormat({ flags, io }: Output): Format {
  if (flags.format) return flags.format;
  const path = outputPath(flags);
  if (path === undefined) return io.stdout.isTTY ? 'table' : 'csv';
  return formatOfName(path) === 'json' ? 'json' : 'csv';
}

export function namesOf(columns: readonly OutputColumn[]): string[] {
  return columns.map((column) => (typeof column === 'string' ? column : column.name));
}

/** Text or bytes, whole or in chunks, to `--output` or stdout. Ctrl-C stops it between chunks. */
export function writeOutput(context: Destination, content: Content): Promise<void> {
  return deliver(context, content, { signal: context.io.signal });
}

export function writeRows(context: Output, columns: readonly OutputColumn[], rows: Rows): Promise<void> {
  const writer = createRowWriter(outputFormat(context), columns);
  return writeOutput(context, writer.write(rows) + writer.end());
}

/**
 * Writes rows as they come. If they stop short, on Ctrl-C or an error, what is out is whole and well
 * formed; with `--output` it is kept in a `.partial` file.
 */
export function streamRows(
  context: Output,
  columns: readonly OutputColumn[],
  batches: Iterable<Rows> | AsyncIterable<Rows>,
): Promise<void> {
  const writer = createRowWriter(outputFormat(context), columns);
  const { signal } = context.io;
  async function* text() {
    let started = false;
    try {
      for await (const rows of batches) {
        yield writer.write(rows);
        started = true;
        signal.throwIfAborted();
      }
    } catch (error) {
      if (started) yield writer.end();
      throw error;
    }
    yield writer.end();
  }
  return deliver(context, text(), { onPartial: (path) => context.note(`the rows so far are in ${path}`) });
}

/** One result: an object in JSON, one row in CSV, and a line for each field in a table. */
export function writeRecord(context: Output, fields: readonly OutputColumn[], values: readonly Cell[]) {
  const format = outputFormat(context);
  if (format === 'csv') return writeRows(context, fields, [values]);
  const names = namesOf(fields);
  if (format === 'json')
    return writeJson(context, Object.fromEntries(names.map((name, i) => [name, values[i] ?? null])));
  const width = Math.max(...names.map(({ length }) => length));
  const shown = (i: number) =>
    createRowWriter('table', [fields[i]])
      .write([[values[i]]])
      .split('\n')[1];
  return writeOutput(
    context,
    names.map((name, i) => `${`${name.padEnd(width)}  ${shown(i)}`.trimEnd()}\n`).join(''),
  );
}

/** For a result that is not flat. */
export function writeJson(context: Destination, value: unknown): Promise<void> {
  return writeOutput(context, `${JSON.stringify(value, undefined, 2)}\n`);
}

/** Undefined for standard output. */
export function outputPath({ output }: { output?: string }): string | undefined {
  return output === '-' || output === '/dev/stdout' ? undefined : output;
}

async function deliver({ flags, io }: Destination, content: Content, options: AtomicOptions): Promise<void> {
  const path = outputPath(flags);
  if (path !== undefined) {
    const bytes = GZIP.test(path) ? (await import('./gzip')).gzip(chunksOf(content)) : content;
    return writeFileAtomically(path, bytes, options);
  }
  for await (const chunk of chunksOf(content)) {
    options.signal?.throwIfAborted();
    await writeToStdout(io, chunk);
  }
}

function writeToStdout({ stdout, stderr }: Io, chunk: string | Uint8Array): Promise<void> {
  if (stdout.isTTY) clearProgress(stderr);
  return new Promise((resolve, reject) => {
    stdout.write(chunk, (error) => {
      // A turn of the event loop lets a pending Ctrl-C be seen.
      if (!error) setImmediate(resolve);
      else reject(errorCode(error) === 'EPIPE' ? error : fileError(error, 'write', 'standard output'));
    });
  });
}
