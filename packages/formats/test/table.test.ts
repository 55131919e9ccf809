import { gzipSync } from 'node:zlib';
import { InputError } from '@screen/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findColumn, numberAt, parseNumber, readTable } from '../src';

async function read(source, options?) {
  const table = await readTable(source, options);
  const rows = [];
  for await (const batch of table.batches) rows.push(...batch);
  return { table, rows };
}

async function numbers(source, names, options?) {
  const { table, rows } = await read(source, options);
  return rows.map((row) => row.problem ?? names.map((name) => numberAt(table, row, findColumn(table, name))));
}

function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const CLEAN = 'U,p,mu_outer\n0.5,2.5,0.001\n1234.5,3,0\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a table gives the same numbers when saved with', () => {
  it.each([
    ['nothing unusual', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16 and tabs', utf16(`\ufeff${CLEAN.replaceAll(',', '\t')}`)],
    ['big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 without a mark', utf16(CLEAN)],
    ['a legacy code page', Buffer.from('U,p,µ_outer\n0.5,2.5,0.001\n1234.5,3,0', 'latin1')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['gzip', gzipSync(CLEAN)],
    ['semicolons and decimal commas', 'U;p;mu_outer\n0,5;2,5;0,001\n1.234,5;3;0\n'],
    ['quoted decimal commas', 'U,p,mu_outer\n"0,5","2,5","0,001"\n"1234,5",3,0\n'],
    ['spaces and decimal commas', 'U p mu_outer\n0,5 2,5 0,001\n1234,5 3 0\n'],
    ['aligned columns', '     U     p  Mu outer\n   0.5   2.5     0.001\n1234.5     3         0\n'],
    ['Fortran exponents', 'U p mu_outer\n5.0D-01 2.5d0 1.0-003\n1.2345D+03 3. 0\n'],
    ['other letter case', CLEAN.replace('U,p,mu_outer', 'u , P ,"Mu Outer"')],
    ['a title and export details', `Screens, 2024\nExported by,me\nRows,2\n\n${CLEAN}`],
    ['group names and units', 'Screen,,Scales\nU,p,mu_outer\n-,-,-\n0.5,2.5,0.001\n1234.5,3,0\n'],
    ['comments and empty rows', '# a, b, c\nU,p,mu_outer\n\n0.5,2.5,0.001\n,,\n# 1,2,3\n1234.5,3,0\n \n'],
    ['the header as a comment', '# made by savetxt\n# U p mu_outer\n0.5 2.5 0.001\n1234.5 3 0\n'],
    ["Excel's separator line", `sep=;\n${CLEAN.replaceAll(',', ';')}`],
    ['a separator ending each row', CLEAN.replaceAll('\n', ',\n')],
    ['Markdown rules', '| U | p | mu_outer |\n|---|---|---|\n| 0.5 | 2.5 | 0.001 |\n| 1234.5 | 3 | 0 |\n'],
    ['a number for a name', 'U,p,mu_outer,2024\n0.5,2.5,0.001,1\n1234.5,3,0,1\n'],
    ['numbers above the header', `2024,10,11\n${CLEAN}`],
    ['its header repeated', 'U,p,mu_outer\n0.5,2.5,0.001\n\ufeffU,p,mu_outer\n1234.5,3,0\n'],
    ['a browser Blob around it', new Blob([CLEAN])],
  ])('%s', async (_, source) => {
    expect(await numbers(source, ['U', 'p', 'mu_outer'])).toEqual([
      [0.5, 2.5, 0.001],
      [1234.5, 3, 0],
    ]);
  });
});

describe('readTable', () => {
  it('gives the same rows wherever the chunks are cut', async () => {
    const text = '\ufeffsite,U\r\n"São\r\n""Luís"" 🌍",1\r\n\r\nTromsø,2\r\n';
    for (const bytes of [Buffer.from(text), utf16(text), gzipSync(text)]) {
      for (const size of [1, 2, 3, 7, 1000]) {
        expect((await read(inPieces(bytes, size))).rows).toEqual([
          { line: 2, cells: ['São\n"Luís" 🌍', '1'] },
          { line: 5, cells: ['Tromsø', '2'] },
        ]);
      }
    }
  });

  it('reports a bad row in place, with its line, and reads on', async () => {
    const long = 'x'.repeat(70_000);
    const { rows } = await read(`U,p\n1,2\n1,2,3\n"4,5\n6,7\n${long},1\n${long.repeat(20)}\n8,9\nTotal,20\n`);
    expect(rows.map(({ line, problem }) => [line, problem])).toEqual([
      [2, undefined],
      [3, expect.stringContaining('3 cells for 2 columns')],
      [4, expect.stringContaining('quote')],
      [5, undefined],
      [6, expect.stringContaining('65536')],
      [7, expect.stringContaining('1000000')],
      [8, undefined],
      [9, expect.stringContaining('totals')],
    ]);
  });

  it('does not take a first row of words for the header', async () => {
    const { table, rows } = await read('U,p\nabc,def\n1,2\n');
    expect(table.columns).toEqual([{ name: 'U' }, { name: 'p' }]);
    expect(() => numberAt(table, rows[0], 0)).toThrow('U = "abc" is not a finite number');
  });

  it('says so when it skips a comment that could be a row', async () => {
    const { table, rows } = await read('case,U,p\nfirst,1,3\n#2,1,3\n');
    expect([rows.length, table.notes]).toEqual([1, [expect.stringContaining('skipped as comments')]]);
  });

  it('takes units from brackets or from the row under the header', async () => {
    const columns = async (text) => (await read(text)).table.columns.map(({ unit }) => unit);
    expect(await columns('Time (s) Power [dB]\n0 1\n')).toEqual(['s', 'dB']);
    expect(await columns('t,power\nms,(dBm)\n0,1\n')).toEqual(['ms', 'dBm']);
  });

  it('asks which mark 1,234 has when the file does not show it', async () => {
    const text = 'U\tp\n1,234\t3\n';
    await expect(numbers(text, ['U'])).rejects.toThrow('--decimal');
    expect(await numbers(text, ['U'], { decimal: 'comma' })).toEqual([[1.234]]);
    expect(await numbers(text, ['U'], { decimal: 'point' })).toEqual([[1234]]);
  });

  it('reads the code page that it is told', async () => {
    const { rows } = await read(Buffer.from('site,U\n\xcc\xe8\xf0,1\n', 'latin1'), {
      encoding: 'windows-1251',
    });
    expect(rows[0].cells[0]).toBe('Мир');
  });

  it('refuses two columns of one name, but only when that name is used', async () => {
    const { table } = await read('U,p,p\n1,2,3\n');
    expect(findColumn(table, 'u')).toBe(0);
    expect(() => findColumn(table, 'p')).toThrow('more than one column');
  });

  it('gives the first rows of a pipe that stays open', async () => {
    async function* pipe() {
      yield Buffer.from('U,p\n1,2.5\n');
      await new Promise(() => {});
    }
    const table = await readTable(pipe());
    const first = await table.batches[Symbol.asyncIterator]().next();
    expect(first.value).toEqual([{ line: 2, cells: ['1', '2.5'] }]);
  });

  it.each([false, true])(
    'reads an endless source only as far as asked, and closes it (gzip: %s)',
    async (gzip) => {
      const block = Buffer.from(
        Array.from({ length: 5000 }, (_, row) => `${row},${Math.sin(row)}\n`).join(''),
      );
      const chunk = gzip ? gzipSync(block) : block;
      let [sent, isClosed] = [0, false];
      function* endless() {
        try {
          for (; ; sent++) yield chunk;
        } finally {
          isClosed = true;
        }
      }
      for await (const _ of (await readTable(endless())).batches) {
        await new Promise((resolve) => setTimeout(resolve, 100));
        break;
      }
      await expect.poll(() => isClosed).toBe(true);
      expect(sent).toBeLessThan(20);
    },
  );

  it.each([
    ['empty', '\n\n'],
    ['Excel', Buffer.from('PK\x03\x04abcdefgh')],
    ['binary', Buffer.alloc(100)],
    ['JSON', '[\n{"U": 1}\n]'],
    ['damaged or cut short', gzipSync(CLEAN).subarray(0, 30)],
    ['limit is 4096', `${'1,'.repeat(5000)}1\n`],
  ])('says why it cannot read a file: %s', async (cause, source) => {
    const error = await read(source).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
  });
});

describe('an ISMR file', () => {
  const line = (values) =>
    Array.from({ length: 62 }, (_, at) => String(values[at + 1] ?? 'nan').padStart(7)).join(',');
  const base = { 1: 2313, 2: 516360, 5: 248, 6: 77, 25: 900, 31: 2.9 };
  const text = [
    line({ ...base, 3: 18, 8: 0.5, 9: 0.3, 33: 1.3, 34: 0.5 }),
    line({ ...base, 3: 75, 8: 0.02, 9: 0.03 }),
    '2313,516420,18,628,248,77,49.4,0.4',
  ].join('\n');

  it('has named columns, with noise taken out of S4 in quadrature', async () => {
    const { table, rows } = await read(text);
    const [gps, galileo] = rows.map((row) =>
      Object.fromEntries(table.columns.map((c, i) => [c.name, row.cells[i]])),
    );
    expect(gps).toMatchObject({ prn: 'G18', elevation: '77', p: '2.9', s4_total_1: '0.5', freq_2: '1227.6' });
    expect(Number(gps.s4_1)).toBeCloseTo(0.4, 12);
    expect(Number(gps.s4_2)).toBeCloseTo(1.2, 12);
    expect(galileo).toMatchObject({ prn: 'E05', s4_1: '0', s4_2: '', freq_1: '1575.42' });
  });

  it('marks a row that is cut short', async () => {
    expect((await read(text)).rows.map((row) => row.problem)).toEqual([
      undefined,
      undefined,
      'the row is cut short',
    ]);
  });
});

describe('parseNumber', () => {
  it('reads back every finite double, with either decimal mark', () => {
    const roundTrips = (value) =>
      parseNumber(String(value)) === value && parseNumber(String(value).replace('.', ','), 'comma') === value;
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), roundTrips), {
      seed: 1,
      numRuns: 2000,
    });
  });

  it('reads typeset and grouped numbers', () => {
    const texts = ['−2.5', '１２．５', '1\u00a0234,5', "1'234.5", '1,234,567', '1.234.567', ' +.5E1 '];
    expect(texts.map((text) => parseNumber(text))).toEqual([-2.5, 12.5, 1234.5, 1234.5, 1234567, 1234567, 5]);
  });

  it('refuses what only JavaScript takes for a number, and what is half of one', () => {
    const texts = [
      '',
      ' ',
      '0x10',
      '0b1',
      'Infinity',
      'NaN',
      '1e999',
      '1e',
      '1.2.3',
      '3 dB',
      '1,',
      '2024-100',
      '10²',
    ];
    expect(texts.filter((text) => parseNumber(text) !== undefined)).toEqual([]);
  });
});
