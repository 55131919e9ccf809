import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { s4 } from '@screen/scintillation';
import { describe, expect, it, vi } from 'vitest';
import { libraryFolders, readManifest } from '../../../tooling/checks/workspace';
import { knee } from '../../docs/examples/knee.mjs';
import { builtProgram, cli, scratchFile, scratchFolder, spawnCli } from './cli';

const ENDLESS = 'sweep --U 0.01..100:10000:log --p 1.5..4.5:10000';

function start(args) {
  const child = spawn(process.execPath, [builtProgram(), ...args.split(' ')]);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  return { child, output, ended };
}

const until = (condition) => vi.waitUntil(condition, { timeout: 100_000 });

/** A solver whose rows take unequal times, so that they end out of order, and that signs them with its thread. */
const SIGNING_SOLVER = `
import { threadId } from 'node:worker_threads';
import { singleSlope } from '@screen/scintillation';
export default {
  name: 'signing', description: 'a test', cost: ({ screen }) => singleSlope(screen),
  solve({ screen: { U } }) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, U === 100 || U === 120 ? 200 : 1 + (U * 5) % 8);
    if (U === 150) throw new Error('out of luck');
    if (U > 800 && threadId > 0) process.exit(7);
    return [{ value: U, error: (1 + threadId) * 1e-9 }];
  },
};`;

describe('a large job', () => {
  const signing = () =>
    `--p 3 --threads 2 --format json --solver signing --plugin ${scratchFile('signing.mjs', SIGNING_SOLVER)}`;

  it('runs on several threads, each with the plug-in, and keeps the order of its rows', () => {
    const { status, stdout } = spawnCli(`sweep --U 1..200:200 ${signing()}`);
    const rows = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(rows.map(({ s4 }) => s4)).toEqual(
      Array.from({ length: 200 }, (_, i) => (i === 149 ? null : i + 1)),
    );
    expect(rows[149].problem).toContain('out of luck');
    expect(new Set(rows.flatMap(({ error }) => (error ? [error] : []))).size).toBeGreaterThan(1);
  });

  it('ends with a message, not a hang, if a worker dies', () => {
    const { status, stderr } = spawnCli(`sweep --U 801..1000:200 ${signing()}`);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: 'phase-screen: a worker thread stopped with status 7\n',
    });
  });

  it('gives the same bytes on one thread as on two', async () => {
    const sweep = 'sweep --U 0.01..100:100:log --p 1.5..4.5:40';
    expect(spawnCli(`${sweep} --threads 2`).stdout).toBe((await cli(sweep)).stdout);
  });

  it.each([1, 2])('on %i thread(s) leaves whole rows on Ctrl-C, and dies of the signal', async (threads) => {
    const { child, output, ended } = start(`${ENDLESS} --format json --threads ${threads}`);
    await until(() => output.stdout.length > 1e6);
    child.kill('SIGINT');
    const { signal, stdout, stderr } = await ended;
    expect({ signal, stderr }).toEqual({ signal: 'SIGINT', stderr: '' });
    expect(JSON.parse(stdout).at(-1)).toMatchObject({ s4: expect.any(Number), problem: null });
  });

  it('keeps the old file on Ctrl-C, with the rows so far beside it', async () => {
    const path = scratchFile('results.csv', 'old');
    const partial = () =>
      readdirSync(dirname(path))
        .map((name) => join(dirname(path), name))
        .find((name) => name !== path);
    const { child, ended } = start(`${ENDLESS} --output ${path}`);
    await until(() => partial() && statSync(partial()).size > 0);
    child.kill('SIGINT');
    expect((await ended).stderr).toBe(`the rows so far are in ${partial()}\n`);
    expect(readFileSync(path, 'utf8')).toBe('old');
    expect(readFileSync(partial(), 'utf8')).toMatch(/^p,U,s4,error,solver,problem\n(?:[^\n]+,\n)+$/);
  });

  it('ends quietly when its pipe is closed', async () => {
    const { child, output, ended } = start(ENDLESS);
    await until(() => output.stdout.length > 2e5);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });

  it('answers each row of a pipe that stays open, and ends with its reader', async () => {
    const { child, output, ended } = start('batch -');
    child.stdin.write('U,p\n1,3\n');
    await until(() => output.stdout.includes('\n1,3,0.679'));
    child.stdin.write('1000,3\n');
    await until(() => output.stdout.includes('\n1000,3,1.059'));
    child.stdout.destroy();
    child.stdin.write('2,3\n');
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('a plug-in in a folder with nothing installed', () => {
  const DOCS = join(process.cwd(), 'apps/docs');
  const answers = {
    'knee.mjs': (row) =>
      expect(row.s4).toBeCloseTo(s4(knee({ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 })).value, 9),
    'brownian.mjs': (row) => expect(row.solver).toBe('brownian'),
    'direct.mjs': (rows) => expect(rows.map(({ mu }) => mu)).toEqual([0.3, 1, 5]),
  };

  it.each(Object.keys(answers))('runs as the manual has it: %s', (name) => {
    const manual = ['model', 'solver']
      .map((page) => readFileSync(join(DOCS, `manual/writing-a-${page}.md`), 'utf8'))
      .join('');
    expect(manual).toContain(`<<< @/examples/${name}`);
    const [, args] = new RegExp(`^phase-screen (.* --plugin ${name} .*)`, 'm').exec(manual);
    const cwd = dirname(scratchFile(name, readFileSync(join(DOCS, 'examples', name))));
    const { status, stdout, stderr } = spawnCli(`${args} --format json`, { cwd });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    answers[name](JSON.parse(stdout));
  });

  it('can import every library, and throws the same InputError as the program', () => {
    const imports = libraryFolders().map((folder) => `import '${readManifest(folder).name}';`);
    const source = `${imports.join('')} import { InputError } from '@screen/scintillation/core';
      export default { name: 'shy', description: 'a test', cost: () => 0.1, solve() { throw new InputError('not today'); } };`;
    const { stderr } = spawnCli(`s4 --U 1 --p 3 --solver shy --plugin ${scratchFile('shy.mjs', source)}`);
    expect(stderr).toBe('phase-screen: not today\n');
  });
});

describe('the examples for other programs', () => {
  const EXAMPLES = join(process.cwd(), 'examples');
  const lacks = (tool, name) => !spawnSync(tool, ['--version'], { encoding: 'utf8' }).stdout?.includes(name);

  function runWithProgram(tool, args, cwd = scratchFolder()) {
    symlinkSync(builtProgram(), join(cwd, 'phase-screen'));
    const env = { ...process.env, PARALLEL_HOME: cwd, PATH: `${cwd}:${process.env.PATH}` };
    const { status, stdout, stderr } = spawnSync(tool, args, { cwd, env, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    return stdout;
  }

  it('split a job with GNU parallel, and join it in order', async ({ skip }) => {
    skip(lacks('parallel', 'GNU'), 'GNU parallel is not installed');
    const screens = scratchFile(
      'screens.csv',
      `U,p\n${Array.from({ length: 11 }, (_, i) => `${i + 1},3\n`).join('')}`,
    );
    runWithProgram('sh', [join(EXAMPLES, 'parallel.sh')], dirname(screens));
    expect(readFileSync(join(dirname(screens), 'results.csv'), 'utf8')).toBe(
      (await cli(`batch ${screens}`)).stdout,
    );
  });

  it('call it from Python', ({ skip }) => {
    skip(lacks('python3', 'Python'), 'Python is not installed');
    expect(runWithProgram('python3', [join(EXAMPLES, 'from_python.py')])).toMatch(
      /^S4 = 1\.060\nI\(0\.1\) = 0\.0307\nI\(1\) = 0\.574\n.*\nS4 = 1\.002\nS4 = 1\.054\n$/,
    );
  });

  it('call it from MATLAB, as far as GNU Octave shows', ({ skip }) => {
    skip(lacks('octave', 'Octave'), 'GNU Octave is not installed');
    const script = "rows = phase_screen('sweep --U 1000 --p 2.5,3'); printf('%.3f ', rows.s4)";
    expect(runWithProgram('octave', ['--norc', '--no-history', '--path', EXAMPLES, '--eval', script])).toBe(
      '1.002 1.060 ',
    );
  });
});

it('stands in for ispectrum under a link of that name', () => {
  const cwd = scratchFolder();
  symlinkSync(builtProgram(), join(cwd, 'ispectrum'));
  const { stdout } = spawnSync('./ispectrum', ['1000', '3', '3', '1', '0', '0'], { cwd, encoding: 'utf8' });
  expect(stdout).toMatch(/\nS4: 1\.0597\d\d\n$/);
});
