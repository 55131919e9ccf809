import { DamageError } from './damage';
import { gunzip } from './gunzip';

/** A file's content: a Node stream, a browser's `File`, byte chunks, or the text itself. */
export type Source = AsyncIterable<Uint8Array> | Iterable<Uint8Array> | Blob | Uint8Array | string;

type Chunks = AsyncGenerator<Uint8Array, void>;

/** Small enough that the strings made of one chunk die young. */
const CHUNK_BYTES = 65_536;

export function join(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** Whether the bytes at `offset` are the character codes of `signature`. */
export function startsWith(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The bytes of a source, unpacked if they are gzip. */
export async function openBytes(source: Source) {
  const raw = rereadable(inChunks(source));
  const gzip = startsWith(await raw.peek((seen) => seen.length >= 2), '\x1f\x8b');
  return { ...(gzip ? rereadable(inChunks(gunzip(raw.read()))) : raw), gzip };
}

/** Keeps the chunks that are looked at, so that the one full reading still starts at the first. */
function rereadable(chunks: Chunks) {
  const kept: Promise<Uint8Array | undefined>[] = [];
  // A source may use its buffer again.
  const next = () => chunks.next().then(({ value }) => (value ? new Uint8Array(value) : undefined));
  // Not awaited: a silent pipe would hold it up.
  const close = () => void chunks.return().catch(() => {});
  async function* look(): Chunks {
    for (let index = 0; ; index++) {
      kept[index] ??= next();
      // Damage is left for the full reading to meet, after what is whole.
      const chunk = await kept[index].catch((error) => {
        if (index === 0 || !(error instanceof DamageError)) throw error;
      });
      if (!chunk) return;
      yield chunk;
    }
  }
  async function peek(isEnough: (seen: Uint8Array) => boolean): Promise<Uint8Array> {
    let seen: Uint8Array = new Uint8Array();
    for await (const chunk of look()) {
      seen = join([seen, chunk]);
      if (isEnough(seen)) break;
    }
    return seen;
  }
  async function* read(): Chunks {
    try {
      for await (const chunk of kept.splice(0)) if (chunk) yield chunk;
      yield* chunks;
    } finally {
      close();
    }
  }
  return { look, peek, read, close };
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
