import type { Delimiter } from '../table/cells';
import type { DecimalMark } from '../table/number';
import type { Table } from '../table/table';

/** Each of these is detected unless it is given. */
export interface TableOptions {
  delimiter?: Delimiter;
  decimal?: DecimalMark;
  /** A label of the WHATWG Encoding standard, such as `windows-1251`. */
  encoding?: string;
  /** The name of the reader to use. */
  inputFormat?: string;
  /** Readers of your own, which are asked before the built-in ones. */
  readers?: readonly Reader[];
  /** New names for columns, each given by its name or its number from 1: `Locked=lock,7=U`. */
  rename?: string;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string;
  /** The column that will be used. Of arrays of several lengths, those as long as this one are read. */
  column?: string;
  /** Of a log that holds both, read the raw samples and not the indices. */
  samples?: boolean;
}

/** Reads one format. */
export interface Reader<Content = TableContent> {
  /** For `inputFormat`. */
  readonly name: string;
  /** Whether the start of the file shows this format, by evidence that files of another kind cannot give. */
  claims(file: InputFile): boolean;
  read(file: InputFile, options: TableOptions): Content | Promise<Content>;
}

/** What a reader makes of a file. At damage, `batches` gives the whole rows before it, and then throws. */
export type TableContent = Pick<Table, 'columns' | 'batches'> &
  Partial<Pick<Table, 'notes' | 'hasHeader' | 'decimal' | 'rate'>>;

/** A file, unpacked if it was gzip. Its start may be looked at freely; one of the methods reads it, once. */
export interface InputFile {
  /** Empty if the source has none. */
  readonly name: string;
  /** The first bytes: a line or more of text, or some kilobytes of anything else. */
  readonly head: Uint8Array;
  /** About 200 lines; none if the file is not text. */
  readonly firstLines: readonly string[];
  /** Those lines as delimited text: the names in the header, if there is one, and the cells under it. */
  readonly preview: Preview;
  chunks(): AsyncIterable<Uint8Array>;
  /** All of it at once, up to the limit of `limits.ts`. */
  bytes(): Promise<Uint8Array>;
  /** With `ended`, a last line that has no line end is damage. */
  lines(options?: { ended?: boolean }): AsyncIterable<readonly string[]>;
  /** As delimited text. With `fullRows`, a row that lacks its last cells is cut short, and bad. */
  table(options?: { fullRows?: boolean }): TableContent;
}

export interface Preview {
  readonly header: readonly string[] | undefined;
  readonly rows: readonly (readonly string[])[];
}
