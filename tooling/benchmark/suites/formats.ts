import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { readRecord } from '@screen/formats';
import type { Suite } from '../suite';

const DAY_AT_50_HZ = 4_320_000;
const ROWS_A_BLOCK = 1000;

const cn0 = (row: number) => (45 + 5 * Math.sin(row)).toFixed(2);
const inSeconds = (row: number) => `${row / 50},${cn0(row)}\n`;
/** Each pair of rows is swapped, so that the reader has to sort. */
const inDates = (row: number) => `${new Date(1.7e12 + 20 * (row ^ 1)).toISOString()},${cn0(row)}\n`;

function* record(rows: number, line: (row: number) => string): Generator<string> {
  yield 'time,cn0_dbhz\n';
  for (let first = 0; first < rows; first += ROWS_A_BLOCK) {
    yield Array.from({ length: ROWS_A_BLOCK }, (_, row) => line(first + row)).join('');
  }
}

async function cpuSeconds(work: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The loop that a user would write for a clean file, which checks and keeps nothing. */
async function plainLoop(path: string): Promise<void> {
  for await (const line of createInterface({ input: createReadStream(path) })) line.split(',').map(Number);
}

const suite: Suite = async () => {
  const folder = await mkdtemp(join(tmpdir(), 'phase-screen-'));
  const path = join(folder, 'record');
  const read = async (rows: number) => {
    const { counts } = await readRecord(createReadStream(path));
    if (counts.used !== rows || counts.gaps > 0) throw new Error(`misread: ${JSON.stringify(counts)}`);
  };
  const cases = [
    { name: 'seconds, C/N0', rows: DAY_AT_50_HZ / 10, line: inSeconds, gzip: false },
    { name: 'seconds, C/N0', rows: DAY_AT_50_HZ, line: inSeconds, gzip: false },
    { name: 'ISO dates out of order, gzip', rows: DAY_AT_50_HZ, line: inDates, gzip: true },
  ];
  try {
    const table = [];
    for (const { name, rows, line, gzip } of cases) {
      const [text, file] = [record(rows, line), createWriteStream(path)];
      await (gzip ? pipeline(text, createGzip({ level: 1 }), file) : pipeline(text, file));
      if (table.length === 0) await read(rows);
      const seconds = await cpuSeconds(() => read(rows));
      const megabytes = process.resourceUsage().maxRSS / 1024;
      const ratio = gzip ? undefined : seconds / (await cpuSeconds(() => plainLoop(path)));
      table.push([name, String(rows), (seconds / rows) * 1e6, ratio, megabytes]);
    }
    const columns = ['record', 'rows', 'µs a row', 'time ÷ plain loop', 'peak MB'];
    const note =
      'CPU time of readRecord. The plain loop is readline, split and Number on the same file. ' +
      'Peak memory is that of the whole process so far.';
    return [{ title: 'Reading an intensity record', columns, rows: table, note }];
  } finally {
    await rm(folder, { recursive: true });
  }
};

export default suite;
