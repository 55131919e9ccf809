import { type NumberRange, requireNumber } from '@screen/core';
import { requireChoice } from '@screen/formats/internal';
import { columnName } from '@screen/presentation';
import { readNumber, readNumbers, readWithUnit } from './numbers';

export { columnName };

/** The placeholder of every flag that names a file. No output may overwrite another such file: see `files.ts`. */
export const FILE = 'FILE';

/** One command-line flag. Its name comes from its key in a {@link FlagSet}: `muOuter` is `--mu-outer`. */
export interface Flag<Value> {
  help: string;
  /** How `--help` shows its value. A switch has none. */
  placeholder?: string;
  /** A one-letter alias, without its dash. */
  short?: string;
  /** The heading that `--help` lists it under. */
  group?: string;
  /** What the libraries' errors call it, if not by its key. */
  parameter?: string;
  /** True if the command writes the {@link FILE} that it names. Otherwise that is an input. */
  writes?: boolean;
  /** True if its text is never a range of values for the command to take in turn. */
  isVerbatim?: boolean;
  /** Another flag, without its dashes, without which this one would do nothing. */
  needs?: string;
  /** Turns the text of each of its occurrences into its value. */
  read(texts: string[], name: string): Value;
}

export type FlagSet = Record<string, Flag<unknown>>;

export type FlagValues<Flags extends FlagSet> = { [Key in keyof Flags]: ReturnType<Flags[Key]['read']> };

export function flagName(key: string): string {
  return `--${columnName(key).replaceAll('_', '-')}`;
}

/** A flag whose text `parse` reads. If it is given twice, the last one counts. */
export function parsedFlag<Value>(
  placeholder: string,
  help: string,
  parse: (text: string, name: string) => Value,
): Flag<Value | undefined> {
  return {
    placeholder,
    help,
    read: (texts, name) => (texts.length ? parse(texts[texts.length - 1], name) : undefined),
  };
}

export function switchFlag(help: string): Flag<boolean> {
  return { help, read: (texts) => texts.length > 0 };
}

export function textFlag(placeholder: string, help: string) {
  return parsedFlag(placeholder, help, (text) => text);
}

export function numberFlag(placeholder: string, help: string, range?: NumberRange) {
  return parsedFlag(placeholder, help, (text, name) => readNumber(name, text, range));
}

/** In seconds, from `90`, `1.5min` or `200ms`. */
export function timeFlag(help: string, range?: NumberRange) {
  return parsedFlag('TIME', help, (text, name) => readWithUnit(name, text, 'time', range));
}

/** In hertz, from `50` or `2.6MHz`. */
export function rateFlag(help: string, range?: NumberRange) {
  return parsedFlag('HZ', help, (text, name) => readWithUnit(name, text, 'frequency', range));
}

/** Numbers and ranges, separated by commas: see {@link readNumbers}. */
export function numbersFlag(placeholder: string, help: string, range?: NumberRange) {
  const read = (text: string, name: string) =>
    readNumbers(name, text).map((value) => requireNumber(name, value, range));
  return { ...parsedFlag(placeholder, help, read), isVerbatim: true };
}

export function choiceFlag<const Choice extends string>(choices: readonly Choice[], help: string) {
  return parsedFlag(choices.join('|'), help, (text, name) => requireChoice(name, text, choices));
}

/** Lets a flag be given many times, and collects its values. */
export function repeatable<Value>(flag: Flag<Value | undefined>): Flag<Value[]> {
  return {
    ...flag,
    help: `${flag.help} (may be repeated)`,
    read: (texts, name) => texts.map((text) => flag.read([text], name) as Value),
  };
}

/** Lists flags under one heading of `--help`. */
export function group<Flags extends FlagSet>(heading: string, flags: Flags): Flags {
  const entries = Object.entries(flags).map(([key, flag]) => [key, { ...flag, group: heading }]);
  return Object.fromEntries(entries);
}
