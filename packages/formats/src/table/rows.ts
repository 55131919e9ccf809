import { isBlank, isComment } from '../file/lines';
import { MAX_CELL_LENGTH, MAX_CELL_LINES, MAX_LINE_LENGTH } from '../limits';
import { plural } from '../text';
import { filledWidth } from './cells';
import type { Layout } from './layout';

export interface Row {
  /** Where it starts in the file, from 1. */
  readonly line: number;
  /** One trimmed cell for each column. */
  readonly cells: readonly string[];
  /** Why its cells cannot be trusted, if so. The message does not repeat the line number. */
  readonly problem?: string;
}

const TOTALS = /^(?:(?:grand |sub)?totals?|sum):?$/i;

/** Makes rows of the lines of a table. A bad line spoils only its own row. */
export class RowReader {
  private nextLine = 1;
  /** The lines of a row whose quote is still open. */
  private open: string[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly fullRows: boolean,
  ) {}

  read(lines: readonly string[]): Row[] {
    const rows: Row[] = [];
    for (const line of lines) this.take(line, rows);
    return rows;
  }

  end(): Row[] {
    const rows: Row[] = [];
    while (this.open.length > 0) this.giveUpQuote(rows);
    return rows;
  }

  private take(text: string, rows: Row[]): void {
    const line = this.nextLine++;
    if (line <= this.layout.bodyStart) return;
    if (this.open.length > 0) {
      this.continueQuote(text, rows);
    } else if (text.length > MAX_LINE_LENGTH) {
      rows.push(this.row(line, [], `the line is longer than the limit of ${MAX_LINE_LENGTH} characters`));
    } else if (text === '""' && this.layout.width === 1) {
      // This is how pandas writes NaN in a lone column.
      rows.push(this.row(line, []));
    } else if (startsWithDigit(text) || !(isBlank(text) || isComment(text))) {
      const cells = this.layout.splitter.split(text);
      if (!cells) this.open = [text];
      else if (!this.repeatsHeader(cells)) rows.push(this.checked(line, cells, text.length));
    }
  }

  private continueQuote(text: string, rows: Row[]): void {
    this.open.push(text);
    const whole = text.includes('"') ? this.open.join('\n') : '';
    const cells = whole && whole.length <= MAX_LINE_LENGTH ? this.layout.splitter.split(whole) : undefined;
    if (cells && filledWidth(cells) <= this.layout.width) {
      rows.push(this.checked(this.nextLine - this.open.length, cells, whole.length));
      this.open = [];
    } else if (cells || this.open.length >= MAX_CELL_LINES) {
      this.giveUpQuote(rows);
    }
  }

  /** The quote was a stray one, so the lines after it are rows of their own. */
  private giveUpQuote(rows: Row[]): void {
    const [first, ...rest] = this.open;
    this.open = [];
    this.nextLine -= rest.length;
    const cells = this.layout.splitter.split(first.replaceAll('"', '')) ?? [];
    rows.push(this.row(this.nextLine - 1, cells, 'a quote is opened and not closed'));
    for (const text of rest) this.take(text, rows);
  }

  /** Files joined end to end repeat their header. */
  private repeatsHeader(cells: readonly string[]): boolean {
    const { header, units } = this.layout;
    const isSame = (other?: readonly string[]) =>
      other !== undefined && other[0] === cells[0] && other.every((cell, index) => cell === cells[index]);
    return isSame(header?.cells) || isSame(units);
  }

  private checked(line: number, cells: string[], length: number): Row {
    const { width, splitter } = this.layout;
    if (length > MAX_CELL_LENGTH && cells.some((cell) => cell.length > MAX_CELL_LENGTH)) {
      return this.row(line, cells, `a cell is longer than the limit of ${MAX_CELL_LENGTH} characters`);
    }
    if (!startsWithDigit(cells[0] ?? '') && TOTALS.test(cells[0]))
      return this.row(line, cells, 'the row holds totals, not data');
    if (cells.length === width) return { line, cells };
    if (this.fullRows && cells.length < width) return this.row(line, cells, 'the row is cut short');
    const filled = filledWidth(cells);
    // Empty cells at the end may be left off, unless spaces separate: then any cell may be the lost one.
    if (filled <= width && splitter.delimiter !== 'space') return this.row(line, cells);
    const hint =
      splitter.delimiter === 'comma' ? ' (a comma within a cell needs quotes around the cell)' : '';
    return this.row(
      line,
      cells,
      `the row has ${plural(filled, 'cell')} for ${plural(width, 'column')}${hint}`,
    );
  }

  private row(line: number, given: readonly string[], problem?: string): Row {
    const cells = Array.from(
      { length: this.layout.width },
      (_, at) => given[at]?.slice(0, MAX_CELL_LENGTH) ?? '',
    );
    return problem ? { line, cells, problem } : { line, cells };
  }
}

function startsWithDigit(text: string): boolean {
  const code = text.charCodeAt(0);
  return code >= 48 && code <= 57;
}
