import { type Cell, parseNumber, type Row, type Table } from '@screen/formats';

/** Numerals that are names: as numbers they would lose a leading zero or their last digits. */
const IDENTIFIER = /^(?:0\d+|\d{16,})$/;

/** Cells as they were written, except that numbers become numbers in JSON and lose any decimal comma. */
export function echoCells({ decimal }: Table, { cells }: Row, asJson: boolean): Cell[] {
  return cells.map((cell) => {
    if (asJson && cell === '') return null;
    const convert = asJson ? !IDENTIFIER.test(cell) : decimal === 'comma' && cell.includes(',');
    return convert ? (parseNumber(cell, decimal) ?? cell) : cell;
  });
}
