import { InputError } from '@screen/structure';

/** Control characters, line separators, and the marks that reorder a terminal's text. */
export const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out the control characters of a user's text, so that it stays one inert line on a terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

/** A user's text as a message shows it. */
export function quote(text: string): string {
  return `"${printable(text.length > 40 ? `${text.slice(0, 40)}…` : text)}"`;
}

/** Returns `value` if it is one of a few allowed words, or is left out; otherwise throws an `InputError`. */
export function requireChoice<Choice extends string, Value extends string | undefined>(
  name: string,
  value: Value,
  choices: readonly Choice[],
): Choice | Extract<Value, undefined> {
  if (value === undefined || choices.includes(value as string as Choice)) {
    return value as Choice | Extract<Value, undefined>;
  }
  const allowed = `it must be one of ${choices.join(', ')}`;
  throw new InputError(`${name} = ${quote(String(value))} is not allowed: ${allowed}`, name);
}
