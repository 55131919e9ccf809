import { InputError } from '@screen/core';
import { CommanderError, Option, Command as Parser } from 'commander';
import type { Command, Io } from './command';
import { type FlagSet, flagName } from './flag';

export const PROGRAM = 'phase-screen';

/** Reads a command's arguments. After it has shown the help that was asked for, it returns nothing. */
export function parseArguments(name: string, command: Command, argv: string[], io: Io) {
  const texts = new Map(Object.keys(command.flags).map((key) => [key, [] as string[]]));
  const parser = new Parser(`${PROGRAM} ${name}`)
    .description(command.description)
    .helpOption('-h, --help', 'show this help')
    .addHelpText('after', () => showExamples(name, command))
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      getOutHelpWidth: () => Math.min(io.stdout.columns || 100, 120),
      outputError() {},
    })
    .exitOverride();
  for (const [argument, help] of Object.entries(command.arguments ?? {})) parser.argument(argument, help);
  for (const [key, { short, placeholder, help, group }] of Object.entries(command.flags)) {
    const syntax = `${short ? `-${short}, ` : ''}${flagName(key)}${placeholder ? ` <${placeholder}>` : ''}`;
    const option = new Option(syntax, help).helpGroup(`${group ?? 'Options'}:`);
    parser.addOption(option).on(`option:${option.name()}`, (text = '') => texts.get(key)?.push(text));
  }
  try {
    parser.parse(argv, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    throw new InputError(describeMisuse(name, command.flags, error));
  }
  const values = [...texts].map(([key, given]) => [key, command.flags[key].read(given, flagName(key))]);
  return { flags: Object.fromEntries(values), args: parser.args };
}

function describeMisuse(name: string, flags: FlagSet, { code, message }: CommanderError): string {
  const line = message.replace(/^error: /, '').replaceAll('\n', ' ');
  if (code !== 'commander.unknownOption') return `${line} (see ${PROGRAM} ${name} --help)`;
  return `${line}; ${name} takes ${[...Object.keys(flags), 'help'].map(flagName).join(', ')}`;
}

function showExamples(name: string, { examples }: Command): string {
  const lines = examples.map(([purpose, args]) => `  # ${purpose}\n  ${PROGRAM} ${name} ${args}`.trimEnd());
  return `\nExamples:\n${lines.join('\n\n')}`;
}
