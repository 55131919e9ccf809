import { MAX_LINE_LENGTH } from '../limits';
import { DamageError } from './damage';
import type { Decoder } from './decode';

/** The lines of a file, a chunk's worth at a time. One past the limit comes cut, but still past it. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  decoder: Decoder,
  mustEnd = false,
): AsyncGenerator<string[], void> {
  let unfinished = '';
  let afterReturn = false;
  for await (const chunk of chunks) {
    const decoded = decoder.decode(chunk);
    if (decoded === '') continue;
    const text = afterReturn && decoded.startsWith('\n') ? decoded.slice(1) : decoded;
    afterReturn = decoded.endsWith('\r');
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = unfinished.length > MAX_LINE_LENGTH ? unfinished : unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    if (lines.length > 0) yield lines;
  }
  unfinished += decoder.decode();
  if (unfinished !== '' && mustEnd) throw new DamageError('the file is cut short within its last line');
  if (unfinished !== '') yield [unfinished];
}

/** A spreadsheet's error is a cell, though it starts like a comment. */
const COMMENT_MARK = /^\s*(?:#(?!N\/A|DIV\/0!|VALUE!|REF!|NUM!|NULL!|NAME\?)#*|%+|\/\/|!)/;
/** Empty rows, rules, code fences, and the end-of-file mark of DOS. */
const NO_CONTENT = /^(?:[\s\p{Cc},;|"]*|\s*```\w*\s*)$/u;
const RULE = /^[\s|:+=_-]*$/;

export function isComment(line: string): boolean {
  return COMMENT_MARK.test(line);
}

export function uncomment(line: string): string {
  return line.replace(COMMENT_MARK, '');
}

export function isBlank(line: string): boolean {
  return NO_CONTENT.test(line) || (RULE.test(line) && /---|===/.test(line));
}
