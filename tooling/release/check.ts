// Releases the last commit in a scratch folder, and uses the release as users would. It publishes nothing.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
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
import { basename, delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { NOTICES } from '../build/notices';
import { libraryFolders, publishedFolders, ROOT, readManifest } from '../checks/workspace';

const scratch = mkdtempSync(join(tmpdir(), 'phase-screen-release-'));
const clone = join(scratch, 'clone');
const released = join(clone, 'release');

/** What an install of the library may bring, itself included. */
const MOST_PACKAGES = 15;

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

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const running = promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 });
  running.child.stdin?.end();
  const { stdout } = await running.catch((error) =>
    Promise.reject(new Error(`${error.message}${error.stdout}`)),
  );
  return stdout;
}

function npm(cwd: string, ...args: string[]): Promise<string> {
  if (args[0] !== 'ls') console.log(`npm ${args.join(' ').replaceAll(`${scratch}/`, '').slice(0, 100)}`);
  return run(cwd, 'npm', '--no-audit', '--no-fund', ...args);
}

/** Takes in the pending changesets, if there are any, and commits that in the clone. */
async function release(): Promise<string> {
  await run(scratch, 'git', 'clone', '--quiet', ROOT, clone);
  if (readdirSync(join(clone, '.changeset')).some((file) => file.endsWith('.md'))) {
    await npm(clone, 'run', 'release:version');
    await run(clone, 'git', 'add', '--all');
    await run(
      clone,
      'git',
      '-c',
      'user.name=check',
      '-c',
      'user.email=',
      'commit',
      '--quiet',
      '-m',
      'Release',
    );
  }
  const { version } = readManifest(clone);
  for (const folder of [clone, ...publishedFolders(clone)]) {
    const changelog = readFileSync(join(folder, 'CHANGELOG.md'), 'utf8');
    assert.ok(changelog.includes(`## ${version}`), `the changelog in ${folder} lacks ${version}`);
    assert.doesNotMatch(changelog, /^- [0-9a-f]{7}:|Updated dependencies|^\s*- @screen\/\S+@/m);
  }

  const unbuilt = join(clone, 'packages/numerics');
  const [{ files }] = JSON.parse(await npm(unbuilt, 'pack', '--dry-run', '--json'));
  assert.ok(files.some(({ path }: { path: string }) => path === 'dist/index.js'));
  console.log('ok: a package that is packed before any build has its code');

  await npm(clone, 'run', 'release');
  await npm(clone, 'run', 'check:packages');
  const site = unzipSync(readFileSync(join(released, `phase-screen-docs-${version}.zip`)));
  for (const page of ['index', 'explorer/index', 'api/index', 'manual/getting-started']) {
    assert.ok(site[`phase-screen-docs-${version}/${page}.html`], `the site lacks ${page}`);
  }
  console.log(`ok: release ${version} has ${readdirSync(released).length} files, the site among them`);
  return version;
}

async function checkProgram(name: string, version: string, ...source: string[]): Promise<void> {
  const prefix = join(scratch, `program-${name.replaceAll(' ', '-')}`);
  mkdirSync(prefix);
  await npm(prefix, 'install', '--global', '--prefix', prefix, ...source);
  assert.deepEqual(readdirSync(join(prefix, 'lib/node_modules')), ['phase-screen']);
  const program = (...args: string[]) => run(prefix, join(prefix, 'bin', 'phase-screen'), ...args);
  assert.equal((await program('--version')).trim(), version);

  const screens = JSON.parse(
    await program('batch', join(clone, 'examples/published-screens.csv'), '--format', 'json'),
  );
  assert.ok(screens.length > 0);
  for (const { s4, published_s4, solver } of screens) {
    assert.equal(solver, 'wasm');
    assert.ok(Math.abs(s4 - (published_s4 ?? s4)) < 0.01, `S4 = ${s4}, and ${published_s4} is published`);
  }
  // Workers, PNG files and a plug-in's imports are what needs more than the main bundle.
  cpSync(join(clone, 'apps/docs/examples/brownian.mjs'), join(prefix, 'brownian.mjs'));
  const args = 'sweep --U 0.1..100:5000:log --p 2,3,4 --threads 2 --plot s4.png --plugin brownian.mjs';
  const sweep = await program(...args.split(' '));
  assert.equal(sweep.trim().split('\n').length, 15_001);
  assert.ok(sweep.includes(',brownian,'));
  assert.ok(existsSync(join(prefix, 's4.png')));
  console.log(`ok: the program runs, with a plug-in, when installed from a ${name}`);
}

async function checkLibrary(name: string, source: string): Promise<void> {
  const project = join(scratch, `project-${name.replaceAll(' ', '-')}`);
  cpSync(join(ROOT, 'tooling/release/consumer'), project, { recursive: true });
  await npm(project, 'install', source);
  const count = (await npm(project, 'ls', '--all', '--parseable')).trim().split('\n').length - 1;
  assert.ok(count <= MOST_PACKAGES, `the library installs ${count} packages`);
  assert.ok(existsSync(join(project, 'node_modules/@screen/scintillation/dist/special-functions', NOTICES)));
  const test = async () => {
    await run(project, process.execPath, join(clone, 'node_modules/typescript/bin/tsc'));
    for (const file of readdirSync(join(project, 'dist')))
      await run(project, process.execPath, `dist/${file}`);
  };
  await test();

  const parts = readdirSync(released).filter((file) => /^screen-(?!scintillation)/.test(file));
  await npm(project, 'install', ...parts.map((file) => join(released, file)));
  writeFileSync(join(project, 'every-library.ts'), everyLibrary());
  await test();
  console.log(
    `ok: from a ${name} the library is ${count} packages, with types; ${parts.length} more give its parts their names`,
  );
}

/** A module that fails unless each library, by its own name, gives the very objects that the one package holds. */
function everyLibrary(): string {
  const checks = libraryFolders(clone).map((folder) => {
    const { name } = readManifest(folder);
    return `same('${name}', await import('${name}'), await import('@screen/scintillation/${basename(folder)}'));`;
  });
  return `import { same } from './main.js';\n${checks.join('\n')}`;
}

try {
  const version = await release();
  const url = `git+${pathToFileURL(clone)}`;
  const outcomes = await Promise.allSettled([
    checkProgram('tarball', version, join(released, `phase-screen-${version}.tgz`)),
    checkLibrary('tarball', join(released, `screen-scintillation-${version}.tgz`)),
    checkProgram('git URL', version, '--install-links', url),
    checkLibrary('git URL', `@screen/scintillation@${url}`),
  ]);
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
} catch (error) {
  console.error(`What failed is kept in ${scratch}`);
  throw error;
}
rmSync(scratch, { recursive: true, force: true });
