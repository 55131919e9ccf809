// The sources against a built checkout of the last release. `npm run validate -- release PATH [SHARE]`
import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireNumber } from '@screen/core';
import { ROOT } from '../checks/workspace';
import { type Case, plannedCases } from './release/cases';

/** Values that are this close, relatively, differ by rounding alone. */
const ROUNDING = 1e-12;
const LIBRARY = join('packages', 'scintillation');

interface Reply {
  value: number;
  error: number;
  converged: boolean;
  /** Present in place of those three. */
  refusal?: string;
  seconds: number;
}

const [path = '', share = '1'] = process.argv.slice(2);
const released = join(path, LIBRARY, 'dist', 'index.js');
if (!existsSync(released) || realpathSync(path || '.') === realpathSync(ROOT)) {
  console.error(
    'Usage: npm run validate -- release PATH [SHARE], where PATH is another checkout, built, and SHARE scales the cases',
  );
  process.exit(2);
}
const cases = plannedCases(requireNumber('SHARE', Number(share), { above: 0, max: 100 }));

/** The release runs in plain Node: under tsx its imports of `@screen/*` would lead to these sources. */
function repliesOf(library: string, ...nodeFlags: string[]): Reply[] {
  const script = join(ROOT, 'tooling', 'validation', 'release', 'answer.mjs');
  const options = {
    input: JSON.stringify(cases),
    cwd: ROOT,
    env: { ...process.env, NODE_OPTIONS: '' },
    maxBuffer: 2 ** 30,
  };
  return JSON.parse(
    String(execFileSync(process.execPath, [...nodeFlags, script, pathToFileURL(library).href], options)),
  );
}

const newRow = () => ({
  cases: 0,
  identical: 0,
  rounding: 0,
  refused: 0,
  gained: 0,
  wider: 0,
  unconverged: 0,
  outside: 0,
  largest: 0,
  seconds: 0,
});

function tally(row: ReturnType<typeof newRow>, each: Case, before: Reply, now: Reply): void {
  const show = (what: string) => console.log(`${what}: ${JSON.stringify({ ...each, before, now })}`);
  row.cases++;
  row.seconds += before.seconds + now.seconds;
  if (before.refusal !== undefined) {
    row[now.refusal === undefined ? 'gained' : 'refused']++;
    return;
  }
  const distance = Math.abs(now.value - before.value);
  if (distance === 0) row.identical++;
  else if (distance <= ROUNDING * Math.abs(before.value)) row.rounding++;
  // An answer that is now refused has no distance, and counts as outside.
  const inErrors = now.refusal === undefined ? distance && distance / (before.error + now.error) : Infinity;
  if (now.error > 2 * before.error) row.wider++;
  row.largest = Math.max(row.largest, inErrors);
  if (!(inErrors <= 1)) {
    row.outside++;
    show('outside the errors');
  } else if (before.converged && !now.converged) {
    row.unconverged++;
    show('no longer converged');
  }
}

const before = repliesOf(released);
const now = repliesOf(join(ROOT, LIBRARY, 'src', 'index.ts'), '--import', 'tsx');
const rows: Record<string, ReturnType<typeof newRow>> = {};
cases.forEach((each, i) => {
  rows[each.route] ??= newRow();
  tally(rows[each.route], each, before[i], now[i]);
});
const total = (key: keyof ReturnType<typeof newRow>) =>
  Object.values(rows).reduce((sum, row) => sum + row[key], 0);
const brief = (value: number) => Number(value.toPrecision(2));
console.table(
  Object.fromEntries(
    Object.entries(rows).map(([route, row]) => [
      route,
      { ...row, largest: brief(row.largest), seconds: brief(row.seconds) },
    ]),
  ),
);
console.log(
  'largest: the difference over the sum of both errors. refused: by both. gained: refused by the release alone.\n' +
    'wider: the error has more than doubled. unconverged: it met the tolerance in the release alone.\n' +
    `${cases.length} cases in ${total('seconds').toFixed(0)} s of CPU time: ${total('identical')} identical, ` +
    `${total('rounding')} equal to ${ROUNDING}, ${total('outside')} outside their errors.`,
);
if (total('outside') > 0) process.exitCode = 1;
