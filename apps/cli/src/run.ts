import { InputError, ScreenError } from '@screen/core';
import { inUsersNames } from '@screen/presentation';
import { version } from '../package.json';
import { COMMANDS } from './commands';
import type { Io } from './frame/command';
import { checkFiles } from './frame/files';
import { flagName } from './frame/flag';
import { errorCode } from './frame/messages';
import { asksForHelp, helpTopic, PROGRAM, parseArguments } from './frame/parse';
import { clearProgress } from './frame/progress';
import { didYouMean } from './frame/suggest';
import { widthOf, wrap } from './frame/terminal/text';

export const STATUS = { answered: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** Runs one command line, and returns its exit status. Only a bug makes it throw. */
export async function run(argv: string[], io: Io): Promise<number> {
  let status: number = STATUS.answered;
  const usersNames = new Map<string, string>();
  const note = (message: string) => {
    clearProgress(io);
    const line = message.replace(/\p{Cc}+/gu, ' ');
    const isLong = io.stderr.isTTY && line.length > (io.stderr.columns || Infinity);
    io.stderr.write(`${isLong ? wrap(line, widthOf(io.stderr) - 2).join('\n  ') : line}\n`);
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
      const { commandHelp } = await import('./help');
      io.stdout.write(commandHelp(request.name, command, io.stdout, helpTopic(request.rest)));
      return status;
    }
    const { essentials } = command;
    const context = {
      ...parseArguments(request.name, command, request.rest),
      io,
      essentials,
      note,
      warn,
      fail,
    };
    io.heartbeat?.describe(`${request.name} is working`);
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
  } finally {
    io.heartbeat?.stop();
  }
}

/** Finds the command that is asked for, or else answers `--help` or `--version`. */
async function chooseCommand([first, ...rest]: string[], { stdout }: Io) {
  if (first === 'help' && rest.length) {
    return { name: requireCommand(rest[0]), rest: ['--help', ...rest.slice(1)] };
  }
  if (first === undefined || ['help', '--help', '-h'].includes(first))
    stdout.write((await import('./help')).overview(stdout));
  else if (['--version', '-V'].includes(first)) stdout.write(`${version}\n`);
  else return { name: requireCommand(first), rest };
  return undefined;
}

function requireCommand(name: string): string {
  const names = Object.keys(COMMANDS);
  if (names.includes(name)) return name;
  const advice = didYouMean(name, names) ?? `the commands are ${names.join(', ')}`;
  throw new InputError(`unknown command ${JSON.stringify(name)}: ${advice}`);
}
