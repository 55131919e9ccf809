import { once } from 'node:events';
import { createGzip } from 'node:zlib';
import type { Chunk } from './atomic-file';

/** Compresses chunks as they come. If they stop short, those so far are closed as a valid gzip stream. */
export async function* gzip(chunks: Iterable<Chunk> | AsyncIterable<Chunk>): AsyncGenerator<Uint8Array> {
  const packed: Buffer[] = [];
  const packer = createGzip().on('data', (bytes) => packed.push(bytes));
  const take = () => Buffer.concat(packed.splice(0));
  const finish = () => once(packer.end(), 'end').then(take);
  try {
    for await (const chunk of chunks) {
      await new Promise((resolve) => packer.write(chunk, resolve));
      yield take();
    }
  } catch (error) {
    if (packer.bytesWritten > 0) yield await finish();
    throw error;
  }
  yield await finish();
}
