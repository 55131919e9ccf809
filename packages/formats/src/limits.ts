/** Characters in one line of a table. */
export const MAX_LINE_LENGTH = 1_000_000;
/** Characters in one cell. */
export const MAX_CELL_LENGTH = 65_536;
/** Lines that one quoted cell may span. */
export const MAX_CELL_LINES = 32;
export const MAX_COLUMNS = 4096;
/** The header must be among this many first lines. */
export const MAX_HEAD_LINES = 10_000;
/** Rows of an intensity record: eleven days at 50 Hz. */
export const MAX_RECORD_ROWS = 50_000_000;
/** Unbroken pieces of an intensity record. */
export const MAX_SEGMENTS = 500_000;
/** Satellites times signals in one file. */
export const MAX_SIGNALS = 4096;
/** A container is held in memory: this bounds its size, and the sum of what its parts unpack to. */
export const MAX_WHOLE_BYTES = 1e9;
/** The text of a workbook's parts, which must fit in one string. */
export const MAX_WORKBOOK_BYTES = 5e8;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 1e6)} MB`;
}
