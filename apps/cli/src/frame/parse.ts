import { parseArgs } from 'node:util';
import { InputError } from '@screen/core';
import type { Command } from './command';
import { flagName } from './flag';
import { type Range, readRange } from './ranges';
import { didYouMean } from './suggest';

export const PROGRAM = 'phase-screen';

const NEGATIVE_NUMBER = /^-\.?\d/;

export function asksForHelp(argv: string[]): boolean {
  return argv.includes('--help') || argv.includes('-h');
}

/** The word after `--help`, if that ends the line. */
export function helpTopic(argv: string[]): string | undefined {
  const [before, last] = argv.slice(-2);
  return asksForHelp([before]) ? last : undefined;
}

/** The values of a command's flags, and its positional arguments. */
export function parseArguments(name: string, command: Command, argv: string[]) {
  const flags = new Map(
    Object.entries(command.flags).map(([key, flag]) => [
      flagName(key).slice(2),
      { key, flag, texts: [] as string[] },
    ]),
  );
  const options = [...flags].map(([long, { flag }]) => [
    long,
    { type: flag.placeholder ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) },
  ]);
  // Not strict: that would refuse `--direction -30`, and its messages do not say what is allowed.
  const { tokens } = parseArgs({
    args: argv,
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });
  const positional = new Set<number>();
  const ranges = new Map<string, Range | undefined>();
  for (const token of tokens) {
    if (token.kind === 'positional' || NEGATIVE_NUMBER.test(argv[token.index])) positional.add(token.index);
    else if (token.kind === 'option') {
      const { rawName, value } = token;
      const known = flags.get(token.name);
      if (!known) {
        // `-frequency` comes as one token for each letter.
        const typed = argv[token.index].split('=')[0];
        const names = [...flags.keys(), 'help'].map((long) => `--${long}`);
        const advice = didYouMean(typed, names) ?? `${PROGRAM} ${name} --help lists the flags`;
        throw new InputError(`unknown flag ${JSON.stringify(typed)}: ${advice}`);
      }
      const { placeholder } = known.flag;
      if (placeholder && (value === undefined || (!token.inlineValue && value.startsWith('--')))) {
        throw new InputError(`${rawName} needs a value: ${rawName} ${placeholder}`);
      }
      if (!placeholder && value !== undefined)
        throw new InputError(`${rawName} takes no value, and has "${value}"`);
      known.texts.push(value ?? '');
      if (command.takesRanges && value)
        ranges.set(known.key, readRange(known.key, `--${token.name}`, known.flag, value));
    }
  }
  const args = [...positional].map((index) => argv[index]);
  checkArguments(name, command, args);
  for (const [long, { flag, texts }] of flags) {
    if (flag.needs && texts.length > 0 && !flags.get(flag.needs)?.texts.length)
      throw new InputError(`--${long} needs --${flag.needs}`);
  }
  const values = [...flags].map(([long, { key, flag, texts }]) => [
    key,
    ranges.get(key)?.settings[0] ?? flag.read(texts, `--${long}`),
  ]);
  return {
    flags: Object.fromEntries(values),
    args,
    ranges: [...ranges.values()].filter((range) => range !== undefined),
  };
}

function checkArguments(name: string, command: Command, args: string[]): void {
  const expected = Object.entries(command.arguments ?? {});
  const [syntax, help] = expected[args.length] ?? [];
  if (syntax?.startsWith('<')) throw new InputError(`${name} needs ${syntax}: ${help}`);
  if (args.length <= expected.length || expected.some(([each]) => each.includes('...'))) return;
  const usage = [PROGRAM, name, '[flags]', ...expected.map(([each]) => each)].join(' ');
  throw new InputError(`unexpected argument ${JSON.stringify(args[expected.length])}: the usage is ${usage}`);
}
