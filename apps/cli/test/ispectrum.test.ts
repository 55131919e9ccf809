import { existsSync, readFileSync } from 'node:fs';
import { powerLaw } from '@screen/structure';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { summary } from '../src/commands/ispectrum/files';
import { cli, refusal, scratchFolder } from './cli';

const home = process.cwd();
beforeEach(() => process.chdir(scratchFolder()));
afterEach(() => process.chdir(home));

const lines = (file) => readFileSync(file, 'utf8').trimEnd().split('\n');
const numbers = (line) => line.split(' ').map(Number);

// Figures that are written out are those that ispectrum itself gives for the same arguments.
describe('ispectrum', () => {
  it('with six numbers, logs the screen and its moments, and closes with S4', async () => {
    const { status, stdout } = await cli('ispectrum 2 2.45 3.7 0.55 0.01 100');
    expect(status).toBe(0);
    expect(stdout).toMatch(/\nSigma-phi: 42\.46092\d\nSigmaNfac: 3\.618656\nS4: 0\.900\d{3}\n$/);
    const [header, row] = lines('ispectrum.log');
    expect(header.split(/ +/).join(' ')).toBe(
      '# Ustar U1 U2 p1 p2 mu_break mu_outer mu_inner S4 sigphi sigNfac num',
    );
    expect(row).toMatch(
      /^2.000000e\+00 4.222568e\+00 2.000000e\+00 2.450000 3.700000 5.500000e-01 1.000000e-02 1.000000e\+02 0.900\d{3} 4.246093e\+01 3.618656e\+00 \d+$/,
    );
    expect(lines('ispectrum.dat')).toHaveLength(numbers(row)[11]);
  });

  it.each(['1 2.5 2.5 1 0 0', '1e6 2 2 1 0 0'])(
    '%s writes a spectrum that is wide enough to hold S4²',
    async (args) => {
      await cli(`ispectrum ${args}`);
      const rows = lines('ispectrum.dat').map(numbers);
      const step = Math.log(rows[1][0] / rows[0][0]);
      const variance = rows.reduce((sum, [mu, I]) => sum + (mu * I * step) / Math.PI, 0);
      expect(Math.sqrt(variance)).toBeCloseTo(numbers(lines('ispectrum.log')[1])[8], 2);
    },
  );

  it.each([
    [{ p: 2.5 }, [-1, -1]],
    [{ p: 2, muOuter: 1 }, [Math.sqrt(2 / Math.PI), -1]],
    [{ p: 1.5, muInner: 4 }, [-1, Math.sqrt(2 / Math.PI)]],
    [
      { p: 2, muOuter: 1, muInner: 20 },
      [Math.sqrt(1.95 / Math.PI), Math.sqrt((0.5 + Math.log(20)) / (2 * Math.PI))],
    ],
  ])('for %j logs the moments %j, with −1 for one that diverges', (model, moments) => {
    const { p, muOuter = 0, muInner = 0 } = model;
    const parameters = { U: 1, p1: p, p2: p, mub: 1, muo: muOuter, mui: muInner };
    const { log } = summary(parameters, powerLaw({ U: 1, ...model }), 0.5, 1);
    expect(numbers(log.split('\n')[1]).slice(9, 11)).toEqual(
      moments.map((moment) => expect.closeTo(moment, 6)),
    );
  });

  it('with seven, gives one wavenumber and no log', async () => {
    const { stdout } = await cli('ispectrum 1 2.5 2.5 1 0 0 2');
    expect(stdout).toMatch(/^2\.000000e\+00 4\.544\d{12}e-01 \d+\n$/);
    expect(readFileSync('ispectrum.dat', 'utf8')).toBe(stdout);
    expect(existsSync('ispectrum.log')).toBe(false);
  });

  it('with nine, gives wavenumbers evenly spaced in the logarithm', async () => {
    await cli('ispectrum 2 2.45 3.7 0.55 0 0 0.1 10 4.000000');
    const rows = lines('ispectrum.dat').map(numbers);
    expect(rows.map(([mu]) => mu)).toEqual([0.1, 0.4641589, 2.154435, 10]);
    [0.1165361, 0.9318786, 0.5951738, 0.00151025].forEach((I, i) => {
      expect(rows[i][1] / I).toBeCloseTo(1, 3);
    });
  });

  it.each([
    ['1 2', /6, 7 or 9 numbers, not 2/],
    ['-1 3 3 1 0 0', /^U = -1/],
    ['1 2 3 0 0 0', /^mub = 0 .*p1 and p2 differ/],
    ['1 3 3 1 5 2', /^mui = 2 .*muo = 5/],
    ['1 3 3 1 0 0 0', /^mu = 0/],
  ])('refuses %s in its own names, and writes nothing', async (args, message) => {
    expect(await refusal(`ispectrum ${args}`)).toMatch(message);
    expect(existsSync('ispectrum.dat')).toBe(false);
  });
});
