import { InputError } from '@screen/core';
import { parseFraction } from '@screen/formats/internal';

/** A number, a fraction, or `1/e`. */
export function readLevel(name: string, text: string): number {
  const level = parseFraction(text, (part) => (part === 'e' ? Math.E : Number(part))) ?? 0;
  if (level > 0 && level < 1) return level;
  throw new InputError(
    `${name} = ${JSON.stringify(text)} is not allowed: it must lie strictly between 0 and 1, as 1/2, 1/e or 0.1 do`,
    name,
  );
}
