import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { InputError } from '@screen/core';
import type { TableOptions } from '@screen/formats';
import { loadPlugins } from '../engine/plugins';
import type { Io } from './command';
import { fileError } from './messages';

/** The rows of a larger chunk live long enough for the garbage collector to copy them. */
const CHUNK_BYTES = 16_384;

/** The bytes of a file or of standard input, read once as they are asked for. */
export interface Input extends AsyncIterable<Uint8Array> {
  /** For messages. */
  readonly name: string;
  /** The share read so far, from 0 to 1, where the size is known. */
  readonly fraction: number | undefined;
  /** Gives up a read that is still waiting, which would keep the process alive. */
  close(): void;
}

export type ReadFlags = Omit<TableOptions, 'readers'> & { plugin?: string[] };

/** What every reading takes from the flags, with the readers of `--plugin`. */
export async function readOptions(flags: ReadFlags): Promise<TableOptions> {
  const { inputFormat, sheet, rename, column, delimiter, decimal, encoding, plugin = [] } = flags;
  const { readers } = await loadPlugins(plugin);
  return { inputFormat, sheet, rename, column, delimiter, decimal, encoding, readers };
}

/** Opens a file, or standard input for `-`. */
export async function openInput(path: string, io: Pick<Io, 'stdin'>): Promise<Input> {
  return path === '-' ? counted('standard input', io.stdin, 0) : openFile(path);
}

export async function openFile(path: string): Promise<Input> {
  try {
    const file = await open(path);
    const stats = await file.stat();
    if (!stats.isDirectory())
      return counted(path, file.createReadStream({ highWaterMark: CHUNK_BYTES }), stats.size);
    await file.close();
  } catch (error) {
    throw fileError(error, 'read', path);
  }
  throw new InputError(`cannot read ${JSON.stringify(path)}: it is a folder, not a file`);
}

function counted(name: string, stream: Readable, size: number): Input {
  let bytesRead = 0;
  return {
    name,
    close: () => stream.destroy(),
    get fraction() {
      return size > 0 ? Math.min(1, bytesRead / size) : undefined;
    },
    async *[Symbol.asyncIterator]() {
      try {
        for await (const chunk of stream) {
          bytesRead += chunk.length;
          yield chunk;
        }
      } catch (error) {
        throw fileError(error, 'read', name);
      }
    },
  };
}
