// Makes a checkout ready to run with nothing but Node and npm. Plain JavaScript: nothing is installed yet.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { showProgress } from './progress.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PROGRAM = join(ROOT, 'apps/cli/dist/main.js');

/** Set while the bootstrap runs, because pnpm calls the root's `prepare` script, which is the bootstrap. */
export const BUSY = 'PHASE_SCREEN_BOOTSTRAP';

const STAMPS = join(ROOT, 'node_modules/.cache/bootstrap');
const GENERATED = join(ROOT, 'packages/solvers-wasm/src/generated');
const NOT_SOURCE = /^(\..*|node_modules|dist|generated|test|.*\.md)$/;

/** Starts a command at the root, with the installed tools on its path, and the pinned pnpm if it needs that. */
function start(command, stdio) {
  const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  // What `npm install --global` or `npm pack --dry-run` leaves in the environment would apply to this install too.
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(path|npm_config_(global|prefix|location|install_links|omit|call|package|dry_run))$/i.test(name),
  );
  const PATH = `${join(ROOT, 'node_modules/.bin')}${delimiter}${process.env.PATH}`;
  const [program, ...args] = ['pnpm', 'turbo'].includes(command[0])
    ? ['npm', 'exec', '--yes', `--package=${packageManager}`, '--', ...command]
    : command;
  return spawn(program, args, {
    cwd: ROOT,
    env: { ...Object.fromEntries(inherited), PATH, [BUSY]: '1', TURBO_TELEMETRY_DISABLED: '1' },
    stdio,
    shell: process.platform === 'win32',
  });
}

/** Runs a command that speaks for itself, and gives its exit status. */
export async function run(command) {
  const [status] = await once(start(command, 'inherit'), 'close');
  return status ?? 1;
}

/** Runs a command behind one line of progress, and ends this process if it fails. */
export function runWithProgress(label, command) {
  return showProgress(label, start(command, ['ignore', 'pipe', 'pipe']));
}

/** Builds what is out of date, of all the packages or of those that turbo's flags select. */
export function build(label, ...flags) {
  return runWithProgress(label, [
    'turbo',
    'run',
    'build',
    '--output-logs=new-only',
    '--log-order=stream',
    ...flags,
  ]);
}

/** Installs, compiles the WebAssembly and bundles the program, each only if its inputs have changed. */
export async function prepareWorkspace() {
  const members = ['packages', 'apps'].flatMap((parent) =>
    readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`),
  );
  const manifests = ['.', 'tooling', ...members].map((folder) => `${folder}/package.json`);
  const dependencies = ['pnpm-lock.yaml', 'pnpm-workspace.yaml', ...manifests];
  await step('install', dependencies, [join(ROOT, 'apps/cli/node_modules')], () =>
    runWithProgress('Installing the dependencies', [
      'pnpm',
      'install',
      '--prod=false',
      '--config.confirm-modules-purge=false',
      '--config.update-notifier=false',
    ]),
  );
  const sources = ['packages', 'apps/cli', 'tooling/build'].flatMap(sourceFiles);
  const inputs = [...dependencies, 'tsconfig.json', 'tsconfig.base.json', ...sources];
  await step('build', inputs, [PROGRAM, GENERATED], () =>
    build('Building the program', '--filter=./apps/cli'),
  );
}

async function step(name, inputs, outputs, work) {
  const stamp = join(STAMPS, name);
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === fingerprint(inputs)) return;
  rmSync(stamp, { force: true });
  await work();
  mkdirSync(dirname(stamp), { recursive: true });
  // Taken afresh, because outside CI an install may update the lock file.
  writeFileSync(stamp, fingerprint(inputs));
}

function sourceFiles(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) =>
      entry.isDirectory() ? sourceFiles(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
    );
}

function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files.toSorted()) {
    if (existsSync(join(ROOT, file))) hash.update(file).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest('hex');
}
