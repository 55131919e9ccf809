// The built program on receivers' files, beside the loop that a user would write to read them.
import { execFileSync } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { simulate } from '@screen/scintillation';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { programOf } from '../everyday/program';
import { ratio, type Suite } from '../suite';

const STATION = '--station -12,-77 --index1d 3 --axial-ratio 50';
const RATE = 50;
const SATELLITES = 15;
/** Septentrio's numbers for GPS L1 C/A and L2C. */
const SIGNAL_TYPES = [0, 3];

/** It checks and keeps nothing, and prints its CPU seconds. */
const PLAIN_LOOP = `
  const start = process.cpuUsage();
  const input = fs.createReadStream(process.argv[1]);
  for await (const line of readline.createInterface({ input })) line.split(',').map(Number);
  const { user, system } = process.cpuUsage(start);
  console.log((user + system) / 1e6);`;

/** As `sbf2ismr -r` writes it. Every signal is a part of one simulated record, on a Doppler shift of its own. */
function* rawRecord(minutes: number): Generator<string> {
  const samples = 600 * RATE;
  const { intensity, phase } = simulate(
    { U: 0.5, p: 3 },
    { samples, rate: RATE, fresnelTime: 1, cn0: 44, seed: 1 },
  );
  for (let n = 0; n < 60 * minutes * RATE; n++) {
    const time = n / RATE;
    let lines = '';
    for (let signal = 0; signal < SATELLITES * SIGNAL_TYPES.length; signal++) {
      const at = (n + 997 * signal) % samples;
      const cycles = 1.2e8 + 2e7 * Math.sin(time / 7000 + signal) + phase[at] / (2 * Math.PI);
      const name = `${1 + (signal >> 1)},${SIGNAL_TYPES[signal & 1]}`;
      const correlations = `${Math.round(700 * Math.sqrt(intensity[at]))},${(at % 41) - 20}`;
      lines += `${(3600 + time).toFixed(2)},${name},${cycles.toFixed(3)},${correlations}\n`;
    }
    yield lines;
  }
}

/** 35 satellites a minute, with three signals each. A tenth of the rows scintillate, and p is from 1.1 to 4.5. */
function* ismrDay(): Generator<string> {
  const generator = mersenne(1);
  const draw = () => uniformFloat64(generator);
  for (let row = 0; row < 50_000; row++) {
    const cells = Array.from({ length: 62 }, () => draw().toFixed(3));
    const s4 = draw() < 0.1 ? 0.2 + 0.8 * draw() : 0.04 + 0.1 * draw();
    const svid = row % 35 < 20 ? 1 + (row % 35) : 51 + (row % 35);
    const look = [360 * draw(), 10 + 80 * draw()].map(Math.round);
    cells.splice(0, 7, ...[2300, 60 * Math.floor(row / 35), svid, 628, ...look, 45].map(String));
    for (const [signal, column] of [8, 33, 47].entries()) {
      cells.splice(column - 1, 2, (s4 * (1 + signal / 5)).toFixed(3), '0.045');
    }
    cells[30] = (1.1 + 1.7 * (draw() + draw())).toFixed(2);
    yield `${cells.join()}\n`;
  }
}

const suite: Suite = async ({ root, peerUnit }) => {
  const folder = await mkdtemp(join(tmpdir(), 'phase-screen-bench-'));
  const path = join(folder, 'input');
  const jobs = [
    ['indices', '10 minutes of 30 signals at 50 Hz', rawRecord(10)],
    ['indices', 'an hour of them', rawRecord(60)],
    ['invert', 'a day of ISMR with its own p, 50,000 rows', ismrDay()],
    [`invert ${STATION}`, 'the same day', ismrDay()],
  ] as const;
  try {
    const program = programOf(root, folder);
    const unit = peerUnit();
    const rows = [];
    for (const [command, name, lines] of jobs) {
      await pipeline(lines, createWriteStream(path));
      const { seconds, megabytes, status, stderr } = program([
        ...command.split(' '),
        path,
        '--output',
        'rows.csv',
      ]);
      if (status !== 0) throw new Error(`${command} ended with status ${status}: ${stderr}`);
      const loop = Number(execFileSync(process.execPath, ['--input-type=module', '-e', PLAIN_LOOP, path]));
      rows.push([command, name, seconds, seconds / loop, ratio(1000 * seconds, unit), megabytes]);
    }
    const columns = ['command', 'file', 'CPU s', 'time ÷ plain loop', "÷ the peer's S4", 'peak MB'];
    const note =
      'The plain loop is readline, split and Number on the same file. Start-up is left out of both.';
    return [{ title: "Receivers' files", columns, rows, note }];
  } finally {
    await rm(folder, { recursive: true });
  }
};

export default suite;
