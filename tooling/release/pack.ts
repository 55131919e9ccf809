// Writes the files of a release, from a workspace that is built. `npm run release` does both.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { libraryDependencies, libraryFolders, type Manifest, ROOT, readManifest } from '../checks/workspace';
import './join';

const LIBRARY = '@screen/scintillation';
const STAGE = join(ROOT, 'tooling/dist/release');
const OUTPUT = join(STAGE, 'release');
const ABOUT = ['LICENSE', 'CITATION.cff', 'CHANGELOG.md'].filter((file) => existsSync(join(ROOT, file)));

const root = readManifest(ROOT);

/** A folder to pack: a package's README and manifest, with these changes and without what only the workspace needs. */
function stage(source: string, changes: Record<string, unknown>): string {
  const folder = join(STAGE, basename(source));
  const workspaceOnly = {
    scripts: undefined,
    devDependencies: undefined,
    imports: undefined,
    files: undefined,
  };
  const manifest = { ...readManifest(source), ...workspaceOnly, ...changes };
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  cpSync(join(source, 'README.md'), join(folder, 'README.md'));
  cpSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  return folder;
}

function stageCode(source: string, dist: string, changes: Partial<Manifest> = {}): string {
  const folder = stage(source, changes);
  cpSync(dist, join(folder, 'dist'), { recursive: true });
  for (const file of ABOUT) cpSync(join(ROOT, file), join(folder, file));
  return folder;
}

/** Gives a part of the library its own name again: `@screen/formats` for `@screen/scintillation/formats`. */
function stageName(source: string): string {
  const folder = stage(source, {
    dependencies: undefined,
    // Optional, so that npm does not go to a registry for a package of that name.
    peerDependencies: { [LIBRARY]: root.version },
    peerDependenciesMeta: { [LIBRARY]: { optional: true } },
  });
  mkdirSync(join(folder, 'dist'));
  for (const path of Object.keys(readManifest(source).exports ?? {})) {
    const text = `export * from '${LIBRARY}/${basename(source)}${path.slice(1)}';\n`;
    const entry = path === '.' ? 'index' : path;
    for (const ending of ['js', 'd.ts']) writeFileSync(join(folder, 'dist', `${entry}.${ending}`), text);
  }
  return folder;
}

function filesIn(folder: string): [name: string, bytes: Buffer][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort()
    .map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))]);
}

rmSync(STAGE, { recursive: true, force: true });
mkdirSync(OUTPUT, { recursive: true });

const facade = join(ROOT, 'packages/scintillation');
const program = join(ROOT, 'apps/cli');
const whole = { exports: root.exports, dependencies: libraryDependencies() };
const folders = [
  stageCode(program, join(program, 'dist')),
  stageCode(facade, join(ROOT, 'dist'), whole),
  ...libraryFolders().flatMap((folder) => (folder === facade ? [] : stageName(folder))),
];
execFileSync('npm', ['pack', '--silent', ...folders], { cwd: OUTPUT, shell: process.platform === 'win32' });

function zip(name: string, folderInside: string, source: string): void {
  const files = Object.fromEntries(filesIn(join(ROOT, source)));
  writeFileSync(join(OUTPUT, `${name}.zip`), zipSync({ [folderInside]: files }));
}

const site = `phase-screen-docs-${root.version}`;
zip(site, site, 'apps/docs/.vitepress/dist');
zip(`phase-screen-examples-${root.version}`, 'examples', 'examples');

for (const file of ABOUT) cpSync(join(ROOT, file), join(OUTPUT, file));
const sums = filesIn(OUTPUT).map(
  ([name, bytes]) => `${createHash('sha256').update(bytes).digest('hex')}  ${name}\n`,
);
writeFileSync(join(OUTPUT, 'SHA256SUMS'), sums.join(''));

rmSync(join(ROOT, 'release'), { recursive: true, force: true });
renameSync(OUTPUT, join(ROOT, 'release'));
