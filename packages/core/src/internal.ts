// For the sibling packages. Not a public API.

export { spellingCheck } from '@screen/structure/internal';
export { LEVEL, QUANTITIES } from './quantity';
export { demandsOf, isBare, listed, offers, PROPERTIES, strictSolver, supports } from './support';
export { escapeCharacter, printable, quote, requireChoice, UNPRINTABLE } from './text';
