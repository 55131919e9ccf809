import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { cli, json } from './cli';

const FILES = fileURLToPath(new URL('../../../packages/formats/test/files/', import.meta.url));

const rowsOf = (name, flags = '') => json(['invert', FILES + name, ...`--p 3 ${flags}`.trim().split(' ')]);
const near = (values, digits = 3.7) =>
  values.map((value) => (value === null ? null : expect.closeTo(value, digits)));
const column = (rows, name) => rows.map((row) => row[name]);

describe("invert on receivers' files", () => {
  it.each([
    ['ismr-three-signals.ismr', '--column s4_2 --second-column s4_3', 's4_predicted', [0.3089, 0.272]],
    ['ismr-three-signals.ismr', '--second-column s4_3', 's4_predicted', [0.3098, 0.2731]],
    ['novatel-reduced-glonass.csv', '--second-frequency L2', 's4_predicted', [0.5691, 0.5702, 0.0805]],
    ['novatel-reduced-glonass.csv', '', 's4_corrected', [0.3873, 0.3873, 0.0539]],
    ['novatel-reduced-glonass.csv', '--min-elevation 5', 'U', [0.3024, 0.3024, 0.0058]],
    ['querytool-total-s4.csv', '', 's4_corrected', [0.15, 0.4964]],
    ['querytool-total-s4.csv', '', 'U', [0.045, 0.5035]],
    ['biscef.nc', '', 'U', [0.5112, 0, null, null, 0.1805]],
    ['biscef-exported.csv', '', 'U', [0.5112, 0, null]],
    ['minutes.parquet', '', 'U', [0.511203, 0.045008]],
    ['minutes.xlsx', '', 'U', [0.511203, 0.045008]],
  ])('%s %s gives %s', async (name, flags, field, values) => {
    expect(column(await rowsOf(name, flags), field)).toEqual(near(values));
  });

  it.each(['ismr-62', 'ismr-45', 'ismr-9', 'gsv4004-28'])('reads %s columns', async (name) => {
    const rows = await rowsOf(`${name}-columns.ismr`);
    expect(column(rows, 'prn')).toEqual(['G05', 'G12', 'R08', 'G05']);
    expect(column(rows, 'U')).toEqual(near([0.503516, 0.17325, 0.0128, 0], 5.5));
  });

  it.each([
    ['lisn-even.s4', 64, { prn: 1, s4: 0.051, azimuth: 10, elevation: 15, U: expect.closeTo(0.0052, 4) }],
    ['lisn.s4', 81, { prn: 1, s4: 0.051, azimuth: 10, elevation: 15, U: expect.closeTo(0.0052, 4) }],
    ['scinda.scn', 9, { prn: 5, elevation: 25, s4_1: 0.2, s4_2: 0.28, U: expect.closeTo(0.08, 4) }],
  ])('%s has %d rows', async (name, count, first) => {
    const rows = await rowsOf(name);
    expect(rows).toHaveLength(count);
    expect(rows[0]).toMatchObject(first);
  });

  it("predicts from NavIC's own carrier", async () => {
    const rows = await rowsOf('ismr-navic.ismr', '--where prn=I01 --second-frequency L5');
    expect(column(rows, 's4_predicted')).toEqual(near(column(rows, 's4_1')));
    expect(rows).toHaveLength(1);
  });

  it('compares the second signal with nothing, and takes its carrier', async () => {
    const args = ['invert', `${FILES}ismr-three-signals.ismr`, '--p', '3', '--column', 's4_2'];
    const { stdout, stderr } = await cli(args);
    expect(stdout + stderr).not.toMatch(/predicted/);
    const [row] = await json([...args, '--second-frequency', 'L2']);
    expect(row.s4_predicted).toBeCloseTo(row.s4_2, 5);
  });

  it.each(['biscef.nc', 'ismr-62-columns.ismr'])(
    "warns of the receiver's own p in %s, unless --p is given",
    async (name) => {
      expect((await cli(['invert', FILES + name])).stderr).toMatch(
        /^warning: the receiver's own p .* runs low/m,
      );
      expect((await cli(['invert', FILES + name, '--p', '3'])).stderr).not.toMatch(/warning/);
    },
  );
});

it.each([
  ['sbf2ismr-raw.txt', 'signal=0', 0.128, 2.75],
  ['novatel-raw-two-signals.csv', 'SigType=1', 0.16, 2.77],
  ['rinex3.rnx', 'prn=G05', 0.252, 3.06],
])('fit takes one signal of %s, where %s', async (name, where, U, p) => {
  const fitted = await json(['fit', FILES + name, '--where', where]);
  expect([fitted.U / U, fitted.p / p]).toEqual(near([1, 1], 1.7));
});
