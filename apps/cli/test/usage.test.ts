import { describe, expect, it } from 'vitest';
import { version } from '../package.json';
import { COMMANDS } from '../src/commands';
import { parseArguments } from '../src/frame/parse';
import { cli, json, refusal } from './cli';

describe('help', () => {
  it('lists every command, and gives the version', async () => {
    const { status, stdout } = await cli('--help');
    expect(status).toBe(0);
    for (const name of Object.keys(COMMANDS)) expect(stdout).toMatch(new RegExp(`^  ${name} +\\w`, 'm'));
    expect((await cli('--version')).stdout).toBe(`${version}\n`);
  });

  it.each(Object.keys(COMMANDS))('of %s has examples, whose flags the command takes', async (name) => {
    const { status, stdout } = await cli([name, '--help']);
    expect(status).toBe(0);
    expect(stdout).toContain(`Examples:\n  # `);
    expect((await cli(['help', name])).stdout).toBe(stdout);
    const command = (await COMMANDS[name].load()).default;
    for (const [, args] of command.examples) {
      const words = args.split(/ [|>] /)[0].match(/'[^']*'|"[^"]*"|\S+/g) ?? [];
      parseArguments(
        name,
        command,
        words.map((word) => word.replace(/^['"]|['"]$/g, '')),
      );
    }
  });
});

describe('bad input gets status 2 and one line that names the value and what is allowed', () => {
  it.each([
    ['s5', /^unknown command "s5": did you mean s4\?$/],
    ['parsnip', /^unknown command "parsnip": the commands are s4, spectrum/],
    ['link --elevatoin 30', /^unknown flag "--elevatoin": did you mean --elevation\?$/],
    ['link -frequency L1', /^unknown flag "-frequency": did you mean --frequency\?$/],
    ['link --index 3', /did you mean --index1d or --index2d\?$/],
    ['s4 --u 1', /did you mean --U\?$/],
    ['s4 --parsnip', /^unknown flag "--parsnip": phase-screen s4 --help lists the flags$/],
    ['spectrum --U 1 --p 3 --title x', /^--title needs --plot$/],
    ['s4 --U 1 --p 7', /^--p = 7 .*1 < p < 5/],
    ['s4 --U -1 --p 3', /^--U = -1 .*0 ≤ U/],
    ['s4 --U abc --p 3', /^--U = "abc" .*finite number/],
    ['s4 --U 0x10 --p 3', /^--U = "0x10"/],
    ['s4 --U= --p 3', /^--U = ""/],
    ['s4 --p 3', /^--U is missing/],
    ['s4 --U --p 3', /^--U needs a value/],
    ['s4 --U 1 --p', /^--p needs a value/],
    ['s4 --U 1 --p 3 extra', /unexpected argument "extra"/],
    ['s4 --U 1 --p 3 --dim 3', /^--dim = 3 .*1 or 2/],
    ['s4 --U 1 --p 3 --tolerance 1', /^unknown flag "--tolerance": did you mean --tol\?$/],
    ['s4 --U 1 --p 3 --tol 5', /^--tol = 5 .*≤ 0.1/],
    ['s4 --U 1 --p 3 --solver magic', /^--solver = "magic" .*wasm/],
    ['s4 --U 1 --p 3 --fft points=64', /^--fft = "points" .*size, step/],
    ['s4 --U 1 --p 3 --fft size=64 --solver wasm', /cannot go with --fft/],
    ['s4 --U 1 --p 3 --format xml', /^--format = "xml" .*table, csv, json/],
    ['s4 --U 1 --p1 2 --p2 3 --mu0 1 --mu-outer 2', /^--mu0 = 1 lies outside its cut-offs/],
    ['s4 --U 1 --p 3 --mu-outer 2 --mu-inner 1', /^--mu-inner = 1 .*--mu-outer = 2/],
    ['s4 --U 1 --p 3 --axial-ratio 2', /^--axial-ratio = 2 needs dim = 2/],
    ['s4 --dim 2 --U 1 --p 3 --form 1,2,1', /^--form .*not positive definite/],
    ['s4 --dim 2 --U 1 --p 3 --form 1,2', /^--form = "1,2" .*XX,XY,YY/],
    ['s4 --U 1 --rino-u 1 --p 3', /^--U = 1 cannot go with --rino-u/],
    ['s4 --U 1 --p 3 --model kolmogorov', /^--model = "kolmogorov" .*von-karman/],
    ['s4 --U 1 --p1 3 --model von-karman', /^--p1 = 3 .*takes p, --mu-outer/],
    ['s4 --U 1 --p 3 --output /no/such/folder/s4.csv', /cannot write "\/no\/such\/folder\/s4.csv": no such/],
    ['spectrum --U 1 --p 3 --mu 0', /^--mu = 0 /],
    ['spectrum --U 1 --p 3 --scan=yes', /^--scan takes no value/],
    ['spectrum --U 1 --p 3 --direction -30', /^--direction = -30 needs dim = 2/],
    ['correlation --U 0 --p 3', /^--U = 0 .*constant intensity/],
    ['solvers --U 1 --p 3 --quantity spectrum', /needs its points, as in --at/],
    ['batch', /batch needs <file>/],
    ['batch missing.csv', /cannot read "missing.csv": no such file/],
    ['batch .', /cannot read ".": it is a folder/],
  ])('%s', async (args, message) => {
    expect(await refusal(args)).toMatch(message);
  });

  it('keeps control characters off the terminal', async () => {
    expect(await refusal(['s4', '--U', '1', '--p', '3', '--param', '\x1b[2J\n=1'])).not.toMatch(/\p{Cc}/u);
  });
});

it('takes --flag=value, and lets the last of a repeated flag count', async () => {
  expect(await json('s4 --U=5 --p=3 --U 1')).toEqual(await json('s4 --U 1 --p 3'));
});
