// Whole calls of the program on everyday cases, beside those of an earlier release.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { everydayScreen } from '../everyday/cases';
import { BASELINE, buildBaseline, type Call, median, type Program, programOf } from '../everyday/program';
import { BATCH_ROWS, type Setting, WORK } from '../everyday/work';
import { type Bench, ratio, type Suite, type Table } from '../suite';

/** The peer takes about half a second for each, so it gets only the first few screens of each table. */
const PEER_SCREENS = 1;
const REFUSED = 2;

interface Case {
  readonly args: string[];
  readonly old: Call;
  readonly now: Call;
}

function measure(name: string, count: number, setting: Setting, program: Program): Case[] {
  return Array.from({ length: count }, (_, index) => {
    const args = WORK[name].args(index, setting);
    // Each goes first in turn, so that a drift in the machine's speed favours neither.
    const early = index % 2 === 1 ? program(args) : undefined;
    const old = setting.baseline(args);
    const now = early ?? program(args);
    const outcome = ({ seconds, status }: Call) =>
      `${seconds.toFixed(2)} s${status ? ` (status ${status})` : ''}`;
    console.error(`${name} ${index + 1}/${count}: ${outcome(old)}, now ${outcome(now)}: ${args.join(' ')}`);
    return { args, old, now };
  });
}

/** Over the cases that both builds took on: a refusal costs nothing. */
function medians(cases: Case[]): { old?: number; now?: number } {
  const timed = cases.filter(({ old, now }) => old.status !== REFUSED && now.status !== REFUSED);
  const of = (build: 'old' | 'now') => median(timed.map((each) => each[build].seconds));
  return timed.length > 0 ? { old: of('old'), now: of('now') } : {};
}

/** The peer's seconds for a table of screens, from its median over a sample of them: a few take it a minute. */
function peerSeconds(bench: Bench, seed: number, tables: number): number | undefined {
  const seconds: number[] = [];
  for (let n = 0; n < tables * PEER_SCREENS; n++) {
    const { U, p1, p2, mu0 } = everydayScreen(seed, (n % tables) * BATCH_ROWS + Math.floor(n / tables));
    const milliseconds = bench.peer(U, p1, p2, mu0, 0, 0);
    if (milliseconds === undefined) return undefined;
    seconds.push(milliseconds / 1000);
  }
  return median(seconds) * BATCH_ROWS;
}

function summary(bench: Bench, seed: number, results: Map<string, Case[]>): Table {
  const rows = [...results].map(([name, cases]) => {
    const { old, now } = medians(cases);
    const converged = (build: 'old' | 'now') => cases.filter((each) => each[build].status === 0).length;
    const peer = name === 'batch' ? peerSeconds(bench, seed, cases.length) : undefined;
    const counts = `${converged('now')} of ${cases.length} (${converged('old')})`;
    return [WORK[name].title, now, old, ratio(old, now), ratio(peer, now), counts];
  });
  return {
    title: 'Everyday work',
    columns: [
      'work',
      'seconds',
      `at ${BASELINE}`,
      'times as fast',
      'times ispectrum',
      `converged (at ${BASELINE})`,
    ],
    rows,
    note:
      `Medians over cases drawn from seed ${seed}, of the CPU time of a whole call less that of \`--version\`. ` +
      'The two builds take turns, on one thread and at default tolerances. A case that either refuses is not timed.',
  };
}

function worstLink(cases: Case[]): Table {
  const most = (build: 'old' | 'now', figure: 'seconds' | 'megabytes') =>
    Math.max(...cases.map((each) => each[build][figure]));
  const slowest = cases.reduce((a, b) => (b.now.seconds > a.now.seconds ? b : a));
  const against = (build: 'old' | 'now') => ratio(medians(cases).old, most(build, 'seconds'));
  return {
    title: 'The worst link',
    columns: ['figure', 'now', `at ${BASELINE}`],
    rows: [
      ['the slowest, seconds', most('now', 'seconds'), most('old', 'seconds')],
      [`times as fast as the median at ${BASELINE}`, against('now'), against('old')],
      ['peak memory, MB', most('now', 'megabytes'), most('old', 'megabytes')],
    ],
    note: `The slowest is \`${slowest.args.join(' ')}\`.`,
  };
}

const suite: Suite = (bench) => {
  const { baseline, rows = Object.keys(WORK), cases, seed = 1 } = bench.options;
  const unknown = rows.find((name) => !Object.hasOwn(WORK, name));
  if (unknown !== undefined)
    throw new Error(`there is no row "${unknown}": the rows are ${Object.keys(WORK)}`);
  const folder = mkdtempSync(join(tmpdir(), 'phase-screen-bench-'));
  try {
    const setting = {
      seed,
      folder,
      baseline: programOf(baseline ?? buildBaseline(bench.root, folder), folder),
    };
    const program = programOf(bench.root, folder);
    const results = new Map(
      rows.map((name) => [name, measure(name, cases ?? WORK[name].cases, setting, program)]),
    );
    const links = results.get('link');
    return [summary(bench, seed, results), ...(links ? [worstLink(links)] : [])];
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;
