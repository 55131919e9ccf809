import { InputError } from '@screen/core';
import { MAX_WHOLE_BYTES, megabytes } from '../limits';
import { printable } from '../text';
import { DamageError } from './damage';

/** Adds up what the parts of a container say that they hold. Call it before making room for each. */
export function sizeGuard(limit = MAX_WHOLE_BYTES): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (bytes >= 0 && total <= limit) return;
    throw new InputError(
      `the file claims to unpack to ${megabytes(total)} or more: the limit is ${megabytes(limit)}`,
    );
  };
}

/** What a library or a `DataView` throws at a bad file, as one plain message. */
export function asDamage(error: unknown, format: string): InputError {
  if (error instanceof InputError) return error;
  const cause =
    error instanceof Error && error.name === 'Error' ? /^[ -~]{1,80}$/.exec(error.message)?.[0] : undefined;
  return new DamageError(
    `the ${format} file is damaged or cut short${cause ? ` (${printable(cause)})` : ''}`,
  );
}
