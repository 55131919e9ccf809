import { isBlank, isComment, uncomment } from '../file/lines';
import { DELIMITERS, type Delimiter, filledWidth, SPLITTERS, type Splitter } from './cells';
import { isFamiliarName, isUnitRow } from './names';
import { type DecimalMark, isMissing, parseNumber } from './number';

/** How the first lines of a file are laid out. */
export interface Layout {
  readonly splitter: Splitter;
  readonly header: SampleRow | undefined;
  readonly units: readonly string[] | undefined;
  /** The index of the first line that may hold data. */
  readonly bodyStart: number;
  readonly body: readonly SampleRow[];
  readonly width: number;
  /** Whether a comment in the body looks like a row, as one labelled #1 would. */
  readonly hidesRows: boolean;
}

interface Dialect {
  readonly delimiter?: Delimiter;
  readonly decimal?: DecimalMark;
}

interface SampleRow {
  readonly index: number;
  readonly cells: readonly string[];
  readonly commented: boolean;
  /** How many cells are numbers, dates or times. */
  readonly values: number;
}

/** Lines longer than this say nothing more about the layout, and cost time. */
const LONGEST_SAMPLED = 100_000;

/** Tries each delimiter on the first lines, and keeps the one that makes the best table of them. */
export function detectLayout(lines: readonly string[], { delimiter, decimal }: Dialect): Layout {
  const hint = /^\s*"?sep=(.)"?[,;\s]*$/i.exec(lines[0] ?? '')?.[1];
  const hinted = SPLITTERS.find((splitter) => DELIMITERS[splitter.delimiter] === hint)?.delimiter;
  const sample = lines
    .map((line, index) => ({ line, index }))
    .filter(({ line, index }) => line.length < LONGEST_SAMPLED && !isBlank(line) && !(hint && index === 0));
  const wanted = delimiter ?? hinted;
  const layouts = SPLITTERS.filter((splitter) => (wanted ?? splitter.delimiter) === splitter.delimiter).map(
    (splitter) =>
      layOut(
        splitter,
        sample.map(({ line, index }) => sampleRow(splitter, line, index)),
      ),
  );
  // Bare lines such as 45,3 are two columns, unless the comma is known to be the decimal mark.
  const isUnlikely = ({ splitter }: Layout) => decimal === 'comma' && splitter.delimiter === 'comma';
  return best(layouts, (layout) => [merit(layout), isUnlikely(layout) ? 0 : layout.width]) as Layout;
}

function sampleRow(splitter: Splitter, line: string, index: number): SampleRow {
  const cells = splitter.split(uncomment(line)) ?? [];
  return { index, cells, commented: isComment(line), values: cells.filter(isValue).length };
}

const DATE_OR_CLOCK =
  /^(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[T ]?)?(?:\d\d?:[\d:]+(?:[.,]\d+)?(?:Z|[+-][\d:]+)?)?$/;

function isValue(cell: string): boolean {
  return /\d/.test(cell) && (parseNumber(cell, 'point') !== undefined || DATE_OR_CLOCK.test(cell));
}

function layOut(splitter: Splitter, rows: readonly SampleRow[]): Layout {
  const plain = rows.filter((row) => !row.commented);
  const data = plain.filter((row) => row.values > 0);
  const typical = mode((data.length > 0 ? data : plain).map((row) => filledWidth(row.cells)));
  const isFull = (row: SampleRow) => filledWidth(row.cells) >= typical;
  // A row that starts with a number is surely data; "Rate,50" may be a detail of the export.
  const sureData = data.find((row) => isFull(row) && isValue(row.cells[0]) && 2 * row.values > typical);
  const header = findHeader(
    rows.filter((row) => row.index < (sureData?.index ?? Infinity) || (!row.commented && isSureHeader(row))),
    typical,
    data.find(isFull)?.index ?? -1,
  );
  const below = plain.filter((row) => row.index > (header?.index ?? -1));
  const units = header && below.length > 0 && isUnitRow(below[0].cells) ? below[0] : undefined;
  const firstRow = below.find((row) => row.values > 0 && 2 * filledWidth(row.cells) > typical);
  const bodyStart = header ? (units ?? header).index + 1 : (firstRow?.index ?? 0);
  const body = below.filter((row) => row.index >= bodyStart);
  const width = header
    ? Math.max(filledWidth(header.cells), Math.min(typical, header.cells.length))
    : Math.max(typical, mode(body.map((row) => row.cells.length)) - 1);
  const hidesRows = rows.some(
    (row) => row.commented && row.index >= bodyStart && row.values > 0 && isFull(row),
  );
  return { splitter, header, units: units?.cells, bodyStart, body, width, hidesRows };
}

function familiar({ cells }: SampleRow): number {
  return cells.filter(isFamiliarName).length;
}

/** Even if one of its names is a number, or a line of numbers stands above it. */
function isSureHeader(row: SampleRow): boolean {
  return row.values < row.cells.length / 2 && familiar(row) > Math.max(1, row.values);
}

/** The row of text with the most familiar names; then the fullest; then the nearest above the data. */
function findHeader(rows: readonly SampleRow[], width: number, dataStart: number): SampleRow | undefined {
  const names = (row: SampleRow) => new Set(row.cells.filter((cell) => !isMissing(cell))).size;
  const candidates = rows.filter((row) => {
    if ((row.values > 0 && !isSureHeader(row)) || names(row) === 0) return false;
    if (row.commented) return filledWidth(row.cells) === width;
    return familiar(row) > 0 || 2 * names(row) > width;
  });
  const uncommented = candidates.filter((row) => !row.commented);
  return best(uncommented.length > 0 ? uncommented : candidates, (row) => [
    familiar(row),
    isUnitRow(row.cells) ? 0 : Math.min(names(row), width),
    row.index < dataStart ? row.index : -row.index,
  ]);
}

function merit({ header, body, width }: Layout): number {
  const share = (part: number, whole: number) => (whole > 0 ? part / whole : 0);
  const cells = body.flatMap((row) => row.cells.filter((cell) => !isMissing(cell)));
  const values = body.reduce((sum, row) => sum + row.values, 0);
  const fits = (row: SampleRow) => row.cells.length >= width && filledWidth(row.cells) <= width;
  const fitting = share(body.filter(fits).length, body.length);
  // With the wrong delimiter a whole header is one cell, which still holds the right one.
  const isUncut = width === 1 && /[,;\t|]/.test(header?.cells[0] ?? '');
  const named = header && !isUncut ? 1 + Math.min(2, familiar(header)) : 0;
  const withValues = share(body.filter((row) => row.values > 0).length, body.length);
  return named + fitting + 2 * withValues + share(values, cells.length);
}

/** The first item whose list of marks is the greatest, compared as words are in a dictionary. */
function best<T>(items: readonly T[], marks: (item: T) => number[]): T | undefined {
  let leader: { item: T; marks: number[] } | undefined;
  for (const item of items) {
    const own = marks(item);
    const lead = leader ? own.map((mark, index) => mark - (leader?.marks[index] ?? 0)).find(Boolean) : 1;
    if ((lead ?? 0) > 0) leader = { item, marks: own };
  }
  return leader?.item;
}

function mode(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  return best([...counts], ([, count]) => [count])?.[0] ?? 0;
}
