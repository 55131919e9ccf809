import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { writeFileAtomically } from '../src/frame/atomic-file';
import { startProgress } from '../src/frame/progress';
import { cli, json, scratchFile } from './cli';

describe('a file', () => {
  it('takes its format from its name, and nothing goes to stdout', async () => {
    const path = scratchFile('s4.json', 'old');
    expect(await cli(`s4 --U 1 --p 3 -o ${path}`)).toMatchObject({ status: 0, stdout: '' });
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(await json('s4 --U 1 --p 3'));
  });

  it('stays as it was if its new content fails halfway', async () => {
    const path = scratchFile('result.txt', 'old');
    function* content() {
      yield 'half';
      throw new Error('no more');
    }
    await expect(writeFileAtomically(path, content())).rejects.toThrow('no more');
    expect(readFileSync(path, 'utf8')).toBe('old');
    expect(readdirSync(dirname(path))).toEqual(['result.txt']);
  });

  it('is written through a link, and keeps its permissions', async () => {
    const path = scratchFile('private.txt', 'old');
    chmodSync(path, 0o600);
    symlinkSync(path, join(dirname(path), 'link'));
    await writeFileAtomically(join(dirname(path), 'link'), 'new');
    expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['new', 0o600]);
  });
});

it.each([
  [true, /25 % {2}1,500 rows {2}0:30 left\r.\[K$/],
  [false, /^$/],
])('progress, with a terminal %s, shows as %s', (isTTY, expected) => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const written = [];
  const progress = startProgress({ stderr: { isTTY, write: (text) => written.push(text) } }, 'rows');
  progress.update(1, 0.01);
  expect(written).toEqual([]);
  now.mockReturnValue(10_000);
  progress.update(1500, 0.25);
  progress.clear();
  now.mockRestore();
  expect(written.join('')).toMatch(expected);
});
