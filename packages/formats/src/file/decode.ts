import { InputError } from '@screen/core';
import { quote } from '../text';
import { join, startsWith } from './bytes';

/** Turns chunks of bytes into text; a call without a chunk ends the file. */
export interface Decoder {
  readonly encoding: string;
  decode(chunk?: Uint8Array): string;
}

/** Runs of the control characters that text does without: all but tab, line ends, escape and DOS's end mark. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
export const NOT_TEXT = /[\0-\x08\x0e-\x19\x1c-\x1f]+/g;

export function createDecoder(head: Uint8Array, encoding: string | undefined): Decoder {
  const label = encoding ?? detectUtf16(head);
  return label === undefined ? new Utf8OrLegacy() : namedDecoder(label);
}

/** A tenth of random bytes are control characters. Text has only a stray one, or zeros left by a power cut. */
export function isText(head: Uint8Array, encoding: string | undefined): boolean {
  const start = head.subarray(0, 4096);
  const text = namedDecoder(encoding ?? detectUtf16(head) ?? 'latin1').decode(start);
  return !text.slice(0, 8).includes('\0') && (text.match(NOT_TEXT)?.length ?? 0) < 3 + text.length / 100;
}

function detectUtf16(head: Uint8Array): string | undefined {
  const zeros = Array.from(head.subarray(0, 8), (byte) => (byte === 0 ? '0' : 'x')).join('');
  if (startsWith(head, '\xff\xfe') || zeros === 'x0x0x0x0') return 'utf-16le';
  if (startsWith(head, '\xfe\xff') || zeros === '0x0x0x0x') return 'utf-16be';
  return undefined;
}

function namedDecoder(label: string): Decoder {
  try {
    const decoder = new TextDecoder(label);
    return { encoding: decoder.encoding, decode: (chunk) => decoder.decode(chunk, { stream: !!chunk }) };
  } catch {
    const examples = 'utf-8, utf-16le, windows-1252 or shift_jis';
    throw new InputError(`encoding = ${quote(label)} is not known: give one such as ${examples}`, 'encoding');
  }
}

/** A longer run of bytes over 127 is decoded without waiting for its end. */
const LONGEST_RUN = 1 << 18;

/**
 * UTF-8, but for each run of bytes that is not: that is read as Windows-1252. Numbers are the same in
 * every code page, so a wrong guess can only misspell a label.
 */
class Utf8OrLegacy implements Decoder {
  encoding = 'utf-8';
  private held: Uint8Array = new Uint8Array();
  private readonly utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  private legacy: Decoder | undefined;

  decode(chunk?: Uint8Array): string {
    const bytes = chunk && this.held.length > 0 ? join([this.held, chunk]) : (chunk ?? this.held);
    const whole = chunk && bytes.length < LONGEST_RUN ? bytes.findLastIndex(isAscii) + 1 : bytes.length;
    this.held = new Uint8Array(bytes.subarray(whole));
    return this.asUtf8(bytes.subarray(0, whole)) ?? this.runByRun(bytes.subarray(0, whole));
  }

  private asUtf8(bytes: Uint8Array): string | undefined {
    try {
      return this.utf8.decode(bytes);
    } catch {
      return undefined;
    }
  }

  private runByRun(bytes: Uint8Array): string {
    this.encoding = 'windows-1252';
    this.legacy ??= namedDecoder(this.encoding);
    let text = '';
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      while (end < bytes.length && isAscii(bytes[end]) === isAscii(bytes[start])) end++;
      const run = bytes.subarray(start, end);
      // A lone high byte is never UTF-8, and a throw for each would be slow.
      text += (run.length > 1 ? this.asUtf8(run) : undefined) ?? this.legacy.decode(run);
    }
    return text;
  }
}

function isAscii(byte: number): boolean {
  return byte < 0x80;
}
