import { followOscillation, plusMinus, withInterval } from '@screen/presentation';
import { PRESETS, s4 } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../src/commands';
import { terminalTable } from '../src/frame/terminal/table';
import { cli } from './cli';

const widest = (text) => Math.max(...text.split('\n').map(({ length }) => length));

describe('digits', () => {
  it.each([
    [0.679499, 0.00123, '0.6795 ± 0.0012'],
    [0.6, 0.07, '0.60 ± 0.07'],
    [0.67949923, 6e-8, '0.6794992 ± 6e-8'],
    [0.9996, 0.0096, '1.00 ± 0.01'],
    [-1234.5, 47, '-1230 ± 50'],
    [1.6321e35, 4e33, '1.63e35 ± 4e33'],
    [0, 0, '0'],
  ])('of %d ± %d end where the error does', (value, error, text) => {
    expect(plusMinus({ value, error })).toBe(text);
  });

  it('of an interval tell its ends from its value', () => {
    expect(withInterval({ value: 0.833, low: 0.6496, high: 1.124 })).toBe('0.83 (0.65 to 1.12)');
  });
});

describe('a table on a terminal', () => {
  const columns = ['name', 'first_filler', 'second_filler', 'third_filler', 's4', 's4_error', 'problem'];
  const row = ['a', 1, 2, 3, 0.51234, 0.004];

  it('keeps the essential fields, and names those that it leaves out', () => {
    const table = terminalTable(columns, { width: 47, essentials: ['s4'] });
    expect(table.write([row]) + table.end()).toBe(
      'name  first_filler  s4\na     1             0.512 ± 0.004\n(--all also shows second_filler, third_filler)\n',
    );
  });

  it('leaves out nothing with --all, nor ever a problem that comes late', () => {
    expect(terminalTable(columns, { width: 40, all: true }).write([row])).toMatch(/third_filler +3\ns4 /);
    const table = terminalTable(columns, { width: 40, essentials: ['s4'] });
    table.write([row]);
    const late = table.write([[...row, 'the slope is outside the range that any solver takes']]);
    expect(late.replace(/\s+/g, ' ')).toContain('the slope is outside the range that any solver takes');
    expect(widest(late)).toBeLessThanOrEqual(40);
  });

  it('fits 80 columns, while --format keeps every field', async () => {
    const batch = 'batch examples/published-screens.csv';
    expect(widest((await cli(batch, { terminal: true })).stdout)).toBeLessThanOrEqual(80);
    const table = await cli(`${batch} --format table`, { terminal: true });
    expect(table.stdout).toMatch(/^screen .* source +s4 +error +solver +problem\n/);
  });
});

describe('help on a terminal', () => {
  it.each(Object.keys(COMMANDS))('of %s fits 80 columns', async (name) => {
    expect(widest((await cli(`${name} --help all`, { terminal: true })).stdout)).toBeLessThanOrEqual(80);
  });

  it('only names the rarer of many flags, and finds them by a word', async () => {
    const help = async (topic) => (await cli(`link --help ${topic}`, { terminal: true })).stdout;
    expect(await help('')).toMatch(/ --sheet-tilt(?! <)/);
    expect(await help('sheets')).toContain('--sheet-tilt <ANGLE>');
    expect(await help('sheets')).not.toContain('--frequency');
  });
});

it('draws the mean and the range of a Fresnel oscillation that is too quick to follow', () => {
  const solve = (at) =>
    at.map((mu) => ({ value: 2 * mu ** -3 * (1 - 0.5 * Math.cos(mu * mu + 1)), error: 0 }));
  const { at, oscillation } = followOscillation(
    { at: Array.from({ length: 31 }, (_, i) => 10 ** (i / 10 - 1)) },
    solve,
  );
  expect(Math.max(...at.slice(1).map((mu, i) => mu ** 2 - at[i] ** 2))).toBeLessThan(Math.PI / 4);
  expect(oscillation.at(-1).at).toBeCloseTo(100, 9);
  for (const { at: mu, mean, high } of oscillation) {
    expect(Math.abs(mean / (2 * mu ** -3) - 1)).toBeLessThan(0.1);
    expect(Math.abs(high / (2 * mu ** -3) - 1.5)).toBeLessThan(0.1);
  }
});

it('draws the mean of the side lobes of an aperture', () => {
  const solve = (at) => at.map((mu) => ({ value: mu ** -5 * Math.sin(mu / 2) ** 2, error: 0 }));
  const at = Array.from({ length: 41 }, (_, i) => 10 ** (i / 10 - 1));
  const far = followOscillation({ at }, solve, { aperture: 1 }).oscillation.filter((point) => point.at > 50);
  expect(far.length).toBeGreaterThan(6);
  for (const { at: mu, mean } of far) expect(Math.abs(Math.log(2 * mean * mu ** 5))).toBeLessThan(0.5);
});

it.each(['weak', 'intermediate', 'strong'])('reports the preset %s in the regime of its name', (name) => {
  expect(s4(PRESETS[name], { tolerance: 1e-2 }).regime).toBe(name);
});
