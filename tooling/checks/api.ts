// Compares the public API with its checked-in report. With --update, it rewrites the report.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS } from '../../apps/cli/src/commands';
import { flagName } from '../../apps/cli/src/frame/flag';
import { libraryApi } from './library-api';
import { conclude, ROOT } from './workspace';

const REPORT = 'tooling/public-api.md';

async function commandSection(name: string): Promise<string> {
  const command = (await COMMANDS[name].load()).default;
  const flags = Object.entries(command.flags).map(([key, { short, placeholder }]) =>
    [flagName(key), short && `-${short}`, placeholder].filter(Boolean).join(' '),
  );
  return section(`phase-screen ${name}`, 'text', [...Object.keys(command.arguments ?? {}), ...flags.sort()]);
}

function section(title: string, language: string, lines: string[]): string {
  return `## ${title}\n\n\`\`\`${language}\n${lines.join('\n')}\n\`\`\`\n`;
}

/** The lines of each section of one report that the same section of the other lacks. */
function linesOnlyIn(report: string, other: string): string[] {
  const titled = (text: string) =>
    text.split('\n## ').flatMap((part) => part.split('\n').map((line, _, [title]) => `${title}: ${line}`));
  const known = new Set(titled(other));
  return titled(report).filter((line) => !known.has(line));
}

const report = [
  '# Public API\n\nAll that the packages promise. `npm run api` writes this file, and CI fails when it is out of date.\n',
  ...libraryApi().map(([library, declarations]) => section(library, 'ts', declarations)),
  ...(await Promise.all(Object.keys(COMMANDS).map(commandSection))),
].join('\n');

if (process.argv.includes('--update')) writeFileSync(join(ROOT, REPORT), report);
const recorded = readFileSync(join(ROOT, REPORT), 'utf8').replaceAll('\r\n', '\n');
const faults = [
  ...linesOnlyIn(recorded, report).map((line) => `- ${line}`),
  ...linesOnlyIn(report, recorded).map((line) => `+ ${line}`),
  `The public API differs from ${REPORT}. If that is meant, run \`npm run api\` and add a changeset.`,
];
conclude(recorded === report ? [] : faults, `The public API is as ${REPORT} records it.`);
