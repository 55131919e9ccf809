import type { Readable, Writable } from 'node:stream';
import type { FlagSet, FlagValues } from './flag';
import type { Range } from './ranges';
import type { Heartbeat } from './terminal/heartbeat';

/** What a command has of its process. Tests give it their own. */
export interface Io {
  readonly stdin: Readable & { isTTY?: boolean; fd?: number };
  readonly stdout: Writable & { isTTY?: boolean; columns?: number; fd?: number };
  readonly stderr: Writable & { isTTY?: boolean; columns?: number };
  /**
   * Aborts on Ctrl-C. Until a command reads this, Ctrl-C ends the process at once; from then on it
   * is seen only when the command awaits, so read it late and await often.
   */
  readonly signal: AbortSignal;
  /** The cores that a large job may use. */
  readonly cores: number;
  /** Present if stderr is a terminal. */
  readonly heartbeat?: Heartbeat;
}

export interface Context<Values = unknown> {
  readonly flags: Values;
  /** The positional arguments. */
  readonly args: string[];
  readonly io: Io;
  /** For a command that `takesRanges`, in the order in which they were typed. `flags` has the first value of each. */
  readonly ranges?: readonly Range[];
  /** Those of the {@link Command}. */
  readonly essentials?: readonly string[];
  /** One line of information on stderr. */
  note(message: string): void;
  /** One line on stderr, marked as a warning. */
  warn(message: string): void;
  /** A warning that also makes the exit status 1: a row or a tolerance failed. */
  fail(message: string): void;
}

/** A command. It throws an `InputError` for bad input, which becomes one line and exit status 2. */
export interface Command<Flags extends FlagSet = FlagSet> {
  /** What `--help` says at its top. */
  description: string;
  /**
   * Positional arguments and their help: `<file>` is required, `[file]` optional, `<file...>` many.
   * Any that names a file is an input, which no output may overwrite.
   */
  arguments?: Record<string, string>;
  flags: Flags;
  /** Whether any flag may be given a range of values. */
  takesRanges?: boolean;
  /** The columns that a terminal keeps if it has no room for all, most wanted first. */
  essentials?: readonly string[];
  /** The files that it writes and that no flag names. */
  writes?(args: string[]): string[];
  /** What each example does, and what follows `phase-screen <command>` in it. */
  examples: [purpose: string, args: string][];
  run(context: Context<FlagValues<Flags>>): Promise<void>;
}

export function defineCommand<Flags extends FlagSet>(command: Command<Flags>): Command<Flags> {
  return command;
}
