import { type Cell, createRowWriter, type Format, type OutputColumn, type RowWriter } from '@screen/formats';
import { type AtomicOptions, type Content, chunksOf, writeFileAtomically } from './atomic-file';
import type { Context, Io } from './command';
import { formatOfName, GZIP } from './endings';
import { choiceFlag, FILE, group, switchFlag, textFlag } from './flag';
import { errorCode, fileError } from './messages';
import { clearProgress } from './progress';
import type { Column } from './terminal/fields';
import { terminalRecord, terminalTable } from './terminal/table';
import { widthOf } from './terminal/text';

export const outputFlags = group('Output', {
  format: choiceFlag(
    ['table', 'csv', 'json'],
    'every field; csv and json keep every digit (default: a summary on a terminal, json for a .json file, else csv)',
  ),
  output: {
    ...textFlag(
      FILE,
      'write here, not to stdout; it is replaced only by a whole result, and .gz compresses it',
    ),
    writes: true,
    short: 'o',
  },
  all: switchFlag('on a terminal, show every field and row, as a pipe or a file always gets'),
});

type Rows = readonly (readonly Cell[])[];
type Destination = Context<{ output?: string }>;
export type Output = Context<{ output?: string; format?: Format; all?: boolean; plot?: string }>;

/** So few rows are shown whole on a terminal, turned sideways if need be. */
const FEW_ROWS = 2;
/** Of the rows behind a figure, a terminal shows only so many. */
const ROWS_BESIDE_PLOT = 20;
/** A terminal's first rows wait for more, so that one layout suits them all: for so many, or so long. */
const FIRST_PAGE = { rows: 200, milliseconds: 2000 };

export function outputFormat({ flags, io }: Output): Format {
  if (flags.format) return flags.format;
  const path = outputPath(flags);
  if (path === undefined) return io.stdout.isTTY ? 'table' : 'csv';
  return formatOfName(path) === 'json' ? 'json' : 'csv';
}

/** Whether a person will read the result on a terminal, and has asked for no format. */
export function isForReading({ flags, io }: Output): boolean {
  return Boolean(io.stdout.isTTY) && !flags.format && outputPath(flags) === undefined;
}

/** What turns rows into the text that `context` asks for. */
export function rowWriter(context: Output, columns: readonly Column[]): RowWriter {
  if (!isForReading(context)) return createRowWriter(outputFormat(context), columns);
  const { flags, io, essentials } = context;
  const mostRows = flags.plot ? ROWS_BESIDE_PLOT : undefined;
  return terminalTable(columns, { width: widthOf(io.stdout), all: flags.all, essentials, mostRows });
}

export function namesOf(columns: readonly OutputColumn[]): string[] {
  return columns.map((column) => (typeof column === 'string' ? column : column.name));
}

/** Text or bytes, whole or in chunks, to `--output` or stdout. Ctrl-C stops it between chunks. */
export function writeOutput(context: Destination, content: Content): Promise<void> {
  return deliver(context, content, { signal: context.io.signal });
}

export function writeRows(context: Output, columns: readonly Column[], rows: Rows): Promise<void> {
  const all = context.flags.all || rows.length <= FEW_ROWS;
  const writer = rowWriter({ ...context, flags: { ...context.flags, all } }, columns);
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
  const writer = rowWriter(context, columns);
  const { signal } = context.io;
  async function* text() {
    let started = false;
    try {
      for await (const rows of isForReading(context) ? withFirstPage(batches, signal) : batches) {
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

/** The same rows, with the first batches joined into one. */
async function* withFirstPage(batches: Iterable<Rows> | AsyncIterable<Rows>, signal: AbortSignal) {
  const deadline = performance.now() + FIRST_PAGE.milliseconds;
  let page: Rows | undefined = [];
  try {
    for await (const rows of batches) {
      const ready: Rows = page?.concat(rows) ?? rows;
      const waits: boolean =
        page !== undefined && ready.length < FIRST_PAGE.rows && performance.now() < deadline;
      page = waits && !signal.aborted ? ready : undefined;
      if (!page) yield ready;
    }
  } finally {
    if (page?.length) yield page;
  }
}

/** One result: an object in JSON, one row in CSV, and a line for each field in a table. */
export function writeRecord(context: Output, fields: readonly OutputColumn[], values: readonly Cell[]) {
  if (isForReading(context))
    return writeOutput(context, terminalRecord(fields, values, widthOf(context.io.stdout)));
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

function writeToStdout(io: Io, chunk: string | Uint8Array): Promise<void> {
  const { stdout, heartbeat } = io;
  // What goes into a pipe may reach the same terminal.
  if (stdout.isTTY) clearProgress(io);
  else heartbeat?.interrupt();
  return new Promise((resolve, reject) => {
    stdout.write(chunk, (error) => {
      // A turn of the event loop lets a pending Ctrl-C be seen.
      if (!error) setImmediate(resolve);
      else reject(errorCode(error) === 'EPIPE' ? error : fileError(error, 'write', 'standard output'));
    });
  });
}
