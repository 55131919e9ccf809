import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFile } from './cli';

const path = (name) =>
  fileURLToPath(new URL(`../../../packages/formats/test/files/${name}`, import.meta.url));
const words = (flags) => flags.split(' ').filter(Boolean);
const invert = (name, flags = '') => json(['invert', path(name), '--p', '3', ...words(flags)]);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const ISMR = [0.503516, 0.17325, 0.0128, 0];

describe("invert on a receiver's file", () => {
  it.each([
    ['ismr-62-columns.ismr', ISMR],
    ['ismr-45-columns.ismr', ISMR],
    ['ismr-9-columns.ismr', ISMR],
    ['gsv4004-28-columns.ismr', ISMR],
    ['lisn.s4', [0.0052]],
    ['scinda.scn', [0.08]],
    ['novatel-reduced-glonass.csv', [0.3024, 0.3024, 0.0058]],
    ['querytool-total-s4.csv', [0.045, 0.5035]],
    ['biscef.nc', [0.511203, 0]],
    ['minutes.parquet', [0.511203, 0.045008]],
    ['minutes.xlsx', [0.511203, 0.045008]],
  ])('finds the strengths of %s', async (name, strengths) => {
    const rows = await invert(name);
    expect(rows.slice(0, strengths.length).map(({ U }) => U)).toEqual(near(strengths, 4));
  });

  it.each([
    ['ismr-three-signals.ismr', '--column s4_2 --second-column s4_3', [0.3089, 0.272]],
    ['ismr-three-signals.ismr', '--second-column s4_3', [0.3098, 0.2731]],
    ['novatel-reduced-glonass.csv', '--second-frequency L2', [0.5691, 0.5702, 0.0805]],
  ])("scales S4 between each column's own carriers: %s %s", async (name, flags, predicted) => {
    expect((await invert(name, flags)).map((row) => row.s4_predicted)).toEqual(near(predicted, 4));
  });

  it('compares no column with itself', async () => {
    const { status, stderr } = await cli([
      'invert',
      path('ismr-three-signals.ismr'),
      ...words('--p 3 --column s4_2'),
    ]);
    expect(status).toBe(0);
    expect(stderr).toContain('freq_2');
    expect(stderr).not.toContain('measured over predicted');
  });

  it('takes the reader of a plug-in, unless another format is named', async () => {
    const plugin = scratchFile(
      'reader.mjs',
      `export default {
        name: 'percent',
        claims: (file) => file.firstLines[0] === 'PERCENT',
        read: (file) => ({ columns: [{ name: 's4' }], batches: [[{ line: 2, cells: [String(file.firstLines[1] / 100)] }]] }),
      };`,
    );
    const args = ['invert', scratchFile('a.txt', 'PERCENT\n50\n'), '--p', '3', '--plugin', plugin];
    expect(await json(args)).toMatchObject([{ s4: 0.5, U: expect.closeTo(0.511203, 5) }]);
    expect(await refusal([...args, '--input-format', 'csv'])).toContain('PERCENT');
  });
});

describe("fit on a receiver's file", () => {
  it.each([
    ['sbf2ismr-raw.txt', '--column 5,6 --rate 50 --where signal=0', { s4_measured: 0.257, U: 0.128 }, 2.75],
    ['novatel-raw-two-signals.csv', '--where SigType=1', { U: 0.16 }, 2.77],
    ['rinex3.rnx', '--where prn=G05', { s4_measured: 0.3777, U: 0.252 }, 3.06],
  ])('fits one signal of %s', async (name, flags, values, p) => {
    const fit = await json(['fit', path(name), ...words(flags)]);
    expect(Object.keys(values).map((key) => fit[key])).toEqual(near(Object.values(values), 3));
    expect(fit.p).toBeCloseTo(p, 2);
  });
});
