import { InputError, ScreenError } from '@screen/core';
import { requireChoice } from '@screen/formats/internal';
import { inUsersNames } from '@screen/presentation';
import { version } from '../package.json';
import { COMMANDS } from './commands';
import type { Io } from './frame/command';
import { checkFiles } from './frame/files';
import { flagName } from './frame/flag';
import { errorCode } from './frame/messages';
import { asksForHelp, PROGRAM, parseArguments } from './frame/parse';
import { clearProgress } from './frame/progress';

export const STATUS = { answered: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** Runs one command line, and returns its exit status. Only a bug makes it throw. */
export async function run(argv: string[], io: Io): Promise<number> {
  let status: number = STATUS.answered;
  const usersNames = new Map<string, string>();
  const note = (message: string) => {
    clearProgress(io.stderr);
    io.stderr.write(`${message.replace(/\p{Cc}+/gu, ' ')}\n`);
  };
  const warn = (message: string) => note(`warning: ${inUsersNames({ message }, usersNames)}`);
  const fail = (message: string) => {
    warn(message);
    status = STATUS.failed;
  };
  try {
    const request = await chooseCommand(argv, io);
    if (!request) return status;
    const command = (await COMMANDS[request.name].load()).default;
    for (const [key, { parameter }] of Object.entries(command.flags)) {
      usersNames.set(parameter ?? key, flagName(key));
    }
    if (asksForHelp(request.rest)) {
      io.stdout.write((await import('./help')).commandHelp(request.name, command, io.stdout.columns));
      return status;
    }
    const context = { ...parseArguments(request.name, command, request.rest), io, note, warn, fail };
    await checkFiles(command, context);
    await command.run(context);
    return status;
  } catch (error) {
    // The reader has all that it wants, as with `| head`.
    if (errorCode(error) === 'EPIPE') return status;
    if (error instanceof Error && error.name === 'AbortError') return STATUS.interrupted;
    if (!(error instanceof ScreenError)) throw error;
    note(`${PROGRAM}: ${inUsersNames(error, usersNames)}`);
    return error instanceof InputError ? STATUS.badInput : STATUS.failed;
  }
}

/** Finds the command that is asked for, or else answers `--help` or `--version`. */
async function chooseCommand([first, ...rest]: string[], { stdout }: Io) {
  const names = Object.keys(COMMANDS);
  if (first === 'help' && rest.length) {
    return { name: requireChoice('command', rest[0], names), rest: ['--help'] };
  }
  if (first === undefined || ['help', '--help', '-h'].includes(first))
    stdout.write((await import('./help')).overview());
  else if (['--version', '-V'].includes(first)) stdout.write(`${version}\n`);
  else return { name: requireChoice('command', first, names), rest };
  return undefined;
}
