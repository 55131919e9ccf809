import { InputError } from '@screen/core';
import { requireChoice } from '@screen/formats/internal';
import { group, parsedFlag, repeatable } from '../frame/flag';
import { threadFlags } from '../frame/pool';
import { EXTRA_QUANTITIES, type Extra, type Request } from './job';

/** Rows `index`, `index + count`, and so on, counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

const EXTRAS = [...Object.keys(EXTRA_QUANTITIES), 'regime'] as Extra[];

export const extraFlags = group('Output', {
  with: repeatable(
    parsedFlag('NAMES', `add columns: ${EXTRAS.join(', ')}`, (text, name) =>
      text.split(',').map((extra) => requireChoice(name, extra.trim().replaceAll('-', '_'), EXTRAS)),
    ),
  ),
});

export const jobFlags = group('Large jobs', {
  ...threadFlags,
  shard: parsedFlag('I/N', 'do only rows I, I + N, I + 2N and so on, for I from 1 to N', readShard),
});

function readShard(text: string, name: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(
    `${name} = ${JSON.stringify(text)} is not allowed: it must be I/N with 1 ≤ I ≤ N, as in 2/8`,
  );
}

/** What to compute for each row: the spectrum if there are wavenumbers, else S4, and the extras. */
export function askedFor(
  flags: { scan: boolean; with: Extra[][] },
  hasWavenumbers: boolean,
): Pick<Request, 'quantity' | 'extras'> {
  if (flags.scan && !hasWavenumbers) throw new InputError('--scan needs wavenumbers, and there is no mu');
  const quantity = flags.scan ? 'scan-spectrum' : hasWavenumbers ? 'spectrum' : 's4';
  return { quantity, extras: [...new Set(flags.with.flat())].filter((extra) => extra !== quantity) };
}
