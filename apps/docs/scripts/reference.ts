// Writes api/: the main functions by task, then a list for each library, and a short page for each file with other exports.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { libraryFolders, readManifest } from '../../../tooling/checks/workspace';
import { type Entry, readEntries } from '../reference/entries';
import { exampleOf, printedBy } from '../reference/run-example';
import { anchor, code, FACADE, prose, section, summary, table } from '../reference/section';
import { TASKS } from '../reference/tasks';

const KINDS = { function: 'Functions', class: 'Classes', constant: 'Constants', type: 'Types' };

const entries = readEntries().sort((a, b) => a.name.localeCompare(b.name, 'en'));
const libraries = libraryFolders()
  .map((folder) => ({ library: basename(folder), ...readManifest(folder) }))
  .sort((a, b) => Number(b.library === FACADE) - Number(a.library === FACADE));
const tasks = TASKS.map((task) => ({ ...task, entries: task.exports.map((name) => find(name, task.from)) }));

function find(name: string, from = [FACADE]): Entry {
  const entry = entries.find(
    (each) => each.name === name && from.some((library) => each.exportedBy.includes(library)),
  );
  if (!entry) throw new Error(`reference/tasks.ts names ${name}, which is no export of ${from.join(' or ')}`);
  return entry;
}

function pageOf(entry: Entry): string {
  const task = tasks.find((each) => each.entries.includes(entry));
  return task
    ? `tasks/${task.page}`
    : `${entry.library}/${entry.file.replaceAll('/', '-').replace(/^index$/, 'main')}`;
}

/** From a page one folder below api/. */
const linkTo = (entry: Entry, top = '../') => `${top}${pageOf(entry)}#${anchor(entry)}`;

function list(listed: Entry[]): string {
  const rows = listed.map((entry) => [
    `[\`${entry.name}\`](${linkTo(entry, './')})`,
    prose(summary(entry.doc)),
  ]);
  return table(['name', 'what it is'], rows);
}

function write(page: string, ...parts: string[]): void {
  mkdirSync(dirname(`api/${page}`), { recursive: true });
  writeFileSync(`api/${page}.md`, `${parts.join('\n\n')}\n`);
}

rmSync('api', { recursive: true, force: true });

write(
  'index',
  '# API reference',
  `Most programs import only \`@screen/${FACADE}\`; [Getting started](../manual/getting-started#install) installs it. ` +
    'Lengths are in Fresnel scales unless a link gives them units. Bad input throws an `InputError`.',
  ...tasks.flatMap(({ title, entries }) => [`## ${title}`, list(entries)]),
  '## Every export',
  table(
    ['package', 'its job'],
    libraries.map(({ library, name, description }) => [`[\`${name}\`](./${library})`, description ?? '']),
  ),
);

for (const { page, title, about, entries } of tasks) {
  const parts = [`# ${title}`, about];
  for (const entry of entries) {
    const example = readFileSync(exampleOf(entry.name), 'utf8');
    parts.push(
      section(entry, linkTo),
      '**Example**',
      code(example),
      code(await printedBy(entry.name), 'text'),
    );
  }
  write(`tasks/${page}`, ...parts);
}

for (const { library, name, description } of libraries) {
  const parts = Object.entries(KINDS).flatMap(([kind, title]) => {
    const listed = entries.filter((entry) => entry.kind === kind && entry.exportedBy.includes(library));
    return listed.length ? [`## ${title}`, list(listed)] : [];
  });
  write(library, `# ${name}`, `${description}.`, ...parts);
}

for (const page of new Set(entries.map(pageOf))) {
  if (page.startsWith('tasks/')) continue;
  const here = entries.filter((entry) => pageOf(entry) === page);
  const [{ library, file }] = here;
  write(
    page,
    '---\nprev: false\nnext: false\n---',
    `# ${library}: ${file.replaceAll(/[/-]/g, ' ')}`,
    `Part of [\`@screen/${library}\`](../${library}).`,
    ...here.map((entry) => section(entry, linkTo)),
  );
}
