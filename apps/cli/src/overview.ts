import { description } from '../package.json';
import { COMMANDS } from './commands';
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
