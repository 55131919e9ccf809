import { Option, Command as Usage } from 'commander';
import { description } from '../package.json';
import { COMMANDS } from './commands';
import type { Command } from './frame/command';
import { flagName } from './frame/flag';
import { PROGRAM } from './frame/parse';

/** What `phase-screen --help` prints. */
export function overview(): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(13)}${summary}`);
  return `Usage: ${PROGRAM} <command> [options]

${description}.

Commands:
${commands.join('\n')}

Options:
  -h, --help     show this help; after a command, its flags and examples
  -V, --version  show the version

Examples:
  ${PROGRAM} s4 --U 2 --p 3
  ${PROGRAM} spectrum --U 2 --p1 2.45 --p2 3.7 --mu0 0.55 --plot spectrum.svg
  ${PROGRAM} sweep --U 0.01..100:41:log --p 2,3,4 --output s4.csv
  ${PROGRAM} batch screens.csv --with correlation_length

Exit status: 0 answered; 1 some rows or tolerances failed; 2 bad input or usage.
`;
}

/** What `phase-screen COMMAND --help` prints. Commander only lays it out: loading it would slow every call. */
export function commandHelp(name: string, command: Command, columns = 100): string {
  const usage = new Usage(`${PROGRAM} ${name}`)
    .description(command.description)
    .helpOption('-h, --help', 'show this help')
    .configureHelp({ helpWidth: Math.min(columns, 120) });
  for (const [argument, help] of Object.entries(command.arguments ?? {})) usage.argument(argument, help);
  for (const [key, { short, placeholder, help, group }] of Object.entries(command.flags)) {
    const syntax = `${short ? `-${short}, ` : ''}${flagName(key)}${placeholder ? ` <${placeholder}>` : ''}`;
    usage.addOption(new Option(syntax, help).helpGroup(`${group ?? 'Options'}:`));
  }
  const examples = command.examples.map(([purpose, args]) =>
    `  # ${purpose}\n  ${PROGRAM} ${name} ${args}`.trimEnd(),
  );
  return `${usage.helpInformation()}\nExamples:\n${examples.join('\n\n')}\n`;
}
