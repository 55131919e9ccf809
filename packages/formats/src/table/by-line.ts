import { isBlank, isComment } from '../file/lines';
import type { InputFile } from '../file/reader';
import { parseNumber } from './number';
import type { Row } from './rows';

/** The words of each line that has any, for a format whose lines are not the rows of one table. */
export function wordsOf(line: string): string[] {
  return isBlank(line) || isComment(line) ? [] : line.trim().split(/\s+/);
}

export function numbersOf(words: readonly string[]): number[] {
  return words.map((word) => parseNumber(word, 'point') ?? Number.NaN);
}

/** `rowsOf` gives the cells of a line's rows, or says what is wrong with the line. */
export async function* rowsByLine(
  file: InputFile,
  width: number,
  rowsOf: (words: string[]) => string[][] | string,
): AsyncGenerator<Row[], void> {
  let line = 0;
  for await (const lines of file.lines()) {
    yield lines.flatMap((text): Row[] => {
      line++;
      const words = wordsOf(text);
      const rows = words.length === 0 ? [] : rowsOf(words);
      if (typeof rows === 'string') return [{ line, cells: Array(width).fill(''), problem: rows }];
      return rows.map((cells) => ({ line, cells }));
    });
  }
}

/** As an ISO date, or empty if it is none. A year may have two digits; days and seconds may run over. */
export function isoTime(year: number, month: number, day: number, seconds: number): string {
  const time = new Date(Date.UTC(fullYear(year), month - 1, day) + 1000 * seconds);
  return year >= 0 && Number.isFinite(time.getTime()) ? time.toISOString().replace('.000', '') : '';
}

export function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 80 ? 2000 : 1900);
}
