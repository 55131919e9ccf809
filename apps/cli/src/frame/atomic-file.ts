import { open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { errorCode, fileError } from './messages';

export type Chunk = string | Uint8Array;
export type Content = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

export interface AtomicOptions {
  signal?: AbortSignal;
  /** If given, what was written before a failure is kept beside the file, and its path is passed here. */
  onPartial?(path: string): void;
}

export function chunksOf(content: Content): Iterable<Chunk> | AsyncIterable<Chunk> {
  return typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
}

/** Replaces a file once all of its new content is on the disk. A failure leaves the old one as it was. */
export async function writeFileAtomically(path: string, content: Content, options: AtomicOptions = {}) {
  const existing = await stat(path).catch(() => undefined);
  try {
    // A device or a named pipe has to be written in place, and a folder fails here, before any work.
    if (existing && !existing.isFile()) await writeChunks(path, content, options.signal);
    else await replace(await realTarget(path), content, existing?.mode, options);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/** Where a path leads, through any links, whether or not a file is there yet. Its folder must exist. */
export async function realTarget(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || path === '' || path.endsWith('/')) throw error;
  }
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(folder, basename(path));
  // Not `join`, which would cancel a `..` against a folder that is itself a link.
  return realTarget(isAbsolute(link) ? link : folder + sep + link);
}

async function replace(path: string, content: Content, mode: number | undefined, options: AtomicOptions) {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await writeChunks(partial, content, options.signal, { mode, flush: true });
    await rename(partial, path);
  } catch (error) {
    const written = await stat(partial).catch(() => undefined);
    if (written?.size && options.onPartial) options.onPartial(partial);
    else if (written) await rm(partial);
    throw error;
  }
}

async function writeChunks(
  path: string,
  content: Content,
  signal: AbortSignal | undefined,
  { mode, flush }: { mode?: number; flush?: boolean } = {},
) {
  const file = await open(path, 'w', mode);
  try {
    for await (const chunk of chunksOf(content)) {
      signal?.throwIfAborted();
      await file.writeFile(chunk);
    }
    if (flush) await file.sync();
  } finally {
    await file.close();
  }
}
