// Makes a checkout ready to run with nothing but Node and npm. Plain JavaScript: nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PROGRAM = join(ROOT, 'apps/cli/dist/main.js');

/** Set while the bootstrap runs, because pnpm calls the root's `prepare` script, which is the bootstrap. */
export const BUSY = 'PHASE_SCREEN_BOOTSTRAP';

const STAMPS = join(ROOT, 'node_modules/.cache/bootstrap');
const GENERATED = join(ROOT, 'packages/solvers-wasm/src/generated');
const NOT_SOURCE = /^(\..*|node_modules|dist|generated|test|.*\.md)$/;

/** Runs a command at the root, with the pinned pnpm and the installed tools on its path. */
export function withPnpm(command, options = {}) {
  const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  // What `npm install --global` leaves in the environment would send this install there too.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|location|install_links|omit|call|package)$/i.test(name),
  );
  const { status, error } = spawnSync(
    'npm',
    ['exec', '--yes', `--package=${packageManager}`, '--', ...command],
    {
      cwd: ROOT,
      env: { ...Object.fromEntries(inherited), [BUSY]: '1', TURBO_TELEMETRY_DISABLED: '1' },
      stdio: 'inherit',
      shell: process.platform === 'win32',
      ...options,
    },
  );
  if (error) throw error;
  return status ?? 1;
}

/** Installs, compiles the WebAssembly and bundles the program, each only if its inputs have changed. */
export function prepareWorkspace() {
  const members = ['packages', 'apps'].flatMap((parent) =>
    readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`),
  );
  const manifests = ['.', 'tooling', ...members].map((folder) => `${folder}/package.json`);
  const dependencies = ['pnpm-lock.yaml', 'pnpm-workspace.yaml', ...manifests];
  step(
    'install',
    dependencies,
    [join(ROOT, 'apps/cli/node_modules')],
    [
      'pnpm',
      'install',
      '--prod=false',
      '--config.confirm-modules-purge=false',
      '--config.update-notifier=false',
      '--loglevel=error',
    ],
  );
  const sources = ['packages', 'apps/cli'].flatMap(sourceFiles);
  step(
    'build',
    [...dependencies, 'tsconfig.json', 'tsconfig.base.json', ...sources],
    [PROGRAM, GENERATED],
    ['turbo', 'run', 'build', '--filter=phase-screen', '--output-logs=errors-only'],
  );
}

function step(name, inputs, outputs, command) {
  const stamp = join(STAMPS, name);
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === fingerprint(inputs)) return;
  rmSync(stamp, { force: true });
  console.error(`Getting ready: ${name}`);
  // Stdout is kept for the results of whatever was asked for.
  const status = withPnpm(command, { stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`The ${name} failed: ${command.join(' ')}`);
    process.exit(status);
  }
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
