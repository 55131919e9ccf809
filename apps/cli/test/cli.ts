import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';
import { run } from '../src/run';

const APP = fileURLToPath(new URL('..', import.meta.url));
const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A command line as a string split at spaces, or as its words. */
type Args = string | string[];
const words = (args: Args) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);

function capture(isTTY: boolean) {
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { isTTY, bytes: () => Buffer.concat(chunks) });
}

/** Runs the program in this process, on one thread. `bytes` is stdout undecoded. */
export async function cli(
  args: Args,
  { stdin = '' as string | Uint8Array, terminal = false, signal = new AbortController().signal } = {},
) {
  const [stdout, stderr] = [capture(terminal), capture(terminal)];
  const io = { stdin: Readable.from([Buffer.from(stdin)]), stdout, stderr, signal, cores: 1 };
  const status = await run(words(args), io);
  return { status, bytes: stdout.bytes(), stdout: String(stdout.bytes()), stderr: String(stderr.bytes()) };
}

/** What a command that has to succeed gives with `--format json`. */
export async function json(args: Args, options?: Parameters<typeof cli>[1]) {
  const { status, stdout, stderr } = await cli([...words(args), '--format', 'json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The message for bad input, once it is seen to be one line, with status 2 and no output. */
export async function refusal(args: Args, options?: Parameters<typeof cli>[1]) {
  const { status, stdout, stderr } = await cli(args, options);
  expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^phase-screen: [^\n]+\n$/);
  return stderr.slice('phase-screen: '.length, -1);
}

/** A new folder, removed after the test file. */
export function scratchFolder(parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  folders.push(mkdtempSync(join(parent, 'phase-screen-')));
  return folders[folders.length - 1];
}

export function scratchFile(name: string, content: string | Uint8Array) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

let program: string | undefined;

/** The path of a fresh bundle, for what needs a real process: workers, signals and pipes. */
export function builtProgram() {
  if (!program) {
    // Inside the package, so that the bundle finds its dependencies.
    const folder = scratchFolder(join(APP, 'node_modules', '.cache'));
    const tsup = join(APP, '../../node_modules/tsup/dist/cli-default.js');
    execFileSync(process.execPath, [tsup, '--silent', '--out-dir', folder], { cwd: APP });
    program = join(folder, 'main.js');
  }
  return program;
}

/** Runs the bundle as a process. */
export function spawnCli(args: Args, options: { cwd?: string; input?: string } = {}) {
  return spawnSync(process.execPath, [builtProgram(), ...words(args)], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
}
