import { InputError } from '@screen/core';
import { description } from '../package.json';
import { COMMANDS } from './commands';
import type { Command } from './frame/command';
import { flagName } from './frame/flag';
import { PROGRAM } from './frame/parse';
import { asText, GAP, hang, longest, widthOf, wrap } from './frame/terminal/text';

type Screen = { isTTY?: boolean; columns?: number };
type Entry = readonly [term: string, help: string];

const WIDEST_HELP = 110;
/** A longer term has its help on the next line. */
const LONGEST_TERM = 26;
/** With more flags than this, a terminal gets the first examples, the help of their flags and the names of the rest. */
const MANY_FLAGS = 40;
const FIRST_EXAMPLES = 4;

const helpWidth = (screen: Screen) => Math.min(WIDEST_HELP, screen.isTTY ? widthOf(screen) : Infinity);

/** What `phase-screen --help` prints. */
export function overview(screen: Screen): string {
  const width = helpWidth(screen);
  const commands = Object.entries(COMMANDS).map(([name, { summary }]): Entry => [name, summary]);
  const options: Entry[] = [
    ['-h, --help', 'show this help; after a command, its flags and examples'],
    ['-V, --version', 'show the version'],
  ];
  const examples = [
    's4 --U 2 --p 3',
    'link --frequency L1,L5 --ckl 1e35 --index1d 3 --elevation 45 --drift 100m/s',
    'spectrum --U 2 --p1 2.45 --p2 3.7 --mu0 0.55 --plot spectrum.svg',
    'sweep --U 0.01..100:41:log --p 2,3,4 --output s4.csv',
    'batch screens.csv --with correlation_length',
  ];
  return paragraphs([
    [`Usage: ${PROGRAM} <command> [options]`],
    wrap(`${description}.`, width),
    ['Commands:', ...listed(commands, width)],
    ['Options:', ...listed(options, width)],
    ['Examples:', ...examples.map((args) => commandLine(args, screen))],
    wrap('Exit status: 0 answered; 1 some rows or tolerances failed; 2 bad input or usage.', width),
  ]);
}

/** What `phase-screen COMMAND --help [TOPIC]` prints. A topic is `all`, or a word to look for among the flags. */
export function commandHelp(name: string, command: Command, screen: Screen, topic?: string): string {
  const width = helpWidth(screen);
  const flags = Object.entries(command.flags).map(
    ([key, { short, placeholder, help, group = 'Options' }]) => {
      const long = flagName(key);
      const term = `${short ? `-${short}, ` : ''}${long}${placeholder ? ` <${placeholder}>` : ''}`;
      return { long, group, entry: [term, help] as Entry };
    },
  );
  const column = termWidth(flags.map(({ entry }) => entry));
  const sections = (some: typeof flags, isExplained: (long: string) => boolean = () => true) =>
    [...new Set(some.map(({ group }) => group))].map((heading) => {
      const own = some.filter(({ group }) => group === heading);
      const entries = own.filter(({ long }) => isExplained(long)).map(({ entry }) => entry);
      const others = own.map(({ long }) => long).filter((long) => !isExplained(long));
      const names =
        others.length > 0 ? [hang(entries.length > 0 ? '  also ' : '  ', others.join(' '), width)] : [];
      return [...wrap(`${heading}:`, width), ...listed(entries, width, column), ...names];
    });

  if (topic !== undefined && topic !== 'all') {
    const found = flags.filter(({ group, entry }) =>
      `${group} ${entry.join(' ')}`.toLowerCase().includes(topic.toLowerCase()),
    );
    if (found.length > 0) return paragraphs(sections(found));
    throw new InputError(`no flag of ${name} mentions ${JSON.stringify(topic)}: --help all lists them all`);
  }
  const isBrief = screen.isTTY && topic === undefined && flags.length > MANY_FLAGS;
  const chosen = command.examples.slice(0, isBrief ? FIRST_EXAMPLES : undefined);
  const shown = new Set(chosen.flatMap(([, args]) => args.split(' ')));
  const positional = Object.entries(command.arguments ?? {});
  const examples = chosen.flatMap(([purpose, args], i) => [
    ...(i > 0 && !isBrief ? [''] : []),
    ...wrap(purpose, width - 4).map((line) => `  # ${line}`),
    commandLine(`${name} ${args}`, screen),
  ]);
  const more = `${PROGRAM} ${name} --help all gives every flag and example, and --help WORD the flags that mention a word.`;
  return paragraphs([
    [['Usage:', PROGRAM, name, '[options]', ...positional.map(([term]) => term)].join(' ')],
    wrap(command.description, width),
    positional.length > 0 ? ['Arguments:', ...listed(positional, width, column)] : [],
    ...sections(flags, (long) => !isBrief || shown.has(long)),
    ['Examples:', ...examples],
    isBrief ? wrap(more, width) : [],
  ]);
}

function paragraphs(all: readonly (readonly string[])[]): string {
  return all
    .filter((lines) => lines.length > 0)
    .map(asText)
    .join('\n');
}

function termWidth(entries: readonly Entry[]): number {
  return longest(entries.map(([term]) => term).filter(({ length }) => length <= LONGEST_TERM));
}

function listed(entries: readonly Entry[], width: number, column = termWidth(entries)): string[] {
  const indented = (term: string) => `  ${term.padEnd(column + GAP)}`;
  return entries.flatMap(([term, help]) =>
    term.length > column ? [`  ${term}`, hang(indented(''), help, width)] : hang(indented(term), help, width),
  );
}

/** On a terminal it is broken before a flag, with backslashes, so that it can still be pasted. */
function commandLine(args: string, screen: Screen): string {
  const [indent, backslash] = ['      ', ' \\'];
  const room = screen.isTTY ? widthOf(screen) - indent.length - backslash.length : Infinity;
  return `  ${wrap(`${PROGRAM} ${args}`.trimEnd().split(/ (?=--)/), room).join(`${backslash}\n${indent}`)}`;
}
