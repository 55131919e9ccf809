import { readFileSync } from 'node:fs';
import { s4 } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal } from './cli';

const batch = (stdin, flags = '') => json(`batch - ${flags}`, { stdin });

describe('batch', () => {
  it('reproduces the published screens of the example on the WebAssembly path', async () => {
    const rows = await json('batch examples/published-screens.csv');
    expect(rows.filter(({ screen }) => screen.startsWith('Ascension'))).toHaveLength(2);
    for (const row of rows) expect(row.solver).toBe('wasm');
    for (const row of rows.filter(({ published_s4 }) => published_s4)) {
      // The Ascension Island value is published to two decimals, the others to three.
      expect(Math.abs(row.s4 - row.published_s4)).toBeLessThan(row.U === 1000 ? 1e-3 : 5e-3);
    }
  });

  it.each([
    ['s4-1d-single', 's4'],
    ['s4-1d-piecewise', 's4'],
    ['s4-2d-single', 's4'],
    ['spectrum-1d', 'spectrum'],
    ['spectrum-2d', 'spectrum'],
  ])('takes the reference table %s as it is, and adds %s', async (name, added) => {
    const path = `tooling/reference/${name}.csv`;
    const header = readFileSync(path, 'utf8').split(/\r?\n/)[0].split(',');
    const rows = await json(`batch ${path} --shard 1/12`);
    expect(Object.keys(rows[0])).toEqual([...header, added, 'error', 'solver', 'problem']);
    for (const row of rows) expect(row[added] / row.expected).toBeCloseTo(1, 5);
  });

  it('reports a bad row in its place, and goes on', async () => {
    const stdin = 'U,p,mu_outer\n1,3,\n1,9,\nx,3,\n1,3,-1\n1,3,0,7\n2,3,0\n';
    const { status, stdout, stderr } = await cli('batch - --format json', { stdin });
    expect(status).toBe(1);
    expect(JSON.parse(stdout).map((row) => row.problem ?? row.s4)).toEqual([
      s4({ U: 1, p: 3 }).value,
      expect.stringMatching(/^p = 9 .*1 < p < 5/),
      expect.stringMatching(/^U = "x"/),
      expect.stringMatching(/^mu_outer = -1/),
      expect.stringMatching(/4 cells for 3 columns/),
      s4({ U: 2, p: 3 }).value,
    ]);
    expect(stderr.match(/^warning: line \d/gm)).toEqual([3, 4, 5, 6].map((line) => `warning: line ${line}`));
  });

  it('warns of the first ten bad rows, and counts the rest', async () => {
    const { stderr } = await cli('batch -', { stdin: `U,p\n1,3\n${'1,9\n'.repeat(50)}` });
    expect(stderr.trim().split('\n')).toHaveLength(11);
    expect(stderr).toContain('50 of 51 rows failed');
  });

  it('keeps the value of a row that misses its tolerance, and marks it', async () => {
    const { status, stdout } = await cli('batch - --format json', {
      stdin: 'U,p,solver,tol\n1,3,weak,1e-3\n',
    });
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { s4: expect.any(Number), solver: 'weak', problem: 's4 missed the tolerance 1e-3' },
    ]);
  });

  it('holds unlike screens in one table, where 0 or empty is none', async () => {
    const rows = await batch('U,p,p1,p2,mu0,axial_ratio\n1,3,0,0,0,0\n1,3,,,,\n1,0,0,3,0.5,0\n');
    const screens = [
      { U: 1, p: 3 },
      { U: 1, p: 3 },
      { U: 1, p1: 0, p2: 3, mu0: 0.5 },
    ];
    expect(rows.map((row) => row.s4)).toEqual(screens.map((screen) => s4(screen).value));
  });

  it('gives the value of a flag to every row, and adds the columns of --with', async () => {
    const [row] = await batch('U\n1000\n', '--p 3 --with correlation_length,regime');
    expect(row).toMatchObject({
      s4: expect.closeTo(1.06, 3),
      correlation_length: expect.closeTo(0.015, 3),
      regime: 'strong',
    });
    expect(row.correlation_length_error).toBeLessThan(1e-7);
  });

  it('reads a table that a European spreadsheet saved as it reads a clean one', async () => {
    const saved = Buffer.from('\ufeffScreens\r\n\r\nU;p;note\r\n0,5;2,5;é\r\n', 'utf16le');
    expect((await cli('batch -', { stdin: saved })).stdout).toBe(
      (await cli('batch -', { stdin: 'U,p,note\n0.5,2.5,é\n' })).stdout,
    );
  });

  it('echoes text as text, and names the columns that it does not use', async () => {
    const stdin = 'id,U,p,mu_out\n007,1,3,=1+1\n';
    const { stdout, stderr } = await cli('batch -', { stdin });
    expect(stdout).toContain("\n007,1,3,'=1+1,0.679");
    expect(stderr).toContain('only echoed: id, mu_out');
    expect(await batch(stdin)).toMatchObject([{ id: '007', U: 1 }]);
  });

  it('takes its own output, whose solver column is no request', async () => {
    const { stdout } = await cli('batch -', { stdin: 'U,p\n0,3\n1,3\n' });
    expect((await batch(stdout, '--solver quadrature')).map(({ solver }) => solver)).toEqual([
      'none',
      'quadrature',
    ]);
  });

  it('gives a header alone for a table with no rows', async () => {
    expect(await cli('batch -', { stdin: 'U,p\n' })).toMatchObject({
      status: 0,
      stdout: 'U,p,s4,error,solver,problem\n',
    });
  });

  it.each([
    ['', '', /empty/],
    ['strength,p\n1,3\n', '', /no column U.*"strength", "p"/],
    ['U\n1\n', '', /no column p/],
    ['U\n1\n', '--p 9', /^--p = 9/],
    ['U,p\n1,3\n', '--p 3', /"p" is both a column and a flag/],
    ['U,p\n1,3\n', '--solver magic', /^--solver = "magic"/],
    ['U,p\n1,3\n', '--with colour', /^--with = "colour".*correlation_length/],
    ['U,p\n1,3\n', '--shard 0/2', /^--shard = "0\/2".*1 ≤ I ≤ N/],
  ])('refuses the whole of %j %s', async (stdin, flags, message) => {
    expect(await refusal(`batch - ${flags}`, { stdin })).toMatch(message);
  });
});

describe('sweep', () => {
  it('solves every combination, with U varying fastest', async () => {
    const rows = await json('sweep --U 1,2 --p 2..3:2');
    const screens = [2, 3].flatMap((p) => [1, 2].map((U) => ({ U, p })));
    expect(rows).toMatchObject(screens.map((screen) => ({ ...screen, s4: s4(screen).value })));
  });

  it('gives the spectrum at --mu', async () => {
    const [{ spectrum }] = await json('spectrum --U 1 --p 3 --mu 2');
    expect(await json('sweep --U 1 --p 3 --mu 2')).toMatchObject([{ mu: 2, spectrum }]);
  });

  it('reports a value out of range in its row', async () => {
    const { status, stdout } = await cli('sweep --U 1 --p 1..3:3 --format json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).map(({ problem }) => problem)).toEqual([
      expect.stringMatching(/^--p = 1 /),
      null,
      null,
    ]);
  });

  it.each([
    ['', /nothing to sweep/],
    ['--U 1,2', /^--p is missing/],
    ['--U 1,2 --p 9', /^--p = 9/],
    ['--U 1,2 --p 3 --scan', /--scan needs wavenumbers/],
    ['--U 1..2:20 --p 2..3:20 --plot s4.svg', /at most 12 curves/],
    ['--U 1,2 --p 3 --plot s4.svg --shard 1/2', /cannot go with --shard/],
  ])('refuses %j', async (flags, message) => {
    expect(await refusal(`sweep ${flags}`)).toMatch(message);
  });
});
