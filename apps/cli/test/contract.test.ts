import { readFileSync } from 'node:fs';
import { s4 } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFile } from './cli';

const SCREEN = '--U 0.75 --p1 2.6 --p2 3.7 --mu0 0.6';
const [HALF, ONE_OVER_E] = [0.6505, 0.7715].map((length) => expect.closeTo(length, 4));
const lengths = (rows) => rows.map((row) => row.correlation_length);

describe('--level', () => {
  it('defines the length of the command correlation', async () => {
    expect((await json(`correlation ${SCREEN} --level 1/e`)).correlation_length).toEqual(ONE_OVER_E);
  });

  it('is a list in a sweep', async () => {
    const rows = await json(`sweep ${SCREEN} --with correlation_length --level 1/2,1/e`);
    expect(lengths(rows)).toEqual([HALF, ONE_OVER_E]);
    expect(rows.map(({ level }) => level)).toEqual([0.5, 1 / Math.E]);
  });

  it('is a flag or a column in a batch', async () => {
    const batch = `batch - ${SCREEN} --with correlation_length`;
    expect(lengths(await json(batch, { stdin: 'id,level\n1,1/e\n2,\n' }))).toEqual([ONE_OVER_E, HALF]);
    expect(lengths(await json(`${batch} --level 0.36788`, { stdin: 'id\n1\n' }))).toEqual([ONE_OVER_E]);
  });

  it('as a column is only echoed where no length is asked for', async () => {
    const { status, stderr } = await cli('batch -', { stdin: 'U,p,level\n1,3,severe\n' });
    expect([status, stderr]).toEqual([0, expect.stringContaining('only echoed: level')]);
  });

  it('reaches the command solvers', async () => {
    const [{ reason }] = await json(`solvers ${SCREEN} --quantity correlation-length --level 1/e`);
    expect(reason).toContain('0.7715');
  });

  it.each([
    ['correlation --level 1', /^--level = "1" .* between 0 and 1/],
    ['correlation --level e', /^--level = "e"/],
    ['correlation --level 1/e --lag 1', /cannot go with --lag/],
    ['sweep --level 0..1:3 --with correlation_length', /^--level = "0"/],
    ['sweep --level 1/e', /add --with correlation_length/],
    ['solvers --level 1/e', /add --quantity correlation-length/],
  ])('is refused in %s', async (args, message) => {
    expect(await refusal(`${args} --U 1 --p 3`)).toMatch(message);
  });
});

describe("a plug-in's quantity", () => {
  const PLUGIN = '--plugin examples/plugins/field-moment.mjs --p 2';
  const moments = (rows) => rows.map((row) => -2 * Math.log(row.field_moment));

  it('is swept, with its point and parameter given by --param', async () => {
    const rows = await json(`sweep ${PLUGIN} --U 0,1 --with field_moment --param lag=3 --param order=1,2`);
    expect(moments(rows)).toEqual([0, 3, 0, 12].map((value) => expect.closeTo(value, 12)));
  });

  it('takes them from the columns of a batch, or its defaults', async () => {
    const rows = await json(`batch - ${PLUGIN} --with field-moment`, { stdin: 'U,lag,order\n1,3,\n2,1,3\n' });
    expect(moments(rows)).toEqual([3, 18].map((value) => expect.closeTo(value, 12)));
  });

  it('is explained by the command solvers', async () => {
    const rows = await json(`solvers ${PLUGIN} --U 1 --quantity field-moment --at 0.5 --param order=2`);
    expect(rows[0].reason).toContain('0.3678794');
    expect(rows[1].reason).toBe('it does not support field-moment');
  });

  it('is refused without its point, its plug-in or its solver', async () => {
    expect(await refusal(`sweep ${PLUGIN} --U 1 --with field_moment`)).toMatch(/^lag is missing/);
    expect(await refusal(`batch - ${PLUGIN} --with field_moment`, { stdin: 'U\n1\n' })).toMatch(
      /needs a column lag/,
    );
    expect(await refusal('sweep --U 1 --p 2 --with field_moment')).toMatch(/one of s4, correlation_length/);
    const alone = scratchFile('plugin.mjs', "export default { name: 'mine', description: 'a quantity' };");
    expect(await refusal(`s4 --U 1 --p 3 --plugin ${alone}`)).toMatch(/among the quantities of its solver/);
  });
});

it('runs the four commands of CONTRIBUTING.md', async () => {
  const commands = readFileSync('CONTRIBUTING.md', 'utf8').match(/(?<=^phase-screen ).*/gm);
  expect(commands).toHaveLength(4);
  const results = [];
  for (const command of commands) results.push(await json(command));
  const [model, [solver], quantity, [row]] = results;
  expect([model.converged, solver.solver, quantity[2].field_moment, row.s4]).toEqual([
    true,
    'saturated',
    expect.closeTo(Math.exp(-1), 12),
    expect.closeTo(0.6795, 4),
  ]);
});

it("gives a link's line to the other commands with --projected", async () => {
  const shape = '--p1 2.2 --p2 3.8 --mu0 0.7';
  const [piecewise, projected] = [false, true].map(
    (projected) => s4({ U: 0.1, p1: 2.2, p2: 3.8, mu0: 0.7, projected }).value,
  );
  expect(Math.abs(projected / piecewise - 1)).toBeGreaterThan(0.01);
  expect((await json(`sweep --U 0.1 ${shape} --projected`))[0].s4).toBe(projected);
  const rows = await json(`batch - ${shape}`, { stdin: 'U,projected\n0.1,TRUE\n0.1,0\n' });
  expect(rows.map((row) => row.s4)).toEqual([projected, piecewise]);
  expect(await refusal('s4 --model von-karman --U 1 --p 3 --mu-outer 1 --projected')).toMatch(
    /^--projected .* power-law only/,
  );
});
