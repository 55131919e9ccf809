export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;
export type Delimiter = keyof typeof DELIMITERS;

/** One way to cut a line into trimmed cells. `split` gives `undefined` while a quote is open. */
export interface Splitter {
  readonly delimiter: Delimiter;
  split(line: string): string[] | undefined;
}

const QUOTED = /"(?:[^"]|""){0,4096}"(?!\S)/.source;
const WORD_AND_UNIT = /[^\s([]\S*(?: [([][^)\]]{0,20}[)\]])?|\S+/.source;
const DATE_AND_CLOCK = /\d{1,4}[-/.]\d\d?[-/.]\d{1,4} \d\d?:\S+/.source;
const PHRASE = /\S+(?: \S+){0,20}/.source;

/** In order of preference, where two read a file equally well. */
export const SPLITTERS: readonly Splitter[] = [
  ...(['comma', 'semicolon', 'tab', 'pipe'] as const).map((delimiter) => ({
    delimiter,
    split: (line: string) => splitAt(DELIMITERS[delimiter], line),
  })),
  ...[WORD_AND_UNIT, `${DATE_AND_CLOCK}|${WORD_AND_UNIT}`, PHRASE].map((cell) => {
    const pattern = new RegExp(`${QUOTED}|${cell}`, 'g');
    return { delimiter: 'space' as const, split: (line: string) => (line.match(pattern) ?? []).map(unquote) };
  }),
];

function unquote(cell: string): string {
  const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
  return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}

/** RFC 4180, but spaces may surround a quoted cell, and a quote in the middle of a cell is text. */
function splitAt(delimiter: string, line: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; start <= line.length; ) {
    let end = endOfCell(delimiter, line, start);
    let cell = line.slice(start, end).trim();
    if (cell.startsWith('"')) {
      let close = line.indexOf('"', line.indexOf('"', start) + 1);
      while (close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2);
      if (close < 0) return undefined;
      end = endOfCell(delimiter, line, close);
      cell = line.slice(start, end).trim();
      if (line.slice(close + 1, end).trim() === '') cell = unquote(cell);
      else if (cell.includes('\n')) return undefined;
    }
    cells.push(cell);
    start = end + 1;
  }
  return cells;
}

function endOfCell(delimiter: string, line: string, from: number): number {
  const end = line.indexOf(delimiter, from);
  return end < 0 ? line.length : end;
}

/** How many cells there are, less the empty ones at the end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}
