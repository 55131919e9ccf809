import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { cli, json, scratchFolder } from './cli';

describe('s4', () => {
  it('gives the published value, from the WebAssembly solver', async () => {
    const answer = await json('s4 --U 1000 --p 3');
    expect(Object.keys(answer)).toEqual(['s4', 'error', 'converged', 'solver', 'regime']);
    expect(answer).toMatchObject({
      s4: expect.closeTo(1.06, 3),
      converged: true,
      solver: 'wasm',
      regime: 'strong',
    });
  });

  it.each([
    ['--U 0 --p 3', { U: 0, p: 3 }],
    ['--rino-u 4 --p 2.5', { U: 8, p: 2.5 }],
    [
      '--U 2 --p1 2 --p2 4 --mu0 3 --mu-outer 0.1 --mu-inner 9',
      { U: 2, p1: 2, p2: 4, mu0: 3, muOuter: 0.1, muInner: 9 },
    ],
    ['--dim 2 --U 1 --p 4 --axial-ratio 2', { dim: 2, U: 1, p: 4, axialRatio: 2 }],
    ['--dim 2 --U 1 --p 4 --form 1,0.5,2', { dim: 2, U: 1, p: 4, form: { xx: 1, xy: 0.5, yy: 2 } }],
    ['--model von-karman --U 1 --p 3 --mu-outer 0.5', library.vonKarman({ U: 1, p: 3, muOuter: 0.5 })],
  ])('takes %s as the library does', async (flags, screen) => {
    expect((await json(`s4 ${flags} --tol 1e-4`)).s4).toBe(library.s4(screen, { tolerance: 1e-4 }).value);
  });

  it('is rounded on a terminal, and CSV with every digit in a pipe', async () => {
    const { value } = library.s4({ U: 1, p: 3 });
    expect((await cli('s4 --U 1 --p 3', { terminal: true })).stdout).toMatch(/^s4 +0\.679499\d? ± \de-\d\n/);
    expect((await cli('s4 --U 1 --p 3')).stdout).toMatch(`s4,error,converged,solver,regime\n${value},`);
  });

  it('still answers when the tolerance is missed, with a warning and status 1', async () => {
    const { status, stdout, stderr } = await cli('s4 --U 3 --p 3 --solver weak --format json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ converged: false, solver: 'weak' });
    expect(stderr).toMatch(/^warning: the answer missed the tolerance 1e-6/);
  });
});

it('--fft simulates on the grid that it is given, and warns if that is too coarse', async () => {
  const { stdout, stderr } = await cli(
    's4 --U 10 --p 2.5 --fft size=256,step=1,realisations=8 --format json',
  );
  expect(JSON.parse(stdout).solver).toBe('fft');
  expect(stderr).toMatch(/^warning: .*step/m);
});

describe('spectrum', () => {
  it('gives rows of mu, spectrum and error, in the order asked', async () => {
    const at = [10, 0.1, 1];
    const rows = library
      .spectrum({ U: 1, p: 2.5 }, at)
      .map(({ value, error }, i) => ({ mu: at[i], spectrum: value, error }));
    expect(await json('spectrum --U 1 --p 2.5 --mu 10,0.1,1')).toEqual(rows);
  });

  it('takes a direction in degrees', async () => {
    const [row] = await json(
      'spectrum --dim 2 --U 0.5 --p 4 --axial-ratio 2 --direction 90 --mu 1 --tol 1e-3',
    );
    const screen = { dim: 2, U: 0.5, p: 4, axialRatio: 2 };
    expect(row.spectrum).toBe(library.spectrum(screen, 1, { direction: Math.PI / 2, tolerance: 1e-3 }).value);
  });

  it('gives what one receiver sees with --scan, as batch does', async () => {
    const { value } = library.scanSpectrum({ dim: 2, U: 1e-6, p: 4 }, 1, { tolerance: 1e-2 });
    const flags = '--dim 2 --U 1e-6 --p 4 --scan --tol 1e-2';
    expect(await json(`spectrum ${flags} --mu 1`)).toMatchObject([{ spectrum: value }]);
    expect(await json(`batch - ${flags}`, { stdin: 'mu\n1\n' })).toMatchObject([{ spectrum: value }]);
  });
});

describe('correlation', () => {
  it('gives the length at which the correlation is a half, and a covariance that starts at S4²', async () => {
    const { correlation_length } = await json('correlation --U 2 --p 3');
    const rows = await json(`correlation --U 2 --p 3 --lag 0,${correlation_length}`);
    expect(rows.map((row) => row.correlation)).toEqual([expect.closeTo(1, 5), expect.closeTo(0.5, 5)]);
    const [{ covariance }] = await json('correlation --U 2 --p 3 --lag 0 --covariance');
    expect(covariance).toBeCloseTo((await json('s4 --U 2 --p 3')).s4 ** 2, 5);
  });
});

describe('solvers', () => {
  it('lists them all', async () => {
    const names = (await json('solvers')).map(({ solver }) => solver);
    expect(names).toEqual(library.defaultRegistry.solvers.map(({ name }) => name));
  });

  it('says which one answers for a screen, and why', async () => {
    const rows = await json('solvers --U 1 --p 3');
    const answered = rows.filter(({ outcome }) => outcome === 'answered');
    expect(answered).toMatchObject([
      { solver: 'wasm', regime: 'intermediate', reason: expect.stringContaining('cheapest') },
    ]);
    expect(rows.find(({ solver }) => solver === 'fft').reason).toContain('by name');
  });
});

it.each([
  ['spectrum --U 1 --p 2.5 --mu 0.1..10:12:log', ['Wavenumber', 'Intensity spectrum', '2P, as μ → ∞']],
  ['correlation --U 1 --p 2.5 --tol 1e-3', ['Lag', 'Intensity correlation']],
  ['sweep --U 0.1..10:5:log --p 2,3', ['Strength', 'Scintillation index', 'p = 2', 'p = 3']],
])('%s draws a labelled plot, and prints what it would without', async (args, labels) => {
  const path = join(scratchFolder(), 'plot.svg');
  expect(await json(`${args} --plot ${path}`)).toEqual(await json(args));
  const text = readFileSync(path, 'utf8').replace(/<[^>]*>/g, '');
  for (const label of labels) expect(text).toContain(label);
});
