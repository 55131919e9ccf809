// Every satellite over a station at one CkL, through `simulate`, `indices` and `invert --station` of the built program.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { average, percent, type Report } from './report';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const CKL = 1e35;
const SHAPE = '--station -12,-77 --index1d 3 --axial-ratio 50';
const SKY = '--orbits examples/made-up-orbits.csv --time 2025-03-20T04:00 --duration 1h --min-elevation 10';

type Row = Record<'ckl' | 'ckl_low' | 'ckl_high' | 'elevation' | 'azimuth', number>;

function run(args: string, input?: Buffer): Buffer {
  const command = ['apps/cli/dist/main.js', ...args.split(' ')];
  return execFileSync(process.execPath, command, { cwd: ROOT, input, maxBuffer: 2 ** 30 });
}

export function roundTrip(): Report {
  const records = run(`simulate ${SHAPE} ${SKY} --frequency L1 --ckl ${CKL} --drift 150 --rate 10 --seed 1`);
  const indices = run('indices - --window 5min', records);
  const all: Row[] = JSON.parse(String(run(`invert - ${SHAPE} --format json`, indices)));
  const between = (angle: 'elevation' | 'azimuth', ends: number[]) =>
    ends
      .slice(1)
      .map((high, i): [string, Row[]] => [
        `${angle} ${ends[i]}° to ${high}°`,
        all.filter((row) => row[angle] >= ends[i] && row[angle] < high),
      ]);
  const groups = [...between('elevation', [10, 20, 40, 90]), ...between('azimuth', [0, 90, 180, 270, 360])];
  const rows = [...groups, ['all', all] as const].map(([name, group]) => {
    const { mean, error } = average(group.map(({ ckl }) => ckl / CKL - 1));
    const held = group.filter((row) => row.ckl_low < CKL && CKL < (row.ckl_high ?? Infinity)).length;
    return {
      cells: [name, group.length, `${percent(mean)} ± ${percent(error)}`, held],
      passes: Math.abs(mean) < 3 * error,
    };
  });
  return { columns: ['rays', 'windows', 'mean CkL, less the true', 'true between low and high'], rows };
}
