// Rows for a person to read: within the terminal's width, with what matters most.
import type { Cell, RowWriter } from '@screen/formats';
import { type Column, fieldsOf } from './fields';
import { sideways } from './sideways';
import { aligned, asText, GAP, hang, longest } from './text';

export interface View {
  readonly width: number;
  /** Leave nothing out. */
  readonly all?: boolean;
  /** The fields to keep if not all fit, most wanted first; `phase*` is all that start so. The others are then taken from the left. */
  readonly essentials?: readonly string[];
  /** The rows to show, unless `all`. */
  readonly mostRows?: number;
}

/** Fields of sentences. The last is wrapped, beside its row or else under it. */
const PROSE = /^(?:notes?|problem|reason|description)$/;
const LEAST_PROSE_WIDTH = 30;
/** Longer text is cut in a table that is too wide. */
const WIDEST_CELL = 28;
/** Of a number that has no error: as a rule, and in a table that is too wide. */
const DIGITS = { usual: 7, tight: 4 };

/** One result, with a line for each field. */
export function terminalRecord(columns: readonly Column[], row: readonly Cell[], width: number): string {
  return sideways(
    fieldsOf(columns, DIGITS.usual).map(({ heading, show }) => [heading, show(row)]),
    width,
  );
}

/** The rows so far set the layout. If later ones change it, the header is written again. */
export function terminalTable(columns: readonly Column[], view: View): RowWriter {
  const { width, all, mostRows = Infinity } = view;
  let fields = fieldsOf(columns, DIGITS.usual);
  const names = fields.map(({ name }) => name);
  const headings = fields.map(({ heading }) => heading);
  const prose = names.findLastIndex((name) => PROSE.test(name));
  /** Zero for a field that has been empty so far. */
  const widths = names.map(() => 0);
  let [header, count] = ['', 0];
  let hidden: string[] = [];

  const filled = () => [...names.keys()].filter((i) => widths[i] > 0 && i !== prose);
  const measure = (rows: readonly (readonly Cell[])[]) => {
    const texts = rows.map((row) => fields.map(({ show }) => show(row)));
    for (const [i, name] of headings.entries()) {
      const widest = longest(texts.map((row) => row[i]));
      if (widest > 0) widths[i] = Math.max(widths[i], widest, name.length);
    }
    return texts;
  };

  const write: RowWriter['write'] = (batch) => {
    const rows = all ? batch : batch.slice(0, Math.max(0, mostRows - count));
    const isFirst = count === 0;
    count += batch.length;
    if (rows.length === 0) return '';
    let texts = measure(rows);
    if (isFirst && !all && span(filled(), widths) > width) {
      fields = fieldsOf(columns, DIGITS.tight);
      widths.fill(0);
      texts = measure(rows);
    }
    const fits = span(filled(), widths) <= width;
    if (all && !fits) {
      header = '';
      const lines = headings.map((name, i) => [name, ...texts.map((row) => row[i])]);
      return (isFirst ? '' : '\n') + sideways(lines, width);
    }
    const room = fits
      ? widths
      : widths.map((own, i) => Math.min(own, Math.max(WIDEST_CELL, headings[i].length)));
    const shown = choose(filled(), names, room, view);
    hidden = filled()
      .filter((i) => !shown.includes(i))
      .map((i) => names[i]);

    const left = width - span(shown, room) - GAP;
    const isBeside = widths[prose] > 0 && left >= Math.min(widths[prose], LEAST_PROSE_WIDTH);
    const line = (row: string[]) =>
      aligned(
        shown.map((i) => cut(row[i], room[i])),
        shown.map((i) => room[i]),
      );
    const lines = texts.flatMap((row) => {
      if (!row[prose]) return line(row);
      return isBeside ? hang(line(row), row[prose], width) : [line(row), hang('  ↳ ', row[prose], width)];
    });
    const before = header;
    header = line(headings) + (isBeside ? names[prose] : '');
    return asText(header === before ? lines : [header, ...lines]);
  };

  const end = () => {
    if (count === 0) return asText([hang('no rows of ', names.join(', '), width)]);
    const missing = [
      ...(!all && count > mostRows ? [`${(count - mostRows).toLocaleString('en')} more rows`] : []),
      ...(hidden.length > 4 ? [...hidden.slice(0, 3), `${hidden.length - 3} more fields`] : hidden),
    ];
    return missing.length > 0 ? asText([hang('', `(--all also shows ${missing.join(', ')})`, width)]) : '';
  };
  return { write, end };
}

function span(places: readonly number[], widths: readonly number[]): number {
  return places.reduce((sum, i) => sum + widths[i] + GAP, -GAP);
}

/** The places of the fields that fit, in their own order. */
function choose(
  places: number[],
  names: string[],
  widths: number[],
  { width, essentials = [] }: View,
): number[] {
  const rank = (i: number) => {
    const place = essentials.findIndex((pattern) => matches(pattern, names[i]));
    return place < 0 ? essentials.length : place;
  };
  const chosen: number[] = [];
  for (const i of places.toSorted((a, b) => rank(a) - rank(b))) {
    if (span([...chosen, i], widths) <= width) chosen.push(i);
    else if (rank(i) === essentials.length) break;
  }
  return chosen.sort((a, b) => a - b);
}

function matches(pattern: string, name: string): boolean {
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

function cut(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}
