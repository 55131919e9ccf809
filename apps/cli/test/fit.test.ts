import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFolder, spawnCli } from './cli';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const EXAMPLE = path('../../../examples/simulated-record.csv');
const MEASURED = path('../../../../shared/data/');
const samples = readFileSync(EXAMPLE, 'utf8')
  .trim()
  .split('\n')
  .slice(3)
  .map((line) => line.split(',').map(Number));
const asFile = (header, rows) => ({ stdin: [header, ...rows].join('\n') });
/** A fit with one free parameter of the screen is quick. */
const LIGHT = ['--p', '3.2', '--fresnel-time', '1'];

describe('fit', () => {
  it('finds the screen of the example record, and draws it', async () => {
    const plot = join(scratchFolder(), 'fit.svg');
    const result = await json(['fit', EXAMPLE, '--plot', plot]);
    for (const [name, truth] of Object.entries({ U: 0.8, p: 3.2, fresnel_time: 1 })) {
      expect(result[`${name}_low`], name).toBeLessThan(truth);
      expect(result[`${name}_high`], name).toBeGreaterThan(truth);
    }
    expect(result).toMatchObject({ status: 'fitted', components: 1, samples_used: 4800 });
    expect(result.s4_model).toBeCloseTo(result.s4_measured, 1);
    expect(readFileSync(plot, 'utf8')).toContain('Measured over fitted');
  });

  it('gives the same for decibels without times, and adds CkL and v_eff for a link', async () => {
    const linear = await json(['fit', EXAMPLE, ...LIGHT]);
    const decibels = asFile(
      'level',
      samples.map(([, power]) => 10 * Math.log10(power)),
    );
    const result = await json(
      ['fit', '-', '--rate', '0.02kHz', '--unit', 'db', '--frequency', 'L1', '--dim', '1', ...LIGHT],
      decibels,
    );
    expect(result.U / linear.U).toBeCloseTo(1, 6);
    const fresnelScale = Math.sqrt((350e3 * 299_792_458) / (2 * Math.PI * 1575.42e6));
    expect(result.v_eff).toBeCloseTo(fresnelScale, 3);
    expect(result.ckl_high / result.ckl).toBeCloseTo(result.U_high / result.U, 3);
  });

  it('shows a table of estimates and intervals on a terminal', async () => {
    const { stdout } = await cli(['fit', EXAMPLE, '--p', '2..2.9', '--fresnel-time', '1'], {
      terminal: true,
    });
    expect(stdout).toMatch(/^p +2\.90* \(2\.\d+ to 2\.90*\)$/m);
  });

  it('answers that a steady signal has no scintillation', async () => {
    const steady = asFile(
      'time,power',
      samples.map(([time]) => `${time},2`),
    );
    expect(await json('fit -', steady)).toMatchObject({ status: 'no-scintillation', U: null, p: null });
  });

  it.each([
    ['--p 6', /^--p = 6 is not allowed/],
    ['--fresnel-time 2..1', /^--fresnel-time = 2\.\.1 .*lower bound/],
    ['--step 10', /^--step = 10 needs --window/],
    ['--window 1000', /^--window = 1000 .*4800 samples/],
    ['--window 60 --detrend 5', /^--detrend = 5 is not allowed/],
    ['--fft size=100', /^size = 100 .*power of two/],
    ['--elevation 30', /frequency/],
  ])('refuses %s', async (flags, message) => {
    const { status, stdout, stderr } = await cli(['fit', EXAMPLE, ...flags.split(' ')]);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr.trim().split('\n').at(-1).replace('phase-screen: ', '')).toMatch(message);
  });

  it('refuses a missing file', async () => {
    expect(await refusal('fit nowhere.csv')).toMatch(/no such file/);
  });
});

describe('fit --window', () => {
  it('gives a row for each window, skips those inside a gap, and reports a broken one in place', async () => {
    const kept = samples.filter((_, i) => i >= 1200 || i % 20 > 4);
    const rows = kept.map(([time, power]) => `${(time < 120 ? time : time + 6000).toFixed(2)},${power}`);
    const { status, stdout } = await cli(
      ['fit', '-', '--window', '60', '--format', 'json', ...LIGHT],
      asFile('time,power', rows),
    );
    const windows = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(windows.slice(0, 2)).toMatchObject([
      { start: 0.25, end: 60.25, status: 'failed', U: null, notes: expect.stringMatching(/too broken/) },
      { start: 60.25, status: 'fitted', samples_missing: 5 },
    ]);
    expect(windows.at(-1)).toMatchObject({ start: 6120.25, status: 'fitted', samples_missing: 0 });
    expect(windows).toHaveLength(4);
  });

  it('gives dated windows for dated samples, and plots them', async () => {
    const rows = samples.map(
      ([time, power]) =>
        `${new Date(Date.UTC(2024, 9, 11) + Math.round(1000 * time)).toISOString()},${power}`,
    );
    const plot = join(scratchFolder(), 'night.svg');
    const windows = await json(
      ['fit', '-', '--window', '120', '--plot', plot, ...LIGHT],
      asFile('time,power', rows),
    );
    expect(windows.map(({ start }) => start)).toEqual([
      '2024-10-11T00:00:00.000Z',
      '2024-10-11T00:02:00.000Z',
    ]);
    expect(readFileSync(plot, 'utf8')).toContain('Time from the start');
  });

  it('gives the same rows on two threads as on one', () => {
    const args = ['fit', EXAMPLE, '--window', '60', '--step', '20', ...LIGHT, '--threads'];
    const [one, two] = ['1', '2'].map((threads) => spawnCli([...args, threads]));
    expect(one.stdout.trim().split('\n'), one.stderr).toHaveLength(11);
    expect(two.stdout).toBe(one.stdout);
  });
});

it.for([
  ['weak', 0.34, 3.26, 0.2],
  ['strong', 0.93, 3.39, 0.4],
])(
  'agrees with Carrano, Valladares and Groves (2012) on their %s record',
  async ([name, s4, p, margin], { skip }) => {
    skip(!existsSync(MEASURED), 'the measured data are not part of the repository, and are not beside it');
    const result = await json(['fit', `${MEASURED}gps-l1-${name}.csv`]);
    expect(result.s4_measured).toBeCloseTo(s4, 2);
    expect(Math.abs(result.s4_model - s4)).toBeLessThan(0.07);
    expect(Math.abs(result.p - p)).toBeLessThan(margin);
  },
);
