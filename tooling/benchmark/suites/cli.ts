// The built program as a whole: its start-up, its use of two cores, and its memory on a long table.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Suite, Table } from '../suite';

const STARTS = 21;
const PEAK_MEMORY = "process.on('exit', () => console.error(process.resourceUsage().maxRSS));";

function wallMilliseconds(args: string[]): { milliseconds: number; stderr: string } {
  const start = performance.now();
  // Certificates that Node loads at every start would pad both sides of the comparison.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stderr } = spawnSync(process.execPath, args, {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`node ${args.join(' ')} ended with status ${status}: ${stderr}`);
  return { milliseconds: performance.now() - start, stderr };
}

function measured(args: string[]): { seconds: number; megabytes: number } {
  const report = `--import=data:text/javascript,${encodeURIComponent(PEAK_MEMORY)}`;
  const { milliseconds, stderr } = wallMilliseconds([report, ...args]);
  return { seconds: milliseconds / 1000, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

function startUp(program: string): Table {
  const calls = [
    's4 --U 1 --p 2.5',
    's4 --U 2 --p1 2.45 --p2 3.7 --mu0 0.55',
    'spectrum --U 1 --p 2.5 --mu 0.1,1,10',
  ];
  const commands = [['-e', '0'], ...calls.map((call) => [program, ...call.split(' ')])];
  const rounds = Array.from({ length: STARTS }, () =>
    commands.map((args) => wallMilliseconds(args).milliseconds),
  );
  const [bare, ...times] = commands.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[STARTS >> 1],
  );
  return {
    title: 'One call of the program',
    columns: ['call', 'ms', 'node -e 0, ms', 'peak MB'],
    rows: calls.map((call, i) => [call, times[i], bare, measured(commands[i + 1]).megabytes]),
    note: `Medians of the wall time of ${STARTS} interleaved runs.`,
  };
}

/** Screens of which no two have the same shape, so that no row reuses another's work. */
function screens(rows: number, components: 1 | 2): string {
  const lines = Array.from({ length: rows }, (_, i) => {
    const U = (10 ** (4 * ((i * Math.SQRT2) % 1) - 2)).toPrecision(5);
    const p = (2 + i / rows).toFixed(7);
    return components === 1 ? `${U},${p}` : `${U},${p},3.7,0.55`;
  });
  return `${components === 1 ? 'U,p' : 'U,p1,p2,mu0'}\n${lines.join('\n')}\n`;
}

function largeJobs(program: string, folder: string): Table {
  const jobs = [
    [100_000, 1],
    [1_000_000, 1],
    [10_000, 2],
  ] as const;
  const rows = jobs.map(([count, components]) => {
    const table = join(folder, 'screens.csv');
    writeFileSync(table, screens(count, components));
    const [one, two] = ['1', '2'].map((threads) => measured([program, 'batch', table, '--threads', threads]));
    const name = `${count.toLocaleString('en')} ${components === 1 ? 'single-law' : 'two-component'} rows`;
    return [name, one.seconds, two.seconds, one.seconds / two.seconds, one.megabytes, two.megabytes];
  });
  return {
    title: 'batch on one thread and on two',
    columns: ['table', 'one, s', 'two, s', 'times faster', 'one, peak MB', 'two, peak MB'],
    rows,
    note: 'Wall time from start to exit, so the machine has to be otherwise idle.',
  };
}

const suite: Suite = ({ root }) => {
  const program = join(root, 'apps/cli/dist/main.js');
  const folder = mkdtempSync(join(tmpdir(), 'phase-screen-bench-'));
  try {
    return [startUp(program), largeJobs(program, folder)];
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;
