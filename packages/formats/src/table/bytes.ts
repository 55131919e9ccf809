import { gunzip } from './gunzip';

/** A file's content: a Node stream, a browser's `File`, byte chunks, or the text itself. */
export type Source = AsyncIterable<Uint8Array> | Iterable<Uint8Array> | Blob | Uint8Array | string;

type Chunks = AsyncGenerator<Uint8Array, void>;

/** Small enough that the strings made of one chunk die young. */
const CHUNK_BYTES = 65_536;

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** The bytes of a source, unpacked if they are gzip, and the first few of them. */
export async function openBytes(
  source: Source,
): Promise<{ head: Uint8Array; chunks: Chunks; gzip: boolean }> {
  const raw = await peek(inChunks(source));
  const gzip = startsWith(raw.head, [0x1f, 0x8b]);
  return { ...(gzip ? await peek(inChunks(gunzip(raw.chunks))) : raw), gzip };
}

async function* inChunks(source: Source): Chunks {
  for await (const part of partsOf(source)) {
    for (let at = 0; at < part.length; at += CHUNK_BYTES) yield part.subarray(at, at + CHUNK_BYTES);
  }
}

function partsOf(source: Source): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
  if (typeof source === 'string') return [new TextEncoder().encode(source)];
  if (source instanceof Uint8Array) return [source];
  return 'stream' in source ? drain(source.stream()) : source;
}

/** Safari cannot iterate over a stream. */
async function* drain(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function peek(rest: Chunks): Promise<{ head: Uint8Array; chunks: Chunks }> {
  let head: Uint8Array = new Uint8Array();
  while (head.length < 8) {
    const next = await rest.next();
    if (next.done) break;
    head = concat(head, next.value.slice());
  }
  async function* all(): Chunks {
    try {
      yield head;
      yield* rest;
    } finally {
      await rest.return();
    }
  }
  return { head, chunks: all() };
}
