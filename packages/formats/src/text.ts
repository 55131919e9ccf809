import { quote } from '@screen/core/internal';

export { escapeCharacter, printable, quote, requireChoice, UNPRINTABLE } from '@screen/core/internal';

export function quoteAll(texts: readonly string[]): string {
  const shown = texts.slice(0, 12).map(quote).join(', ');
  return texts.length > 12 ? `${shown} and ${texts.length - 12} more` : shown;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
