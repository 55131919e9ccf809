// For the sibling packages. Not a public API.

export { escapeCharacter, printable, quote, requireChoice, UNPRINTABLE } from './text';
