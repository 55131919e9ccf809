import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { s4 } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal } from './cli';

const DUAL = fileURLToPath(new URL('../../../../shared/data/scintpi-dual-frequency-s4.csv', import.meta.url));

async function rowsOf(flags, ...lines) {
  const { stdout, ...rest } = await cli(`invert - --format json ${flags}`, { stdin: lines.join('\n') });
  return { rows: JSON.parse(stdout), ...rest };
}

describe('invert --s4', () => {
  it('gives every solution', async () => {
    const { solutions } = await json('invert --s4 1.08 --p 3');
    expect(solutions.map(({ U }) => s4({ U, p: 3 }).value)).toEqual([
      expect.closeTo(1.08, 5),
      expect.closeTo(1.08, 5),
    ]);
    expect(solutions[1].U).toBeGreaterThan(10 * solutions[0].U);
  });

  it('gives the largest S4 where there is none', async () => {
    const { status, stdout, stderr } = await cli('invert --s4 1.3 --p 3 --format json');
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ solutions: [], largest_s4: expect.closeTo(1.1015, 3) });
    expect(stderr).toMatch(/the largest is 1.101/);
  });

  it('adds the Fresnel time and the S4 at a second frequency, in plasma or in air', async () => {
    const args = 'invert --s4 0.01 --p 3 --frequency 2GHz --second-frequency 500MHz';
    const [plasma] = (await json(`${args} --decorrelation-time 2`)).solutions;
    const [air] = (await json(`${args} --medium neutral`)).solutions;
    expect([plasma.s4_predicted, air.s4_predicted]).toEqual([
      expect.closeTo(0.08, 3),
      expect.closeTo(0.005, 5),
    ]);
    expect(plasma.fresnel_time_error).toBeLessThan(1e-5 * plasma.fresnel_time);
  });

  it('takes a decorrelation time at the level 1/e, and with its unit', async () => {
    const shape = '--p1 2.6 --p2 3.7 --mu0 0.6 --tol 1e-4';
    const target = s4({ U: 0.75, p1: 2.6, p2: 3.7, mu0: 0.6 }).value;
    const { solutions } = await json(
      `invert --s4 ${target} ${shape} --decorrelation-time 771.5ms --level 1/e`,
    );
    expect(solutions[0].fresnel_time).toBeCloseTo(1, 3);
  });

  it.each([
    ['--p 3', /either --s4 or a file/],
    ['--s4 0.5', /^--p is missing/],
    ['--s4 -1 --p 3', /^--s4 = -1 is not allowed/],
    ['--s4 0.5 --p 3 --min-elevation 30', /^--min-elevation needs a file/],
    ['--s4 0.5 --p 3 --frequency L1 --second-frequency L9', /^--second-frequency = "L9"/],
  ])('refuses %s', async (flags, message) => {
    expect(await refusal(`invert ${flags}`)).toMatch(message);
  });
});

describe('invert FILE', () => {
  it('answers each row in place, with its own p, and a bad row stops no other', async () => {
    const { rows, status } = await rowsOf(
      '',
      'site;S4;p',
      'a;0,5;2,5',
      'b;;3',
      'c;x;3',
      'd;1,08;3',
      'e;1,5;3',
      'f;0,5;7',
    );
    expect(rows.map((row) => row.status)).toEqual([
      'solved',
      'missing',
      'failed',
      'solved',
      'no-solution',
      'failed',
    ]);
    expect(s4({ U: rows[0].U, p: 2.5 }).value).toBeCloseTo(0.5, 5);
    expect(rows[3].U_strong).toBeGreaterThan(rows[3].U);
    expect(rows[2].note).toMatch(/^line 4: S4/);
    expect(status).toBe(1);
  });

  it('lets a flag take the place of a column, and keeps echoed text inert', async () => {
    const { stdout } = await cli('invert - --p 2', { stdin: 'name,s4,p,U\n=1+1,0.1,4,9' });
    const [header, row] = stdout.split('\n').map((line) => line.split(','));
    expect(header.slice(0, 4)).toEqual(['name', 's4', 'p', 'U_input']);
    expect(row[0]).toBe("'=1+1");
    expect(s4({ U: Number(row[header.indexOf('U')]), p: 2 }).value).toBeCloseTo(0.1, 6);
  });

  it('reads an ISMR file: S4 less its noise, its own p, an elevation mask and the second signal', async () => {
    const line = (values) => Array.from({ length: 62 }, (_, at) => values[at + 1] ?? 'nan').join(',');
    const base = { 1: 2313, 2: 516360, 3: 18, 8: 0.5, 9: 0.3, 25: 900, 31: 2.9, 33: 0.55, 34: 0 };
    const { rows, stderr } = await rowsOf(
      '--min-elevation 30',
      line({ ...base, 6: 77 }),
      line({ ...base, 6: 12 }),
    );
    expect(rows).toHaveLength(1);
    expect(s4({ U: rows[0].U, p: 2.9 }).value).toBeCloseTo(0.4, 5);
    expect(stderr).toContain('1 of 2 rows were left out');
    expect(stderr).toContain(`median ${(0.55 / rows[0].s4_predicted).toFixed(3)}`);
  });

  it('compares the second S4 wherever the column of its frequency stands', async () => {
    const { stderr } = await rowsOf('--p 3', 'freq_2,freq_1,s4_1,s4_2', 'L5,L1,0.5,0.7');
    expect(stderr).toContain('median 0.947');
  });

  it('takes any of its columns by name or by number', async () => {
    const flags = '--column 1 --noise-column b --p-column 3 --frequency-column d --second-frequency 500MHz';
    const { rows } = await rowsOf(
      `${flags} --elevation-column 5 --min-elevation 30`,
      'a,b,c,d,e',
      '0.005,0.004,3,2000,45',
      '1,0,3,2000,5',
    );
    expect(rows).toMatchObject([
      { s4_corrected: expect.closeTo(0.003, 9), s4_predicted: expect.closeTo(0.024, 4) },
    ]);
  });

  it('echoes columns that it does not read, even two of one name', async () => {
    const { rows } = await rowsOf('--p 3', 's4,model,model', '0.5,a,b');
    expect(rows[0].status).toBe('solved');
  });

  it('names the columns that it has when S4 is not among them', async () => {
    expect(await refusal('invert - --p 3', { stdin: 'a,b\n1,2' })).toMatch(/"s4".*has a, b.*--column/);
  });

  it('predicts measured second-frequency S4 to a tenth', async ({ skip }) => {
    skip(!existsSync(DUAL), 'the measured data are not part of the repository, and are not beside it');
    const { stderr } = await cli(['invert', DUAL, ...'--p 3 --min-elevation 30 --min-s4 0.2'.split(' ')]);
    expect(Math.abs(Number(/median ([\d.]+)/.exec(stderr)[1]) - 1)).toBeLessThan(0.1);
  });
});
