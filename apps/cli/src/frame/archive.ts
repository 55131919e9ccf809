// Many files in, one table out: what indices, invert and fit share.
import { InputError, ScreenError } from '@screen/core';
import { type Cell, type OutputColumn, printable } from '@screen/formats';
import { DamageError } from '@screen/formats/internal';
import type { Context } from './command';
import { group, textFlag } from './flag';
import { namesOf, type Output, streamRows } from './output';
import { startProgress } from './progress';
import { inShard, type Shard, shardFlag } from './shard';

/** `pieces` are what a file can be split into. */
export function archiveFlags(pieces: string) {
  return group('Archives', {
    where: textFlag('NAME=VALUE,...', 'keep only these rows, such as prn=G05'),
    shard: shardFlag(`do only files I, I + N and so on; with fewer than N files, only those ${pieces}`),
  });
}

/** One of the files. Among many, its warnings carry its name, and a note is given only once. */
export interface ArchiveFile<Flags> extends Context<Flags> {
  readonly path: string;
  /** Call it once for each piece of the file: whether that piece falls to this shard. */
  isMine(): boolean;
}

/** The rows that are ready, if any, and the share of the file that is read. */
export interface Batch {
  readonly columns: readonly OutputColumn[];
  readonly rows: readonly (readonly Cell[])[];
  readonly fraction?: number;
}

type ArchiveContext<Flags> = Context<Flags & { shard?: Shard }> & Output;
type Read<Flags> = (file: ArchiveFile<Flags>) => AsyncIterable<Batch>;

/**
 * Writes the rows of every file under the columns of the first, after a column `file` if there are many. A damaged
 * file gives what was whole, and a bad one stops no other: either makes the exit status 1.
 */
export async function writeArchive<Flags>(context: ArchiveContext<Flags>, read: Read<Flags>): Promise<void> {
  const batches = allBatches(context, read);
  try {
    // Nothing is written before there is a row, so that a file that is refused leaves no output.
    let first: Batch | undefined;
    while (!first?.rows.length) {
      const next = await batches.next();
      if (next.done) break;
      first = next.value;
    }
    if (!first) throw new InputError('none of the files could be read');
    const { columns, rows } = first;
    const align = aligner(context, namesOf(columns));
    async function* aligned() {
      yield rows;
      for await (const batch of batches) if (batch.rows.length > 0) yield align(batch);
    }
    await streamRows(context, columns, aligned());
  } finally {
    await batches.return();
  }
}

async function* allBatches<Flags>(
  context: ArchiveContext<Flags>,
  read: Read<Flags>,
): AsyncGenerator<Batch, void> {
  const { args, flags, io } = context;
  const isMany = args.length > 1;
  const byFile = args.length >= (flags.shard?.count ?? 1);
  const paths = args.filter(inShard(byFile ? flags.shard : undefined));
  const isMine = inShard(byFile ? undefined : flags.shard);
  const noted = new Set<string>();
  const note = (message: string) => noted.has(message) || (noted.add(message) && context.note(message));
  const progress = startProgress(io, 'rows');
  let count = 0;
  try {
    for (const [done, path] of paths.entries()) {
      const name = isMany ? `${printable(JSON.stringify(path))}: ` : '';
      const warn = (message: string) => context.warn(name + message);
      const fail = (message: string) => context.fail(name + message);
      const before = count;
      try {
        for await (const batch of read({ ...context, path, isMine, note, warn, fail })) {
          io.signal.throwIfAborted();
          count += batch.rows.length;
          progress.update(count, (done + (batch.fraction ?? 0)) / paths.length);
          yield isMany ? withFile(path, batch) : batch;
        }
      } catch (error) {
        const isOwn = isMany ? error instanceof ScreenError : error instanceof DamageError && count > before;
        if (!isOwn) throw error;
        fail((error as Error).message + (count > before ? ': the rows before that are kept' : ''));
      }
    }
  } finally {
    progress.clear();
  }
}

function withFile(path: string, { columns, rows }: Batch): Batch {
  const renamed = columns.map((column) => (column === 'file' ? 'file_input' : column));
  return { columns: ['file', ...renamed], rows: rows.map((row) => [path, ...row]) };
}

/** Puts the cells of a batch under the columns of the same names. */
function aligner({ warn }: Context, names: string[]): (batch: Batch) => Batch['rows'] {
  const dropped = new Set<string>();
  return ({ columns, rows }) => {
    const own = namesOf(columns);
    if (own.length === names.length && own.every((name, i) => name === names[i])) return rows;
    const lost = own.filter((name) => !names.includes(name) && !dropped.has(name));
    for (const name of lost) dropped.add(name);
    if (lost.length > 0) {
      const [file, list] = [JSON.stringify(rows[0][0]), lost.join(', ')];
      warn(
        `${file}: columns that the first file lacks are left out (${list}); to keep them, name this file first`,
      );
    }
    const places = names.map((name) => own.indexOf(name));
    return rows.map((row) => places.map((place) => row[place]));
  };
}
