import { InputError } from '@screen/core';
import { quote } from '../text';
import { concat, startsWith } from './bytes';

/** Turns chunks of bytes into text; a call without a chunk ends the file. */
export interface Decoder {
  readonly encoding: string;
  decode(chunk?: Uint8Array): string;
}

const ascii = (text: string) => Array.from(text, (character) => character.charCodeAt(0));

const NOT_TEXT: readonly (readonly [signature: number[], advice: string])[] = [
  [[0x50, 0x4b, 3, 4], 'an Excel workbook or a zip archive: save it as CSV, or unpack it'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook: save it as CSV'],
  [[0xff, 0xfe, 0, 0], 'UTF-32 text: save it as UTF-8'],
  [[0, 0, 0xfe, 0xff], 'UTF-32 text: save it as UTF-8'],
  [ascii('\x93NUMPY'), 'a NumPy array: save it as text, with numpy.savetxt'],
  [ascii('\x89HDF'), 'HDF5 or NetCDF: export the columns as CSV'],
  [ascii('MATLAB 5'), 'a MAT-file: save it as text, with writetable'],
  [ascii('PAR1\x15'), 'Parquet: export the columns as CSV'],
  [ascii('$@'), 'Septentrio binary (SBF): convert it with sbf2ismr'],
  [ascii('BZh9'), 'packed with bzip2: unpack it (gzip is read as it is)'],
  [ascii('\xfd7zXZ'), 'packed with xz: unpack it (gzip is read as it is)'],
];

export function createDecoder(head: Uint8Array, encoding: string | undefined): Decoder {
  const foreign = NOT_TEXT.find(([signature]) => startsWith(head, signature));
  if (foreign) throw new InputError(`the file is ${foreign[1]}`);
  const label = encoding ?? detectUtf16(head);
  if (label !== undefined) return namedDecoder(label);
  if (head.subarray(0, 8).includes(0)) throw new InputError('the file is binary, not a table of text');
  return new Utf8OrLegacy();
}

function detectUtf16(head: Uint8Array): string | undefined {
  const zeros = Array.from(head.subarray(0, 8), (byte) => (byte === 0 ? '0' : 'x')).join('');
  if (startsWith(head, [0xff, 0xfe]) || zeros === 'x0x0x0x0') return 'utf-16le';
  if (startsWith(head, [0xfe, 0xff]) || zeros === '0x0x0x0x') return 'utf-16be';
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
    const bytes = chunk ? concat(this.held, chunk) : this.held;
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
