/** One sheet of an Excel workbook (ECMA-376), made into text so that titles and units are found as in any table. */
import { InputError } from '@screen/core';
import { startsWith } from '../file/bytes';
import { readWith } from '../file/open';
import type { Reader } from '../file/reader';
import { asDamage, sizeGuard } from '../file/unpack';
import { MAX_COLUMNS, MAX_WORKBOOK_BYTES } from '../limits';
import { quote, quoteAll } from '../text';
import { csv } from './csv';
import { ismr } from './ismr';
import { novatelCsv } from './novatel-csv';

const MOST_ROWS = 1_048_576;
/** Days from the day 0 of a workbook to 1970, in its two systems of dates. */
const DAYS_TO_1970 = { from1900: 25_569, from1904: 24_107 };

export const xlsx: Reader = {
  name: 'xlsx',
  claims: ({ head }) =>
    startsWith(head, 'PK\x03\x04') &&
    /^(?:xl\/|\[Content_Types|_rels\/|docProps\/)/.test(String.fromCharCode(...head.subarray(30, 50))),
  async read(file, options) {
    const [bytes, { unzipSync }] = await Promise.all([file.bytes(), import('fflate')]);
    const claim = sizeGuard(MAX_WORKBOOK_BYTES);
    function part(path: string): string {
      const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
        if (name === path) claim(originalSize);
        return name === path;
      };
      try {
        return new TextDecoder().decode(unzipSync(bytes, { filter })[path]);
      } catch (error) {
        throw asDamage(error, 'Excel');
      }
    }
    const workbook = part('xl/workbook.xml');
    const sheets = [...elements(workbook, 'sheet')].map(({ tag }) => ({
      name: plain(attribute(tag, 'name')),
      id: attribute(tag, 'r:id'),
    }));
    if (sheets.length === 0)
      throw new InputError('the file is no Excel workbook of the xlsx kind: save the table as CSV');
    const { sheet: wanted = '1' } = options;
    const sheet =
      sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
      (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined);
    const names = quoteAll(sheets.map(({ name }) => name));
    if (!sheet)
      throw new InputError(`there is no sheet ${quote(wanted)}: the workbook has ${names}`, 'sheet');
    const link = [...elements(part('xl/_rels/workbook.xml.rels'), 'Relationship')].find(
      ({ tag }) => attribute(tag, 'Id') === sheet.id,
    );
    const rows = part(`xl/${attribute(link?.tag ?? '', 'Target').replace(/^\/?xl\//, '')}`);
    if (!/<\/(?:\w+:)?worksheet>\s*$/.test(rows.slice(-100))) throw asDamage(undefined, 'Excel');

    const strings = Array.from(elements(part('xl/sharedStrings.xml'), 'si'), ({ body }) => textIn(body));
    const dated = dateStyles(part('xl/styles.xml'));
    const origin = /date1904="(?:1|true)"/.test(workbook) ? DAYS_TO_1970.from1904 : DAYS_TO_1970.from1900;
    function cellText(tag: string, body: string): string {
      const type = attribute(tag, 't');
      const value = elements(body, 'v').next().value?.body ?? '';
      if (type && type !== 'n') {
        const text =
          type === 's' ? (strings[Number(value)] ?? '') : type === 'inlineStr' ? textIn(body) : plain(value);
        return `"${text.replaceAll('"', '""').replace(/[\r\n]+/g, ' ')}"`;
      }
      if (value === '' || !dated[Number(attribute(tag, 's'))]) return value && String(Number(value));
      const stamp = new Date(Math.round((Number(value) - origin) * 86_400_000)).toJSON() ?? '';
      return Number(value) < 1 ? stamp.slice(11, -1) : stamp;
    }
    function* text(): Generator<Uint8Array, void> {
      const encoder = new TextEncoder();
      let [line, held] = [0, ''];
      for (const row of elements(rows, 'row')) {
        const cells: string[] = [];
        for (const { tag, body } of elements(row.body, 'c')) {
          const column = columnOf(attribute(tag, 'r')) ?? cells.length;
          if (column < MAX_COLUMNS) cells[column] = cellText(tag, body);
        }
        // Empty rows are not stored, but count in the line numbers.
        const number = Math.max(line + 1, Math.min(Number(attribute(row.tag, 'r')) || 0, MOST_ROWS));
        held += `${'\n'.repeat(number - line - 1)}${cells.join(',')}\n`;
        line = number;
        if (held.length < 16_384) continue;
        yield encoder.encode(held);
        held = '';
      }
      yield encoder.encode(held);
    }
    const { content } = await readWith([novatelCsv, ismr, csv], text(), {
      delimiter: 'comma',
      decimal: 'point',
    });
    const note = `Excel workbook: sheet ${quote(sheet.name)}${sheets.length > 1 ? ` of ${names} (see --sheet)` : ''}`;
    return { ...content, notes: [note, ...(content.notes ?? [])] };
  },
};

/** The elements of one name, which in these parts never nest. A prefix such as `x:` may stand before the name. */
function* elements(xml: string, name: string): Generator<{ tag: string; body: string }, undefined> {
  const opening = new RegExp(`<((?:\\w{1,9}:)?${name})(?:\\s[^<>]*)?/?>`, 'g');
  for (let match = opening.exec(xml); match; match = opening.exec(xml)) {
    const start = opening.lastIndex;
    const end = match[0].endsWith('/>') ? start : xml.indexOf(`</${match[1]}>`, start);
    if (end < 0) return;
    opening.lastIndex = end;
    yield { tag: match[0], body: xml.slice(start, end) };
  }
}

function attribute(tag: string, name: string): string {
  const start = tag.indexOf(` ${name}="`) + name.length + 3;
  return start < name.length + 3 ? '' : tag.slice(start, tag.indexOf('"', start));
}

function plain(xml: string): string {
  const named: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
  return xml.replace(
    /&(amp|lt|gt|quot|apos|#\d{1,5}|#x[\da-fA-F]{1,5});/g,
    (_, code) => named[code] ?? String.fromCodePoint(Number(`0${code.slice(1)}`)),
  );
}

function textIn(xml: string): string {
  return Array.from(elements(xml, 't'), ({ body }) => plain(body)).join('');
}

/** From 0, for a reference such as `AB12`. */
function columnOf(reference: string): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters
    ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

/** Whether each style of cell shows a date or a time: by a built-in format, or by the letters of its own. */
function dateStyles(styles: string): boolean[] {
  const own = new Map(
    Array.from(elements(styles, 'numFmt'), ({ tag }) => [
      attribute(tag, 'numFmtId'),
      plain(attribute(tag, 'formatCode')).slice(0, 255),
    ]),
  );
  return Array.from(elements(elements(styles, 'cellXfs').next().value?.body ?? '', 'xf'), ({ tag }) => {
    const id = attribute(tag, 'numFmtId');
    const code = own.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
    return code === undefined ? /^(?:1[4-9]|2[0-2]|4[5-7])$/.test(id) : /[dhsy]/i.test(code);
  });
}
