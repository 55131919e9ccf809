import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  correlationLength,
  createLink,
  frequencyScaling,
  PRESETS,
  s4,
  screenForTarget,
  simulate,
  simulateMap,
} from '@screen/scintillation';
import { describe, expect, test } from 'vitest';
import { cli, json, refusal, scratchFile, scratchFolder } from './cli';

const RECORD = '--samples 300 --rate 20 --fresnel-time 2 --seed 5';
const record = { samples: 300, rate: 20, fresnelTime: 2, seed: 5 };
const PULSAR = '--frequency 150MHz --index2d 11/3 --distance 500pc --drift 100km/s';
const LASER = 'simulate --wavelength 1550nm --cn2l 1e-12 --height 10km';
const column = (rows, name) => Float64Array.from(rows, (row) => row[name]);

describe('simulate gives the bytes of the library', () => {
  const signal = simulate({ U: 2, p: 3 }, record);
  const rows = Array.from(signal.time, (time, i) => [
    time,
    signal.intensity[i],
    signal.phase[i],
    signal.re[i],
    signal.im[i],
  ]);
  const run = (more: string) => cli(`simulate --U 2 --p 3 ${RECORD} ${more}`);

  test('as CSV', async () => {
    const [header, ...lines] = (await run('')).stdout.trimEnd().split('\n');
    expect(header).toBe('time,intensity,phase,re,im');
    expect(lines.map((line) => line.split(',').map(Number))).toEqual(rows);
  });

  test('as NumPy, chosen by the name of the file', async () => {
    const path = join(scratchFolder(), 'signal.npy');
    await run(`-o ${path}`);
    const bytes = readFileSync(path);
    const start = 10 + bytes.readUInt16LE(8);
    expect(start % 64).toBe(0);
    expect(bytes.toString('latin1', 0, 8)).toBe('\x93NUMPY\x01\x00');
    expect(bytes.toString('latin1', 10, start)).toMatch(
      /^\{'descr': '<f8', 'fortran_order': False, 'shape': \(300, 5\), \} *\n$/,
    );
    expect([...new Float64Array(Uint8Array.from(bytes.subarray(start)).buffer)]).toEqual(rows.flat());
  });

  test('as raw complex float32', async () => {
    const { bytes } = await run('--format cf32');
    expect(new Float32Array(Uint8Array.from(bytes).buffer)).toEqual(
      Float32Array.from(rows.flatMap((row) => row.slice(3))),
    );
  });

  test('for a preset on two frequencies, each with its noise', async () => {
    const carriers = ['L1', 'L5'].map((band) => frequencyScaling('L1', band));
    const expected = simulate(PRESETS.strong, { ...record, carriers, cn0: [45, 40] }).carriers;
    const given = await json(`simulate --preset strong --frequency L1,L5 --cn0 45,40 ${RECORD}`);
    expect([column(given, 'phase_L1'), column(given, 're_L5')]).toEqual([expected[0].phase, expected[1].re]);
  });

  test('for a link of long irregularities, which is its line', async () => {
    const [channel] = createLink({
      frequency: 'L1',
      ckl: 1e35,
      index1d: 3,
      axialRatio: 50,
      effectiveVelocity: 80,
    }).channels;
    const { screen, fresnelTime } = channel.oneDimensional;
    const given = await json(
      'simulate --frequency L1 --ckl 1e35 --index1d 3 --axial-ratio 50 --effective-velocity 80 --duration 15 --rate 20 --seed 5',
    );
    expect(column(given, 'intensity')).toEqual(simulate(screen, { ...record, fresnelTime }).intensity);
  });

  test('for a target', async () => {
    const { screen, fresnelTime } = screenForTarget({ p: 3 }, { s4: 0.7, decorrelationTime: 0.8 });
    expect(s4(screen).value).toBeCloseTo(0.7, 3);
    expect(correlationLength(screen).value * fresnelTime).toBeCloseTo(0.8, 3);
    const given = await json('simulate --s4 0.7 --decorrelation-time 0.8 --samples 300 --rate 20 --seed 5');
    expect(column(given, 'intensity')).toEqual(simulate(screen, { ...record, fresnelTime }).intensity);
  });

  test('for a map', async () => {
    const given = await json('simulate --map 4x3 --pixel 0.5 --U 1 --p 4 --seed 5');
    expect(given[6]).toMatchObject({ x: 1, y: 0.5 });
    const { phase } = simulateMap({ dim: 2, U: 1, p: 4 }, { columns: 4, rows: 3, pixel: 0.5, seed: 5 });
    expect(column(given, 'phase')).toEqual(phase);
  });
});

test('a fresh seed is reported, and gives the same signal again', async () => {
  const first = await cli('simulate --preset weak --samples 20');
  const [, seed] = /seed (\d+)/.exec(first.stderr);
  expect((await cli(`simulate --preset weak --samples 20 --seed ${seed}`)).stdout).toBe(first.stdout);
});

test('--fades gives a row for each threshold, of a record that meets its target', async () => {
  const rows = await json('simulate --s4 0.8 --duration 10000 --rate 10 --seed 1 --fades --threshold 3,10');
  expect(rows.map((row) => row.threshold_db)).toEqual([3, 10]);
  expect(rows[0].s4).toBeCloseTo(0.8, 1);
  expect(rows[0].duration_mean).toBeGreaterThan(rows[1].duration_mean);
  expect(rows[1].time_fraction).toBeGreaterThan(0.01);
  expect(rows[1].depth_99_db).toBeGreaterThan(10);
});

test('--fades warns of durations that are those of the sampling, and names a rate that does', async () => {
  const fades = `${LASER} --drift 30m/s --fades --threshold 3 --seed 1 --format json`;
  const [, rate] = /^warning: .*too brief.* rate of (\d+) Hz/m.exec(
    (await cli(`${fades} --duration 1`)).stderr,
  );
  const { stdout, stderr } = await cli(`${fades} --duration 500ms --rate ${rate}`);
  expect(stderr).not.toContain('warning');
  expect(JSON.parse(stdout)[0].duration_median).toBeLessThan(1e-3);
});

test('a record warns only if its samples are many decorrelation times apart', async () => {
  expect((await cli('simulate --U 1 --p 3 --rate 0.1')).stderr).toMatch(
    /^warning: .*--rate \d+ would follow/,
  );
  expect((await cli('simulate --U 1 --p 3 --rate 1')).stderr).not.toContain('warning');
});

test('--level sets the meaning of --decorrelation-time', async () => {
  const screen = 'simulate --U 0.75 --p1 2.6 --p2 3.7 --mu0 0.6 --samples 1';
  expect((await cli(`${screen} --decorrelation-time 650.5ms`)).stderr).toMatch(/Fresnel time 1 s/);
  expect((await cli(`${screen} --decorrelation-time 771.5ms --level 1/e`)).stderr).toMatch(
    /Fresnel time 1 s/,
  );
});

test('a pixel with a unit gives the map of a link in metres', async () => {
  const [{ fresnelScale }] = createLink({ wavelength: '1550nm', cn2l: 1e-12, height: '10km' }).channels;
  const inMetres = await json(`${LASER} --map 2x1 --seed 1 --pixel 2cm`);
  const normalised = await json(`${LASER} --map 2x1 --seed 1 --pixel ${0.02 / fresnelScale}`);
  expect(inMetres[1]).toEqual({ ...normalised[1], x: 0.02 });
});

test('five minutes for a software receiver start to stream', async () => {
  const interrupt = new AbortController();
  setTimeout(() => interrupt.abort(), 300);
  const args = 'simulate --preset weak --rate 2.6MHz --duration 5min --format cf32';
  expect((await cli(args, { signal: interrupt.signal })).stderr).toMatch(/780000000 samples at 2600000 Hz/);
});

test('--plot draws intensity and phase against time, or over the ground', async () => {
  const path = join(scratchFolder(), 'plot.svg');
  await cli(`simulate --preset weak --frequency L1,L2 ${RECORD} --plot ${path}`);
  for (const text of ['Time (s)', 'Intensity (dB)', 'Phase (rad)', 'L2'])
    expect(readFileSync(path, 'utf8')).toContain(text);
  await cli(`simulate --map 8 --pixel 0.5 --U 1 --p 4 --plot ${path}`);
  expect(readFileSync(path, 'utf8')).not.toContain('Time (s)');
});

test('an interrupted run leaves the old file, and nothing beside it', async () => {
  const path = scratchFile('signal.csv', 'old');
  const interrupt = new AbortController();
  setTimeout(() => interrupt.abort(), 200);
  const { status } = await cli(`simulate --preset weak --samples 1e7 -o ${path}`, {
    signal: interrupt.signal,
  });
  expect(status).not.toBe(0);
  expect([readFileSync(path, 'utf8'), readdirSync(dirname(path))]).toEqual(['old', ['signal.csv']]);
});

test.each([
  ['', /strength is missing/],
  ['--preset weak --samples 1e12', /^--samples = 1e\+12 .* 1e\+11/],
  ['--preset weak --duration 1e12', /^--duration/],
  ['--preset weak --samples 10 --duration 1', /cannot go with/],
  ['--preset weak --rate 0', /^--rate = 0/],
  ['--preset weak --seed 1.5', /^--seed = 1.5/],
  ['--preset weak --p 3', /--p cannot go with --preset/],
  ['--preset weak --frequency L1,L9', /"L9" is not a known band/],
  ['--preset weak --frequency L1,L1', /named once/],
  ['--preset weak --fades --format npy', /--fades cannot be written as npy/],
  ['--preset weak --map 8', /one-dimensional/],
  ['--preset weak -o /no/such/folder/signal.csv', /cannot write/],
  ['--s4 3', /reaches at most 1\.1/],
  ['--s4 0.5 --U 1', /each sets the strength/],
  ['--U 1 --p 4 --map 8 --rate 5', /a map has no time/],
  ['--U 1 --p 4 --map 9999', /^--map = 9999/],
  ['--U 1 --ckl 1e35', /not both/],
  ['--U 1 --p 4 --map 8 --pixel 1cm', /needs a link/],
  ['--U 1 --p 3 --level 1/e', /needs --decorrelation-time/],
  [`${PULSAR} --cp 1e-8`, /^at 150 MHz the link scatters too widely[^U]*outer scale$/],
  [`${PULSAR} --cp 1e20`, /^--cp = .* at 150 MHz/],
  ['--frequency L1 --ckl 1e35 --index1d 3', /no time scale/],
])('simulate %s is refused', async (args, message) => {
  expect(await refusal(`simulate ${args}`)).toMatch(message);
});

test('binary output is not sent to a terminal', async () => {
  expect(await refusal('simulate --preset weak --format cf32', { terminal: true })).toMatch(/give --output/);
});

test('the phase of the screen is a column of each carrier, and in cf32 the field just behind the screen', async () => {
  const record = 'simulate --U 1 --p 2.5 --frequency L1,L5 --samples 4 --seed 1 --screen-phase';
  const [, second] = await json(record);
  expect(second.screen_phase_L5 / second.screen_phase_L1).toBeCloseTo(1575.42 / 1176.45, 12);
  const { bytes } = await cli(`${record} --format cf32`);
  expect(bytes).toHaveLength(4 * 8 * 4);
  expect(bytes.readFloatLE(32 + 12)).toBeCloseTo(Math.sin(second.screen_phase_L1), 6);
  const [pixel] = await json('simulate --U 1 --p 3.5 --frequency L1,L5 --map 2 --seed 1 --screen-phase');
  expect(pixel.screen_phase_L5 / pixel.screen_phase_L1).toBeCloseTo(1575.42 / 1176.45, 12);
});

test('beside a plot, a terminal gets only the first rows', async () => {
  const args = `simulate --U 1 --p 3 --samples 200 --plot ${join(scratchFolder(), 'signal.svg')}`;
  expect((await cli(args, { terminal: true })).stdout.split('\n').length).toBeLessThan(30);
  expect((await cli(args)).stdout.split('\n')).toHaveLength(202);
});
