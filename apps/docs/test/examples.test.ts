import { readdirSync, readFileSync } from 'node:fs';
import { format } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { exampleOf, printedBy } from '../reference/run-example';
import { TASKS } from '../reference/tasks';

const folder = (name) => new URL(`../${name}/`, import.meta.url);
const examples = readdirSync(folder('examples'));

afterEach(() => vi.restoreAllMocks());

// The others are plug-ins, which the program's tests load.
test.each(examples.filter((name) => name.endsWith('.ts')))(
  'the example %s runs, and prints no NaN or undefined',
  async (name) => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    await import(/* @vite-ignore */ new URL(name, folder('examples')).href);
    const printed = log.mock.calls.map((call) => format(...call)).join('\n');
    expect(printed).toMatch(/\d/);
    expect(printed).not.toMatch(/\b(NaN|undefined)\b/);
  },
);

const placed = TASKS.flatMap((task) => task.exports);

test.each(placed)("the API reference's example of %s calls it, and prints a number", async (name) => {
  expect(readFileSync(exampleOf(name), 'utf8')).toContain(`${name}(`);
  const printed = await printedBy(name);
  expect(printed).toMatch(/\d/);
  expect(printed).not.toMatch(/\b(NaN|undefined)\b/);
});

test('the API reference shows every example of its own', () => {
  expect(readdirSync(folder('reference/examples')).sort()).toEqual(placed.map((name) => `${name}.ts`).sort());
});

test('the manual shows every example', () => {
  const manual = readdirSync(folder('manual'))
    .map((page) => readFileSync(new URL(page, folder('manual')), 'utf8'))
    .join('\n');
  expect(examples.filter((name) => !manual.includes(`<<< @/examples/${name}`))).toEqual([]);
});
