import assert from 'node:assert/strict';
import { readSignals, readTable, s4Columns } from '@screen/formats';
import {
  COMPACT_1,
  COMPACT_3,
  fixture,
  NOVATEL,
  npy,
  RINEX_2,
  withChecksum,
} from '../../../packages/formats/test/made';
import { assertPrintable, mutate, mutateBytes, type Random, type Target, toChunks } from './mutate';
import { mutateWorkbook } from './workbook';

/** A valid file may hold more; these are enough to reach all of its parser. */
const MOST_ROWS = 20_000;

const start = (name: string, lines = 40) => String(fixture(name)).split('\n').slice(0, lines).join('\n');
const texts =
  (...samples: string[]) =>
  (random: Random) =>
    toChunks(mutate(random.pick(samples), random), random);
const binaries =
  (...samples: Uint8Array[]) =>
  (random: Random) => [mutateBytes(random.pick(samples), random)];
const floats = Float64Array.from({ length: 40 }, (_, k) => [k / 250, 25, 1, 3, 4][k % 5]);

/** Makes a damaged file for each reader, and each form of RINEX. */
const FILES: Record<string, (random: Random) => Uint8Array[]> = {
  ismr: texts(
    ...['ismr-62-columns', 'ismr-9-columns', 'gsv4004-28-columns'].map((name) => start(`${name}.ismr`)),
  ),
  'sbf2ismr-raw': texts(start('sbf2ismr-raw.txt')),
  lisn: texts(start('lisn.s4')),
  scinda: texts(start('scinda.scn')),
  'novatel-csv': texts(start('novatel-reduced-glonass.csv'), start('novatel-raw-two-signals.csv')),
  csv: texts(
    start('biscef-exported.csv'),
    start('querytool-total-s4.csv'),
    start('gsv.nmea'),
    't,cons,svid,snr1,snr2,cph1,cph2\n0,GPS,5,40,41,1,2\n1,GPS,5,42,41,2,3',
  ),
  rinex: texts(RINEX_2, start('rinex3.rnx', 38)),
  hatanaka: texts(COMPACT_1, COMPACT_3),
  // Most messages get their checksum back, or the damage would go no further.
  novatel: (random) =>
    Object.values(NOVATEL).map((message) => {
      const changed = Buffer.from(mutateBytes(message, random));
      return changed.length > 4 && random.below(4) > 0 ? withChecksum(changed) : changed;
    }),
  npy: binaries(
    npy("'descr': '<f8', 'fortran_order': False, 'shape': (8, 5)", floats),
    npy("'descr': '>c8', 'fortran_order': True, 'shape': (40,)", floats),
  ),
  cf32: binaries(new Uint8Array(floats.buffer)),
  mat5: binaries(fixture('record-v5.mat'), fixture('structure.mat'), fixture('unpacked.mat')),
  xlsx: (random) => [mutateWorkbook(fixture(random.pick(['minutes.xlsx', 'sheets.xlsx'])), random)],
  parquet: binaries(fixture('minutes.parquet'), fixture('zstd.parquet'), fixture('gzip.parquet')),
  hdf5: binaries(fixture('biscef.nc'), fixture('record-v73.mat'), fixture('groups.h5')),
};

export const FORMAT_TARGETS = Object.fromEntries(
  Object.entries(FILES).map(([name, damaged]): [string, Target] => [
    name,
    (random) => {
      const chunks = damaged(random);
      const options = {
        inputFormat: name === 'cf32' || random.below(2) ? name.replace('hatanaka', 'rinex') : undefined,
        column: random.pick([undefined, undefined, undefined, 'power', '2']),
        sheet: random.pick(['1', '2']),
        rate: random.pick([undefined, 50]),
      };
      const check = random.pick([checkTable, checkSignals]);
      return {
        input: { options, bytes: Buffer.concat(chunks).toString('latin1') },
        run: () => check(chunks, options),
      };
    },
  ]),
);

async function checkTable(...given: Parameters<typeof readTable>): Promise<void> {
  const table = await readTable(...given);
  assertPrintable(table.notes.join());
  for (const { name } of table.columns) assert.ok(!name.includes('\0'));
  const columns = s4Columns(table);
  let count = 0;
  for await (const rows of table.batches) {
    for (const row of rows) {
      assert.ok(
        row.cells.length === table.columns.length && row.cells.every((cell) => typeof cell === 'string'),
      );
      assertPrintable(row.problem ?? '');
      for (const { s4, frequency, slope } of row.problem ? [] : columns) {
        assert.ok(![s4(row), frequency?.(row), slope?.(row)].some(Number.isNaN));
      }
    }
    count += rows.length;
    if (count > MOST_ROWS) break;
  }
}

async function checkSignals(...given: Parameters<typeof readSignals>): Promise<void> {
  const { blocks, notes, warnings } = await readSignals(...given);
  let count = 0;
  for await (const { time, intensity, phase, cn0, lockLost, satellite, signal } of blocks) {
    assert.ok([intensity, phase, cn0, lockLost].every((values) => !values || values.length === time.length));
    assert.ok(time.every(Number.isFinite) && !intensity?.some((power) => power < 0 || power === Infinity));
    assertPrintable(satellite + signal);
    count += time.length;
    if (count > MOST_ROWS) break;
  }
  assertPrintable([...notes, ...warnings].join());
}
