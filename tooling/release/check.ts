// Releases the last commit in a scratch folder, and uses the release as users would. It publishes nothing.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { libraryFolders, publishedFolders, ROOT, readManifest } from '../checks/workspace';

const scratch = mkdtempSync(join(tmpdir(), 'phase-screen-release-'));
const clone = join(scratch, 'clone');
const tarballs = join(scratch, 'tarballs');

/** A user's environment: nothing of the scripts that started this one, and no tool of the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_)|npm_config_(user_agent|local_prefix|package|call)|PHASE_SCREEN|INIT_CWD|NODE_PATH)/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

function run(cwd: string, command: string, ...args: string[]): string {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status === 0) return stdout;
  throw error ?? new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
}

function pnpm(...args: string[]): string {
  return run(clone, 'npm', 'run', '--silent', 'pnpm', '--', ...args);
}

function release(): string {
  run(scratch, 'git', 'clone', '--quiet', ROOT, clone);
  pnpm('exec', 'changeset', 'version');
  const manifests = publishedFolders(clone).map(readManifest);
  const [{ version }] = manifests;
  for (const [i, folder] of publishedFolders(clone).entries()) {
    assert.equal(manifests[i].version, version, `${manifests[i].name} has a version of its own`);
    assert.ok(readFileSync(join(folder, 'CHANGELOG.md'), 'utf8').includes(`## ${version}`));
  }
  run(clone, 'npm', 'run', 'build', '--', '--filter=!@screen/docs');
  run(clone, 'npm', 'run', 'check:packages');
  pnpm(...manifests.map(({ name }) => `--filter=${name}`), 'pack', '--pack-destination', tarballs);
  console.log(`ok: changeset version gives ${manifests.length} packages at ${version}, all fit to publish`);
  return version;
}

function checkProgram(name: string, version: string, ...source: string[]): void {
  const prefix = join(scratch, name.replaceAll(' ', '-'));
  mkdirSync(prefix);
  run(prefix, 'npm', 'install', '--global', '--prefix', prefix, ...source);
  const program = (...args: string[]) => run(prefix, join(prefix, 'bin', 'phase-screen'), ...args);
  assert.equal(program('--version').trim(), version);

  const screens = JSON.parse(
    program('batch', join(clone, 'examples/published-screens.csv'), '--format', 'json'),
  );
  assert.ok(screens.length > 0);
  for (const { s4, published_s4, solver } of screens) {
    assert.equal(solver, 'wasm');
    assert.ok(Math.abs(s4 - (published_s4 ?? s4)) < 0.01, `S4 = ${s4}, and ${published_s4} is published`);
  }
  // Workers and PNG files are the two things that need more than the main bundle.
  const sweep = program(...'sweep --U 0.1..10:5000:log --p 2,3,4 --threads 2 --plot s4.png'.split(' '));
  assert.equal(sweep.trim().split('\n').length, 15_001);
  assert.ok(existsSync(join(prefix, 's4.png')));
  console.log(`ok: the program runs when installed from a ${name}`);
}

function checkLibraries(): void {
  const project = join(scratch, 'project');
  cpSync(join(ROOT, 'tooling/release/consumer'), project, { recursive: true });
  const libraries = readdirSync(tarballs).filter((file) => file.startsWith('screen-'));
  run(project, 'npm', 'install', ...libraries.map((file) => join(tarballs, file)));
  const imports = libraryFolders(clone).map(
    (folder, i) => `export * as library${i} from '${readManifest(folder).name}';`,
  );
  writeFileSync(join(project, 'every-library.ts'), imports.join('\n'));
  run(project, 'npm', 'test');
  console.log(`ok: a TypeScript project builds and runs on the ${libraries.length} packed libraries`);
}

try {
  const version = release();
  checkProgram('tarball', version, join(tarballs, `phase-screen-${version}.tgz`));
  checkProgram(
    'git URL',
    readManifest(join(ROOT, 'apps/cli')).version,
    '--install-links',
    `git+${pathToFileURL(clone)}`,
  );
  checkLibraries();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
