import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { simulate } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFile, scratchFolder } from './cli';

/** Two minutes of two satellites at 20 Hz, interleaved, with phase in cycles and a slip in the first. */
const lines = (() => {
  const signals = [0.1, 0.6].map((U) =>
    simulate({ U, p: 3 }, { samples: 2400, rate: 20, fresnelTime: 1, seed: 2 }),
  );
  return [...signals[0].time].flatMap((t, i) =>
    signals.map(({ intensity, phase }, n) => {
      const cycles = 1e8 + 3000 * t + 0.2 * t * t + phase[i] / (2 * Math.PI) + (n === 0 && t > 90 ? 0.5 : 0);
      return `${t.toFixed(2)},G0${n + 1},${intensity[i].toPrecision(6)},${cycles.toFixed(4)},${40 + n}`;
    }),
  );
})();
const RAW = `time (s),prn,intensity,phase (cycles),elevation\n${lines.join('\n')}\n`;
const raw = scratchFile('raw.csv', RAW);

describe('indices', () => {
  it('gives a row for each satellite and window, in order of time', async () => {
    const rows = await json(['indices', raw]);
    expect(
      rows.map(({ start, satellite, elevation, samples, slips }) => [
        start,
        satellite,
        elevation,
        samples,
        slips,
      ]),
    ).toEqual([
      [0, 'G01', 40, 1200, 0],
      [0, 'G02', 41, 1200, 0],
      [60, 'G01', 40, 1200, 1],
      [60, 'G02', 41, 1200, 0],
    ]);
    // In weak scatter S4² = U/2, and σφ² = 0.3136 U, at this slope and Fresnel time.
    expect(Math.abs(rows[2].s4 - Math.sqrt(0.05))).toBeLessThan(3 * rows[2].s4_error);
    expect(Math.abs(rows[2].sigma_phi - Math.sqrt(0.03136))).toBeLessThan(3 * rows[2].sigma_phi_error);
  });

  it('is input to invert, which takes the decorrelation time at its level', async () => {
    const { stdout } = await cli(['indices', raw, '--level', '1/e', '--window', '2min']);
    const [first, second] = await json('invert - --p 3 --tol 1e-3 --min-elevation 30', { stdin: stdout });
    expect([first.U / 0.1, second.U / 0.6].map((ratio) => Math.abs(ratio - 1) < 0.35)).toEqual([true, true]);
    expect(Math.abs(first.fresnel_time - 1)).toBeLessThan(0.12);
  });

  it('draws a panel for each satellite', async () => {
    const plot = join(scratchFolder(), 'night.svg');
    await json(['indices', raw, '--plot', plot]);
    expect(readFileSync(plot, 'utf8')).toMatch(/>G01<.*>G02</s);
  });

  it('refuses a record that is too slow for any window, and a bad flag before any file', async () => {
    const stdin = `time (s),power\n${Array.from({ length: 20 }, (_, i) => `${30 * i},1.${i}`).join('\n')}`;
    const { status, stdout, stderr } = await cli('indices -', { stdin });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/no window has enough samples/);
    expect(await refusal('indices missing.csv --window 2h')).toMatch(/^--window = 7200 is not allowed/);
  });
});

describe('an archive', () => {
  const tables = ['prn,s4\nG01,0.1\nG02,0.2', 's4,prn\n0.3,G01'].map((text) => scratchFile('s4.csv', text));
  const parsed = async (args) => {
    const { stdout, ...rest } = await cli([...args, '--format', 'json']);
    return { rows: JSON.parse(stdout), ...rest };
  };

  it('names each file, matches columns by name, and goes on past a bad file', async () => {
    const { rows, status, stderr } = await parsed([
      'invert',
      'missing.csv',
      ...tables,
      '--p',
      '3',
      '--where',
      'prn=G01',
    ]);
    expect(rows.map(({ file, prn, s4 }) => [file, prn, s4])).toEqual([
      [tables[0], 'G01', 0.1],
      [tables[1], 'G01', 0.3],
    ]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^warning: "missing.csv": cannot read/m);
  });

  it('is split by files or, where they are too few, by their pieces', async () => {
    const parts = (args, count, field) =>
      Promise.all(
        Array.from({ length: count }, async (_, i) =>
          (await json([...args, '--shard', `${i + 1}/${count}`])).map((row) => row[field]),
        ),
      );
    expect(await parts(['invert', ...tables, '--p', '3'], 2, 's4')).toEqual([[0.1, 0.2], [0.3]]);
    expect(await parts(['invert', ...tables, '--p', '3'], 3, 's4')).toEqual([[0.1], [0.2], [0.3]]);
    expect(await parts(['indices', raw, '--window', '120'], 2, 'satellite')).toEqual([['G01'], ['G02']]);
  });

  it('is fitted signal by signal, as each would be alone', async () => {
    const args = ['fit', raw, '--p', '3', '--fresnel-time', '1'];
    const rows = await json([...args, '--window', '120']);
    expect(rows.map(({ satellite, start }) => [satellite, start])).toEqual([
      ['G01', 0],
      ['G02', 0],
    ]);
    expect(rows[1]).toMatchObject(await json([...args, '--where', 'prn=G02']));
    const many = await parsed([...args, 'missing.csv']);
    expect([many.status, many.rows]).toEqual([1, rows.map((row) => ({ file: raw, ...row }))]);
  });

  it('gives what was whole in a damaged file', async () => {
    const packed = gzipSync(RAW);
    const { rows, status, stderr } = await parsed([
      'indices',
      scratchFile('cut.gz', packed.subarray(0, 0.55 * packed.length)),
    ]);
    expect(rows).toEqual((await json(['indices', raw])).slice(0, 2));
    expect(status).toBe(1);
    expect(stderr.match(/^warning: .*/gm)).toEqual([expect.stringMatching(/the rows before that are kept/)]);
  });
});
