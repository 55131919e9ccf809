import { describe, expect, it } from 'vitest';
import { createRowWriter } from '../src';

function written(format, columns, ...batches) {
  const writer = createRowWriter(format, columns);
  return batches.map((rows) => writer.write(rows)).join('') + writer.end();
}

describe('createRowWriter', () => {
  it('keeps every digit in CSV and JSON, across batches', () => {
    const batches = [[[0.1 + 0.2, true]], [], [[-1e-300, Number.NaN]]];
    expect(written('csv', ['a', 'b'], ...batches)).toBe('a,b\n0.30000000000000004,true\n-1e-300,\n');
    expect(JSON.parse(written('json', ['a', 'b'], ...batches))).toEqual([
      { a: 0.1 + 0.2, b: true },
      { a: -1e-300, b: null },
    ]);
  });

  it('aligns and rounds a table', () => {
    const text = written(
      'table',
      ['s4', { name: 'error', digits: 2 }],
      [
        [Math.SQRT1_2, 1.234e-9],
        [1, 0],
      ],
    );
    expect(text).toBe('s4         error\n0.7071068  1.2e-9\n1          0\n');
  });

  it('writes a valid file without rows', () => {
    expect(['csv', 'json', 'table'].map((format) => written(format, ['a']))).toEqual(['a\n', '[]\n', 'a\n']);
  });

  it('keeps text from becoming a formula, and negative numbers numbers', () => {
    const cells = ['=1+1', ' @SUM(A1)', '-2+3', '+A1', 'a;=1', '-2.5', '-1e-3', '-0,5', -3];
    const lines = written(
      'csv',
      ['=x'],
      cells.map((cell) => [cell]),
    ).split('\n');
    expect(lines).toEqual([
      "'=x",
      "'=1+1",
      "' @SUM(A1)",
      "'-2+3",
      "'+A1",
      '"a;=1"',
      '-2.5',
      '-1e-3',
      '"-0,5"',
      '-3',
      '',
    ]);
  });

  it.each(['table', 'csv', 'json'])('lets no control character through in %s', (format) => {
    const text = 'a\u001b[2J\u009b\u202e\r\u007f';
    expect(written(format, [text], [[text]]).replaceAll('\n', '')).toMatch(/^[ -~]+$/);
  });

  it('loses no column of a repeated name in JSON', () => {
    expect(JSON.parse(written('json', ['s4', 's4'], [[1, 2]]))).toEqual([{ s4_input: 1, s4: 2 }]);
  });
});
