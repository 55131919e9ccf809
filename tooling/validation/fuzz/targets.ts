import assert from 'node:assert/strict';
import { createRowWriter, type RecordOptions, readRecord, readTable } from '@screen/formats';
import { readNumbers } from '../../../apps/cli/src/frame/numbers';
import { readMeasure, type UnitKind } from '../../../packages/link/src/units';
import { FORMAT_TARGETS } from './formats';
import { assertPrintable, mutate, type Target, toChunks } from './mutate';

const lines = (header: string, row: (index: number) => string) =>
  [header, ...Array.from({ length: 30 }, (_, index) => row(index))].join('\n');

const RECORDS = [
  lines('time_s,cn0_dbhz,lock', (k) => `${k / 10},${45 + (k % 7)},1`),
  lines('Receiver log\n\nTime;Power\nms;dB', (k) => `${20 * k};-${k},5`),
  lines('# WN TOW PRN I Q', (k) => `2313 ${(604_790 + k) % 604_800} 5 1.5D+02 ${-k}`),
  lines('utc\tamplitude', (k) => `2024-10-11T04:00:${10 + k}.5Z\t0.${k}`),
  lines('date,time,power (W)', (k) => `31/01/2024,23:59:${10 + (k >> 2)},${k}`),
  lines('intensity', (k) => `1.${k}`),
];
const TABLES = [
  ...RECORDS,
  'site,U,p\r\n"São\nLuís, ""x""",0.5,2.5\r\n=1+1,"1,234.5",3\r\n',
  lines('', (k) => `2313,${60 * k},${9 * k},${'0.25,nan,'.repeat(29)}1`),
];
const RECORD_OPTIONS: RecordOptions[] = [
  { rate: 4 },
  { unit: 'db' },
  { unit: 'amplitude', column: '2', timeColumn: '1' },
  { unit: 'iq' },
  { timeUnit: 'day' },
  { timeUnit: 'date', dateOrder: 'mdy' },
  { timeColumn: 'none', rate: 50, decimal: 'comma' },
  { where: 'prn=5', delimiter: 'space' },
];
const MEASURES: [string, UnitKind][] = [
  ['1575.42MHz', 'frequency'],
  ['3.5e2 km', 'length'],
  ['0.5µm', 'length'],
  ['-30°', 'angle'],
  ['100 m/s', 'speed'],
  ['1e-14 m^(-2/3)', 'Cn²'],
];
const RANGES = ['0.1,1,10', '1..5:9', '1e-3..1e3:21:log', '-2.5..1d2:3,7', '1e308..-1e308:5'];

export const TARGETS: Record<string, Target> = {
  table(random) {
    const input = mutate(random.pick(TABLES), random);
    const chunks = toChunks(input, random);
    const format = random.pick(['table', 'csv', 'json'] as const);
    async function run() {
      const table = await readTable(chunks);
      const writer = createRowWriter(format, table.columns);
      let [output, line] = ['', 0];
      for await (const rows of table.batches) {
        for (const row of rows) {
          assert.ok(row.line > line && row.cells.length === table.columns.length);
          assertPrintable(row.problem ?? '');
          line = row.line;
        }
        output += writer.write(rows.slice(0, 100).map(({ cells }) => cells));
      }
      output += writer.end();
      assertPrintable(output);
      if (format === 'json') JSON.parse(output);
    }
    return { input, run };
  },

  record(random) {
    const text = mutate(random.pick(RECORDS), random);
    const chunks = toChunks(text, random);
    const options = random.below(2) ? random.pick(RECORD_OPTIONS) : {};
    async function run() {
      const { rate, segments, counts, notes, warnings } = await readRecord(chunks, options);
      assert.ok(rate > 0 && rate < Infinity && segments.length === counts.gaps + 1);
      for (const { start, intensity } of segments) {
        assert.ok(Number.isFinite(start) && intensity.every((power) => power >= 0 && power < Infinity));
      }
      const samples = segments.reduce((sum, { intensity }) => sum + intensity.length, 0);
      assert.equal(samples + counts.bad + counts.missing + counts.unlocked + counts.repeated, counts.rows);
      assertPrintable([...notes, ...warnings].join());
    }
    return { input: { text, options }, run };
  },

  ...FORMAT_TARGETS,

  unit(random) {
    const [measure, kind] = random.pick(MEASURES);
    const input = mutate(measure, random);
    return { input, run: () => assert.ok(Number.isFinite(readMeasure('value', input, kind))) };
  },

  range(random) {
    const input = mutate(random.pick(RANGES), random);
    return { input, run: () => assert.ok(readNumbers('value', input).every(Number.isFinite)) };
  },
};
