import { deflateSync, gzipSync } from 'node:zlib';
import { InputError } from '@screen/core';
import { describe, expect, it } from 'vitest';
import { readRecord, readRecords, readSignals, readTable, s4Columns } from '../src';
import { COMPACT_1, COMPACT_3, fixture, NOVATEL, npy, RINEX_2 } from './made';

/** The rows as objects, and the message of the damage that ended them. */
async function read(source, options?) {
  const table = await readTable(source, options);
  const rows = [];
  let damage: string | undefined;
  try {
    for await (const batch of table.batches) rows.push(...batch);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    damage = error.message;
  }
  const named = rows.map(({ cells }) =>
    Object.fromEntries(table.columns.map(({ name }, at) => [name, cells[at]])),
  );
  return { table, rows, named, damage, column: (name) => named.map((row) => row[name]) };
}

async function blocksOf(source, options?) {
  const blocks = [];
  for await (const block of (await readSignals(source, options)).blocks) blocks.push(block);
  return blocks;
}

const near = (values, digits = 6) =>
  values.map((value) => (value === undefined ? value : expect.closeTo(value, digits)));
const lines = (count, line) => Array.from({ length: count }, (_, k) => line(k)).join('\n');

describe('an S4 column', () => {
  const ISMR = [0.496387, 0.293939, 0.08, 0];
  it.each([
    ['ismr-62-columns.ismr', ISMR, 1575.42, 2.6],
    ['ismr-45-columns.ismr', ISMR, 1575.42, 2.6],
    ['ismr-9-columns.ismr', ISMR, 1575.42, undefined],
    ['gsv4004-28-columns.ismr', ISMR, 1575.42, undefined],
    ['novatel-reduced-glonass.csv', [0.387298, 0.387298, 0.053852], 1602.5625, undefined],
    ['querytool-total-s4.csv', [0.15, 0.496387], 1575.42, undefined],
    ['biscef.nc', [0.5, 0, undefined, undefined, 0.3], 1575.42, 2.6],
    ['biscef-exported.csv', [0.5, 0, undefined], 1575.42, 2.6],
    ['minutes.parquet', [0.5, 0.15], 1575.42, undefined],
  ])('of %s brings its noise, fill value, carrier and slope', async (name, s4, megahertz, slope) => {
    const { table, rows } = await read(fixture(name));
    const [first] = s4Columns(table);
    expect(rows.map(first.s4)).toEqual(near(s4, 5));
    expect([first.frequency(rows[0]) / 1e6, first.slope?.(rows[0])]).toEqual(near([megahertz, slope]));
  });

  it('says that it leaves an unclear column alone', async () => {
    const { table } = await read('s4,s4_corr\n0.5,0.3');
    expect([s4Columns(table)[0].corrected, ...table.notes]).toEqual([
      false,
      expect.stringContaining('--rename'),
    ]);
  });

  it('takes no channel number for a frequency, and no p2 for the slope of a second signal', async () => {
    const { table, rows } = await read('freq,s4,s4_2,p2\n5,0.1,0.2,3.5\n244,0.1,0.2,3.5');
    const [first, second] = s4Columns(table);
    expect([...rows.map(first.frequency), second.slope]).toEqual([undefined, 244e6, undefined]);
  });
});

describe('a file of indices', () => {
  it('names NavIC, with L5 as its first signal, and GLONASS of unknown slot', async () => {
    const line = (svid) => `2300,3660,${svid},628,120,55,45.0,0.5,0.06`;
    const { column } = await read([191, 197, 216, 222, 62, 45].map(line).join('\n'));
    expect(column('prn')).toEqual(['I01', 'I07', 'I08', 'I14', 'R00', 'R08']);
    expect(column('freq_1')).toEqual([...Array(4).fill('1176.45'), '1602', '1602']);
  });

  it.each([
    ['lisn-even.s4', 64],
    ['lisn.s4', 81],
  ])('of LISN has a row for each satellite: %s', async (name, count) => {
    const { named } = await read(fixture(name));
    expect(named).toHaveLength(count);
    expect(named[0]).toMatchObject({
      time: '2023-03-16T00:01:00Z',
      prn: '1',
      s4: '0.051',
      azimuth: '10.0',
      elevation: '15.0',
    });
  });

  it('of SCINDA takes its time from the T line above', async () => {
    const { named } = await read(fixture('scinda.scn'));
    expect(named).toHaveLength(9);
    expect(named[0]).toMatchObject({
      prn: '5',
      elevation: '25.0',
      s4_1: '0.20',
      s4_2: '0.28',
      freq_2: '1227.6',
    });
    expect(named[3].time).toBe('2024-03-04T01:02:00Z');
  });
});

describe("NovAtel's binary log", () => {
  const log = Buffer.concat([Buffer.from('<OK\r\n[USB1]'), ...Object.values(NOVATEL)]);

  it('gives its indices to a table, in chunks of any size', async () => {
    const { named } = await read(Array.from(log, (byte) => Uint8Array.of(byte)));
    expect(named).toMatchObject([
      {
        week: '2300',
        tow: '3600',
        prn: 'R17',
        frequency: '1244.25',
        elevation: '55',
        s4_total: '0.5',
        sigma_phi: '0.2',
      },
      { prn: 'G05', frequency: '1575.42', elevation: '55', s4: '0.4' },
    ]);
  });

  it('gives its raw samples to a record', async () => {
    const [gpstation, gsv] = await blocksOf(log);
    expect(gpstation).toMatchObject({ satellite: 'R17', signal: '3', frequency: 1244.25e6 });
    expect([...gpstation.intensity.slice(0, 3), gsv.intensity[49]]).toEqual([1000, 500, 2000, 1049]);
    for (const { time, phase, elevation } of [gpstation, gsv]) {
      expect([time[49], phase[49], elevation[49]]).toEqual([3600.98, 8e6 - 73.5, 55]);
    }
  });

  it('passes over a damaged message, and says so', async () => {
    const { column, damage } = await read(log.with(60, 1));
    expect([column('prn'), damage]).toEqual([['G05'], 'the log has 1 damaged message, from byte 11 on']);
  });
});

describe('RINEX', () => {
  it.each([
    ['plain', RINEX_2],
    ['compact', COMPACT_1],
  ])('2 gives strength, phase and loss of lock: %s', async (_, text) => {
    const [gps, glonass] = await blocksOf(text);
    expect([...gps.phase, ...glonass.phase]).toEqual([100, 101, 108, 127, 164, 7]);
    expect([[...gps.cn0], [...gps.lockLost]]).toEqual([
      [40, 41, 42, 43, 44],
      [0, 0, 1, 0, 0],
    ]);
    expect([gps.satellite, gps.time[4], glonass.satellite]).toEqual(['G05', 3604, 'R01']);
  });

  it('4 has GLONASS channels and scale factors', async () => {
    expect((await read(COMPACT_3)).rows.map(({ cells }) => cells.join())).toEqual([
      '2024-03-04T01:00:00,R02,1C,1599.75,40,100,',
      '2024-03-04T01:00:00,R02,2P,1244.25,35,,',
      '2024-03-04T01:00:00.5,R02,1C,1599.75,40.25,101,',
    ]);
  });
});

describe('a container', () => {
  it.each([['rinex3.rnx', 'prn=G05'], ['record-v5.mat'], ['record-v73.mat']])(
    'holds the same record as its CSV: %s',
    async (name, where?) => {
      const [{ intensity }] = (await readRecord(fixture('record-1hz-reference.csv'))).segments;
      const { rate, segments } = await readRecord(fixture(name), { where });
      expect([rate, intensity.length, 10 * Math.log10(intensity[0])]).toEqual(near([1, 400, 43.347]));
      expect(segments[0].intensity).toEqual(intensity);
    },
  );

  const field = Float64Array.from(
    [0, 1, 2, 3, 4, 5].flatMap((k) => [k / 50, 5 * (k + 1) ** 2, 0.3, k + 1, 2 * k + 2]),
  );
  const pairs = Float32Array.from([1, 2, 3, 4, 5, 6].flatMap((k) => [k, 2 * k]));
  const named = (name, bytes) => Object.assign(new Blob([bytes]), { name });
  it.each([
    ['a structure with a complex array and a rate', fixture('structure.mat'), {}],
    ["simulate's npy", npy("'descr': '<f8', 'fortran_order': False, 'shape': (6, 5)", field), {}],
    ['a complex npy', npy("'descr': '<c8', 'fortran_order': False, 'shape': (6,)", pairs), { rate: 50 }],
    ['cf32, by its name', named('a.cf32', pairs), { rate: 50 }],
    ['cf32, when told', new Uint8Array(pairs.buffer), { rate: 50, inputFormat: 'cf32' }],
  ])('is read from %s', async (_, source, options) => {
    const { rate, segments } = await readRecord(source, options);
    expect([rate, ...segments[0].intensity]).toEqual([50, 5, 20, 45, 80, 125, 180]);
  });

  it('lists arrays of several lengths, and gives those that go with the one chosen', async () => {
    await expect(read(fixture('groups.h5'))).rejects.toThrow(
      /"G05\/power \(6\)".*"G12\/power \(4\)".*--column/,
    );
    const { segments } = await readRecord(fixture('groups.h5'), { column: 'G12/power' });
    expect(segments.map(({ intensity }) => [...intensity])).toEqual([[1, 2], [4]]);
    expect((await read(fixture('groups.h5'), { column: 's4' })).named[1]).toEqual({ prn: 'E11', s4: '0.25' });
    expect((await read(fixture('structure.mat'), { column: 'matrix_2' })).rows[3].cells).toEqual([
      '0.06',
      '4',
      '8',
    ]);
  });

  it.each(['zstd.parquet', 'gzip.parquet'])(
    'keeps microseconds and nulls over row groups: %s',
    async (name) => {
      const { column } = await read(fixture(name));
      expect([column('time')[5], column('power').join()]).toEqual([
        '2024-03-04T01:01:00.00125Z',
        '0.1,0.2,,0.4,0.5,0.6',
      ]);
    },
  );

  it('gives the sheet asked for, with its dates, under its title', async () => {
    const { named, rows } = await read(fixture('sheets.xlsx'), { sheet: 'night & day' });
    expect([rows[1].line, named[1]]).toEqual([
      5,
      { Time: '2024-03-04T01:00:01.000Z', Note: 'a, "b"', 'Power (mW)': '2.234' },
    ]);
  });
});

describe('interleaved signals', () => {
  const mixed = (line) =>
    lines(600, (k) => line((k >> 1) / 50, k % 2 ? 'b' : 'a', 100 + (k % 2) * 900 + Math.sin(k)));
  it.each([
    ['sbf2ismr raw', fixture('sbf2ismr-raw.txt'), { column: '5,6', rate: 50 }, 'signal=0', 1100],
    [
      'the same as plain text',
      fixture('sbf2ismr-raw.txt'),
      { column: '5,6', rate: 50, inputFormat: 'csv' },
      'column_3=0',
      1100,
    ],
    ['NovAtel raw', fixture('novatel-raw-two-signals.csv'), {}, 'SigType=1', 1000],
    ['an unfamiliar name', `t,antenna,power\n${mixed((...cells) => cells)}`, { rate: 100 }, 'antenna=a', 300],
    ['no times', `antenna,power\n${mixed((_, ...cells) => cells)}`, { rate: 50 }, 'antenna=a', 300],
  ])(
    'are refused as one record, with advice that gives one: %s',
    async (_, source, options, where, count) => {
      await expect(readRecord(source, options)).rejects.toThrow(`--where "${where}"`);
      expect((await readRecord(source, { ...options, where })).counts.used).toBe(count);
    },
  );

  it('are refused without a column to tell them apart', async () => {
    const text = mixed((time, _, power) => [time, power]);
    await expect(readRecord(text, { rate: 50, unit: 'power', column: '2' })).rejects.toThrow(
      'signals are mixed',
    );
  });

  it('are found in cf32 by their continuity', async () => {
    const parts = Float32Array.from({ length: 1800 }, (_, at) => Math.sin(at / 300 + (at % 6)));
    const { table, rows } = await read(new Uint8Array(parts.buffer), { inputFormat: 'cf32' });
    expect([table.columns.at(-1).name, rows.length]).toEqual(['im_3', 300]);
  });

  it('are each a record, with its carrier', async () => {
    expect(await readRecords(fixture('sbf2ismr-raw.txt'))).toMatchObject([
      { satellite: 'G07', signal: '0', frequency: 1575.42e6, record: { rate: 50, counts: { used: 1100 } } },
      { satellite: 'G07', signal: '3', frequency: 1227.6e6 },
    ]);
  });

  it('are told apart by system and number, and side by side by their suffix', async () => {
    const blocks = await blocksOf(
      `time,cons,svid,snr1,snr2,cph1,cph2\n${lines(8, (k) => [k >> 1, k % 2 ? 'GAL' : 'GPS', 5, 40, 30, 1, 2])}`,
    );
    expect(
      blocks.map(({ satellite, signal, cn0, intensity, phase }) =>
        [satellite, signal, cn0, Math.round(intensity[3]), phase[3]].join(),
      ),
    ).toEqual(['GPS 5,1,,10000,1', 'GPS 5,2,,1000,2', 'GAL 5,1,,10000,1', 'GAL 5,2,,1000,2']);
  });
});

describe('a phase', () => {
  const text = (name) => `t,${name}\n${lines(9, (k) => [k, Math.atan2(Math.sin(k), Math.cos(k))])}`;
  it('in radians is unwrapped into cycles', async () => {
    const [{ phase, intensity }] = await blocksOf(text('phase (rad)'));
    expect([phase[8] * 2 * Math.PI, intensity]).toEqual(near([8, undefined]));
  });
  it('is the argument of a complex field', async () => {
    const [{ phase }] = await blocksOf(`t,re,im\n${lines(9, (k) => [k, Math.cos(k), Math.sin(k)])}`);
    expect(phase[8] * 2 * Math.PI).toBeCloseTo(8, 9);
  });
  it('of unknown unit is not guessed', () => expect(blocksOf(text('phase'))).rejects.toThrow('--phase-unit'));
});

describe('a damaged file gives what is whole, and one message', () => {
  const cut = (name, bytes) => fixture(name).subarray(0, -bytes);
  it.each([
    ['RINEX', cut('rinex3.rnx', 5), 798, 'damaged at line 1208'],
    ['RINEX at the end of a line', cut('rinex3.rnx', 50), 798, 'cut short within an epoch'],
    ['compact RINEX', COMPACT_3.slice(0, -2), 2, 'cut short'],
    ['a log', Buffer.concat([NOVATEL.reduced, NOVATEL.reduced.subarray(0, 50)]), 1, 'cut short'],
    [
      'npy',
      npy("'descr': '<f8', 'fortran_order': False, 'shape': (9000000000000,)", new Float64Array(7)),
      7,
      'after 7 of',
    ],
    ['gzip', gzipSync(fixture('sbf2ismr-raw.txt')).subarray(0, -4), 2200, 'gzip'],
  ])('%s', async (_, source, count, message) => {
    const { rows, damage } = await read(source);
    expect([rows.length, damage]).toEqual([count, expect.stringContaining(message)]);
  });

  it('as a record', async () => {
    const { counts, damage, warnings } = await readRecord(cut('rinex3.rnx', 5), { where: 'prn=5' });
    expect([counts.used, warnings]).toEqual([399, [damage]]);
  });
});

describe('a file is refused by name', () => {
  const binary = (start) =>
    Buffer.concat([Buffer.from(start, 'latin1'), Uint8Array.from({ length: 999 }, (_, k) => (k * k) % 251)]);
  const claimed = Buffer.from(Uint32Array.of(14, 4e9).buffer);
  const packed = deflateSync(claimed);
  const workbook = Buffer.from(fixture('minutes.xlsx'));
  const entry = workbook.lastIndexOf('xl/sharedStrings.xml') - 46;
  workbook.fill(0, entry + 10, entry + 12).writeUInt32LE(4e9, entry + 24);
  it.each([
    ['NMEA', fixture('gsv.nmea')],
    ['UBX', binary('\xb5b\x02\x15')],
    ['SBF', binary('$@')],
    ['an image', binary('\x89PNG\r\n\x1a\n')],
    ['binary', binary('time,power')],
    ['not text', 'ti\x01me,power\n1,2\n'],
    ['not of observations', `${'     3.04           N: GNSS NAV DATA'.padEnd(60)}RINEX VERSION / TYPE\n`],
    ['HDF5 file is damaged', fixture('biscef.nc').subarray(0, 9000)],
    ['a heap has a wrong size', Buffer.from(fixture('groups.h5')).fill(0, 7032, 7033)],
    ['Parquet file is damaged', fixture('minutes.parquet').subarray(0, 400)],
    ['Excel file is damaged', fixture('minutes.xlsx').subarray(0, 2000)],
    ['what is whole, "time', fixture('record-v5.mat').subarray(0, 2000)],
    ['80000 MB or more: the limit', fixture('huge.h5')],
    [
      'the limit is 1000 MB',
      Buffer.concat([
        fixture('record-v5.mat').subarray(0, 128),
        Buffer.from(Uint32Array.of(15, packed.length).buffer),
        packed,
      ]),
    ],
    ['the limit is 500 MB', workbook],
  ])('%s', async (cause, source) => {
    const error = await readTable(source).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
  });
});

describe('the format', () => {
  it.each([
    [
      'wide, of small whole numbers',
      lines(9, (k) => Array.from({ length: 62 }, (_, at) => (k + at * at) % 90)),
    ],
    ['of years and days', lines(9, (k) => `2024,${117 + k},5,1,120,55,45,0.5,0.06`)],
    ['of six columns', lines(9, (k) => `${k / 50},7,0,1.5,0.3,0.4`)],
  ])('of an ordinary table is not taken for a receiver’s: %s', async (_, text) => {
    expect((await readTable(text)).format).toBe('csv');
  });

  it('may be one of your own, and its columns may be renamed', async () => {
    const mine = {
      name: 'mine',
      claims: ({ firstLines }) => firstLines[0] === 'MINE',
      read: (file) => ({ ...file.table(), columns: [{ name: 'a' }, { name: 'b' }] }),
    };
    const { table, named } = await read('MINE\n1 2 \n3 4\n', { readers: [mine], rename: 'a=time,2=power' });
    expect([table.format, named[1]]).toEqual(['mine', { time: '3', power: '4' }]);
    await expect(read('1', { inputFormat: 'mine' })).rejects.toThrow('ismr');
  });
});
