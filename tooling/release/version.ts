// `changeset version`, and what it leaves out: the root's version, the citation, and one changelog of the whole product.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, readManifest } from '../checks/workspace';

const TITLE = '# Changelog\n\n';
/** A changeset whose name starts so says what users must do, and has a heading of its own. */
const UPGRADE = 'upgrade';

function rewrite(file: string, change: (text: string) => string): void {
  const path = join(ROOT, file);
  writeFileSync(path, change(existsSync(path) ? readFileSync(path, 'utf8') : ''));
}

function summary(file: string): string {
  return readFileSync(join(ROOT, '.changeset', file), 'utf8')
    .replace(/^---[\s\S]*?\n---/, '')
    .trim();
}

const changesets = readdirSync(join(ROOT, '.changeset'))
  .filter((file) => file.endsWith('.md'))
  .sort();
if (changesets.length === 0) {
  console.error('There is no changeset, and so nothing to release.');
  process.exit(1);
}
const news = changesets.filter((file) => !file.startsWith(UPGRADE)).map(summary);
const steps = changesets.filter((file) => file.startsWith(UPGRADE)).map(summary);

execFileSync('changeset', ['version'], { cwd: ROOT, stdio: 'inherit', shell: process.platform === 'win32' });

const { version } = readManifest(join(ROOT, 'apps/cli'));
const today = new Date().toISOString().slice(0, 10);
const entry = [`## ${version}`, ...news, ...(steps.length ? ['### Upgrading', ...steps] : [])].join('\n\n');
rewrite('CHANGELOG.md', (text) => `${`${TITLE}${entry}\n\n${text.replace(TITLE, '')}`.trimEnd()}\n`);
rewrite('package.json', (text) => text.replace(/"version": ".*"/, `"version": "${version}"`));
rewrite('CITATION.cff', (text) =>
  text.replace(/^version: .*\n(date-released: .*\n)?/m, `version: ${version}\ndate-released: ${today}\n`),
);
console.log(`The version is ${version}. Read CHANGELOG.md, commit, and run \`npm run release\`.`);
