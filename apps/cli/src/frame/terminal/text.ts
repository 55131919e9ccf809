/** Between the columns of a table. */
export const GAP = 2;

/** Of a terminal that does not tell its own. */
const USUAL_WIDTH = 80;
const LEAST_WIDTH = 40;

export function widthOf({ columns }: { columns?: number }): number {
  return Math.max(LEAST_WIDTH, columns || USUAL_WIDTH);
}

/** Breaks between words. A word that is longer than a line stays whole, so that a path can be copied. */
export function wrap(text: string | readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of typeof text === 'string' ? text.split(' ') : text) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** `head`, and then `text` in lines that all start under its first word. */
export function hang(head: string, text: string, width: number): string {
  return (head + wrap(text, width - head.length).join(`\n${' '.repeat(head.length)}`)).trimEnd();
}

export function aligned(cells: readonly string[], widths: readonly number[]): string {
  return cells.map((cell, i) => cell.padEnd(widths[i] + GAP)).join('');
}

export function longest(texts: readonly string[]): number {
  return texts.reduce((most, { length }) => Math.max(most, length), 0);
}

export function asText(lines: readonly string[]): string {
  return lines.map((line) => `${line.trimEnd()}\n`).join('');
}
