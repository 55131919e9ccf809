import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';

export interface Random {
  /** A whole number from 0 up to, and not including, `count`. */
  below(count: number): number;
  pick<T>(items: readonly T[]): T;
}

/** Makes a case. Its `run` throws an InputError to refuse the input, and anything else to fail. */
export type Target = (random: Random) => { input: unknown; run(): Promise<void> | void };

export function assertPrintable(text: string): void {
  assert.doesNotMatch(text, /(?!\n)\p{Cc}/u);
}

/** Numbers drawn from a hash of the seed and the case, so that any case can be made on its own. */
export function createRandom(seed: number, caseNumber: number): Random {
  let pool = Buffer.from(`${seed}/${caseNumber}`);
  let used = Infinity;
  const below = (count: number) => {
    if (used >= pool.length) [pool, used] = [createHash('sha512').update(pool).digest(), 0];
    used += 4;
    return pool.readUInt32LE(used - 4) % count;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const TOKENS = [
  ...',;\t| "\'\n\r#%:.+-eEdD()[]{}/\\=09T\0\u001b\u009b\u00a0\u2028\ufeff\ud800−μ°１🌍',
  ...['..', '""', '\r\n', '1,', '1e999', '1e308', '-1e308', '5e-324', '-0', '99999999999999999999', 'NaN'],
  ...[
    'Infinity',
    '-999',
    'log',
    'dB',
    'km',
    'time',
    'sep=',
    '__proto__',
    'constructor',
    '2024-02-30',
    '24:00',
  ],
];

/** A few random edits. Now and then one is a very long run, which shows up quadratic time. */
export function mutate(original: string, { below, pick }: Random): string {
  let text = original;
  for (let edits = below(5); edits > 0; edits--) {
    const at = below(text.length + 1);
    const piece = text.slice(at, at + 1 + below(40));
    const inserted = pick([
      () => '',
      () => piece,
      () => pick(TOKENS),
      () => pick(TOKENS),
      () => pick([piece, pick(TOKENS)]).repeat(below(20) === 0 ? below(60_000) : below(50)),
    ])();
    text = text.slice(0, at) + inserted + text.slice(at + pick([0, 0, 1, piece.length]));
  }
  return text;
}

const EXTREMES = [0, 1, 0x7f, 0x80, 0xff, 0xffff, 0x7fffffff, 0xffffffff];

/** A few bytes changed, sizes and counts made extreme, and sometimes a piece or the end lost. */
export function mutateBytes(original: Uint8Array, { below, pick }: Random): Uint8Array {
  const bytes = Buffer.from(original);
  for (let edits = below(5); edits > 0; edits--) {
    const at = below(bytes.length - 4);
    if (below(3) === 0) bytes.writeUInt32LE(pick(EXTREMES), at - (at % pick([1, 4])));
    else bytes[at] = pick([below(256), bytes[at] + 1, bytes[at] - 1]);
  }
  if (below(8) > 0) return bytes;
  const cut = below(bytes.length);
  return Buffer.concat([bytes.subarray(0, cut), bytes.subarray(pick([cut + below(16), bytes.length]))]);
}

/** The text in some encoding, perhaps packed, perhaps damaged, in chunks of some size. */
export function toChunks(text: string, { below, pick }: Random): Uint8Array[] {
  const encoding = pick(['utf8', 'utf8', 'utf8', 'latin1', 'utf16le'] as const);
  let bytes: Uint8Array = Buffer.from(text, encoding);
  if (below(10) === 0) bytes = gzipSync(bytes);
  if (below(10) === 0) bytes[below(bytes.length + 1)] = below(256);
  if (below(10) === 0) bytes = bytes.subarray(0, below(bytes.length + 1));
  const size = Math.ceil(bytes.length / pick([1, 3, 50])) || 1;
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
}
