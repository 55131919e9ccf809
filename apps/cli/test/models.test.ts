import { describe, expect, it } from 'vitest';
import { json, refusal, scratchFile } from './cli';

const BUMP = '--plugin examples/plugins/bump.mjs';

describe('a plug-in', () => {
  it('gives the model, whose parameters are flags, columns or ranges', async () => {
    const plain = await json('s4 --U 1 --p 3');
    const swept = await json(`sweep ${BUMP} --U 1 --p 3 --param centre=2 --param height=0,4`);
    expect(swept[0].s4).toBeCloseTo(plain.s4, 5);
    expect(swept[1].s4).toBeGreaterThan(plain.s4 + 0.1);
    expect((await json(`s4 ${BUMP} --U 1 --p 3 --param centre=2 --param height=4`)).s4).toBe(swept[1].s4);
    const [row] = await json(`batch - ${BUMP} --param centre=2`, { stdin: 'U,p,height\n1,3,4\n' });
    expect(row.s4).toBe(swept[1].s4);
  });

  it('gives a solver, whose error in the example is honest', async () => {
    const flags = '--U 0.01..100:9:log --p 2';
    const exact = await json(`sweep ${flags}`);
    const rough = await json(
      `sweep ${flags} --plugin examples/plugins/saturated.mjs --solver saturated --tol 0.1`,
    );
    expect(rough).toHaveLength(9);
    rough.forEach(({ s4, error, solver }, i) => {
      expect(solver).toBe('saturated');
      expect(Math.abs(s4 - exact[i].s4)).toBeLessThan(error);
    });
  });

  const model = (density, slopes = '[3, 3]') =>
    `export default { name: 'mine', density: ${density}, slopes: () => ${slopes} };`;

  it.each([
    ['throws as it loads', 'throw new Error("no licence\\nsecond line");', /failed to load: no licence$/],
    ['exports nothing of use', 'export const answer = 42;', /exports neither a model .* nor a solver/],
    ['returns NaN', model('() => NaN'), /model "mine" gave P\(.*\) = NaN/],
    ['throws in use', model('() => missing'), /density\(\) of plug-in .* failed: missing is not defined/],
    ['has a divergent γ', model('(mu) => mu ** -6', '[6, 6]'), /γ diverges for model "mine"/],
  ])('that %s gets one clear message', async (_, source, message) => {
    expect(await refusal(`s4 --U 1 --plugin ${scratchFile('plugin.mjs', source)}`)).toMatch(message);
  });

  it('has its parameters checked', async () => {
    expect(await refusal('s4 --U 1 --plugin missing.mjs')).toMatch(/cannot read "missing.mjs"/);
    expect(await refusal(`s4 ${BUMP} --U 1 --p 3`)).toMatch(/^centre is missing/);
    expect(await refusal(`s4 ${BUMP} --U 1 --p 3 --param center=2`)).toMatch(
      /center = 2 .*takes p, centre, height/,
    );
  });
});

describe('a tabulated phase spectrum', () => {
  it('of a power law gives the S4 of that law, scaled by --U', async () => {
    const path = scratchFile('P.csv', 'mu,P\n0.1,1000\n1,1\n10,0.001\n');
    expect((await json(`s4 --phase-spectrum ${path}`)).s4).toBeCloseTo((await json('s4 --U 1 --p 3')).s4, 5);
    expect((await json(`s4 --phase-spectrum ${path} --U 2`)).s4).toBeCloseTo(
      (await json('s4 --U 2 --p 3')).s4,
      5,
    );
  });

  it.each([
    ['a row for mu = 0', 'mu,P\n0,9\n1,1\n10,0.001', /line 2: mu = 0 .*leave out/],
    ['rows out of order', '# P\nmu,P\n1,1\n0.1,1000', /line 4: mu = 0.1 .*ascends/],
    ['an ambiguous comma', 'mu\tP\n0.1\t1,000\n1\t1', /line 2: .*write it without the comma$/],
    ['a noise floor', 'mu,P\n0.1,1000\n1,1\n10,1', /rows of a noise floor/],
  ])('with %s is refused, with what to do', async (_, text, message) => {
    expect(await refusal(`s4 --phase-spectrum ${scratchFile('P.csv', text)}`)).toMatch(message);
  });

  it('has no strength in the convention of Rino', async () => {
    const path = scratchFile('P.csv', 'mu,P\n1,1\n10,0.001\n');
    expect(await refusal(`s4 --phase-spectrum ${path} --rino-u 2`)).toMatch(/^--rino-u = 2 .*power-law only/);
  });

  it('with a bad cell is refused by file and line', async () => {
    const path = scratchFile('P.csv', 'mu,P\n0.1,1000\n1,oops\n10,0.001\n');
    expect(await refusal(`s4 --phase-spectrum ${path}`)).toMatch(/P\.csv", line 3: P = "oops"/);
  });
});
