import { closeSync, linkSync, mkdirSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { gzip } from '../src/frame/gzip';
import { run } from '../src/run';
import { cli, refusal, scratchFile, scratchFolder } from './cli';

const TABLE = 'U,p\n1,11/3\n';

describe('an output', () => {
  const table = scratchFile('in.csv', TABLE);
  const folder = dirname(table);
  const at = (args) => args.replaceAll('@', `${folder}/`);
  mkdirSync(at('@deep/er'), { recursive: true });
  symlinkSync('in.csv', at('@soft.csv'));
  linkSync(table, at('@hard.csv'));
  symlinkSync('deep/er', at('@door'));
  symlinkSync('door/../new.svg', at('@dangling'));

  it.each([
    'batch @in.csv -o @in.csv',
    'fit @in.csv -o @./deep/../in.csv',
    'invert @soft.csv -o @in.csv',
    'indices other.csv @in.csv -o @in.csv',
    'batch @in.csv -o @soft.csv',
    'batch @in.csv -o @hard.csv',
    'batch @in.csv -o @door/../../in.csv',
    's4 --phase-spectrum @in.csv -o @in.csv',
    's4 --U 1 --plugin other.mjs --plugin @in.csv -o @in.csv',
    'spectrum --U 1 --p 3 -o @a.svg --plot @a.svg',
    'spectrum --U 1 --p 3 -o @door/a.svg --plot @deep/er/a.svg',
    'spectrum --U 1 --p 3 -o @dangling --plot @deep/new.svg',
  ])('is not an input or another output: %s', async (args) => {
    expect(await refusal(at(args))).toMatch(/^--(output|plot) ".*" would overwrite (the input|--[a-z-]+) "/);
    expect(readFileSync(table, 'utf8')).toBe(TABLE);
    expect(readdirSync(at('@deep'), { recursive: true })).toEqual(['er']);
  });

  it.each([
    ['stdin', 'batch - -o @in.csv'],
    ['stdout', 'batch @in.csv'],
  ])('is not the file that %s is redirected to', async (stream, args) => {
    const sink = () => new Writable({ write: (_chunk, _encoding, done) => done() });
    const io = { stdin: Readable.from([TABLE]), stdout: sink(), stderr: sink(), cores: 1 };
    io[stream].fd = openSync(table, 'r');
    expect(await run(at(args).split(' '), { ...io, signal: new AbortController().signal })).toBe(2);
    closeSync(io[stream].fd);
  });

  it('needs its folder before anything is written', async () => {
    expect(await refusal(at('spectrum --U 1 --p 3 --plot @none/a.svg'))).toMatch(/^cannot write .*no such/);
  });

  it.each(['png', 'XLSX', 'fits', 'npy', 'csv.zip', 'h5.gz', 'tsv', 'bin'])(
    'does not get CSV as .%s',
    async (ending) => {
      expect(await refusal(at(`s4 --U 1 --p 3 -o @a.${ending}`))).toMatch(
        /promises another format.*\.csv or \.json/,
      );
    },
  );

  it('is warned of if --format contradicts its ending', async () => {
    const { status, stderr } = await cli(at('s4 --U 1 --p 3 --format csv -o @a.json'));
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: .*will hold csv, not json/)]);
  });
});

describe('an output that ends in .gz', () => {
  it.each([
    ['batch -', 'csv'],
    ['s4 --U 1 --p 3', 'json'],
    ['simulate --U 1 --p 3 --samples 5000 --seed 1', 'npy'],
  ])('is compressed: %s as %s', async (args, format) => {
    const path = join(scratchFolder(), `a.${format}.gz`);
    expect(await cli(`${args} -o ${path}`, { stdin: TABLE })).toMatchObject({ status: 0 });
    const { bytes } = await cli(`${args} --format ${format}`, { stdin: TABLE });
    expect(gunzipSync(readFileSync(path)).equals(bytes)).toBe(true);
  });

  it('is valid as far as it goes, if its rows stop short', async () => {
    function* rows() {
      yield 'half\n';
      throw new Error('no more');
    }
    const packed = [];
    await expect(async () => {
      for await (const bytes of gzip(rows())) packed.push(bytes);
    }).rejects.toThrow('no more');
    expect(String(gunzipSync(Buffer.concat(packed)))).toBe('half\n');
  });
});
