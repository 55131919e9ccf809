import { InputError } from '@screen/core';
import { parsedFlag } from './flag';

/** Pieces `index`, `index + count`, and so on, counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

export function shardFlag(help: string) {
  return parsedFlag('I/N', help, (text, name): Shard => {
    const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
    if (index >= 1 && index <= count) return { index, count };
    throw new InputError(
      `${name} = ${JSON.stringify(text)} is not allowed: it must be I/N with 1 ≤ I ≤ N, as in 2/8`,
    );
  });
}

/** A filter for pieces that come in turn. */
export function inShard({ index, count }: Shard = { index: 1, count: 1 }): () => boolean {
  let seen = 0;
  return () => seen++ % count === index - 1;
}
