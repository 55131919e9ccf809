import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { json } from './cli';

const table = readFileSync(new URL('../../../tooling/reference/layers.csv', import.meta.url), 'utf8');
const ROWS = [...table.matchAll(/^"(.+)",s4,([\d.]+),/gm)].map(([, args, s4]) => [args, Number(s4)] as const);

test('the table of layered paths has its four rows', () => {
  expect(ROWS).toHaveLength(4);
});

test.each(ROWS)('%s meets the reference to 2 %%', async (args, expected) => {
  const [row] = await json(args);
  expect(row).toMatchObject({ solver: 'fft', converged: true });
  expect(Math.abs(row.s4 / expected - 1)).toBeLessThan(0.02);
});
