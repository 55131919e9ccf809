/** The raw record of `sbf2ismr -r` (PolaRxS Application Manual, section 3.3): six columns and no header. */
import { InputError } from '@screen/core';
import type { Reader } from '../file/reader';
import { carrierOf } from '../gnss/carriers';
import { septentrioName } from '../gnss/septentrio';
import { filledWidth } from '../table/cells';
import { withColumns } from '../table/extend';
import { parseNumber } from '../table/number';

const COLUMNS = [
  { name: 'tow', unit: 's' },
  { name: 'svid' },
  { name: 'signal' },
  { name: 'phase', unit: 'cycles' },
  { name: 'I' },
  { name: 'Q' },
];

/** The system and RINEX band of each of Septentrio's signal types, from 0. */
const BANDS =
  'G1 G1 G2 G2 G5 G1 J1 J2 R1 R1 R2 R2 R3 C1 C5 I5 - E1 - E6 E5 E7 E8 - S1 S5 J5 J6 C2 C7 C6 - J1 J1 C7'.split(
    ' ',
  );

export const sbf2ismrRaw: Reader = {
  name: 'sbf2ismr-raw',
  claims: ({ preview: { header, rows } }) => !header && rows.filter(isRawRow).length > 0.8 * rows.length,
  read(file) {
    const raw = file.table({ fullRows: true });
    if (raw.columns.length !== COLUMNS.length) {
      throw new InputError(
        `a raw record of sbf2ismr has ${COLUMNS.length} columns, not ${raw.columns.length}`,
      );
    }
    const names = Array.from({ length: 256 }, (_, svid) => septentrioName(svid));
    const carriers = BANDS.map((band) => String(carrierOf(band, band[1]) ?? ''));
    return withColumns(
      { ...raw, columns: COLUMNS },
      'the raw record of sbf2ismr',
      [{ name: 'prn' }, { name: 'frequency', unit: 'MHz' }],
      (cells) => [
        names[parseNumber(cells[1]) ?? -1] ?? cells[1],
        carriers[parseNumber(cells[2]) ?? -1] ?? '',
      ],
    );
  },
};

/** The signal type must be one of the satellite's own system, and the correlations whole numbers. */
function isRawRow(cells: readonly string[]): boolean {
  const [tow, svid, type, , ...correlations] = cells
    .slice(0, COLUMNS.length)
    .map((cell) => parseNumber(cell, 'point') ?? Number.NaN);
  return (
    filledWidth(cells) === COLUMNS.length &&
    tow >= 0 &&
    tow <= 604_800 &&
    /[.,]\d/.test(cells[0] + cells[3]) &&
    [svid, ...correlations].every(Number.isInteger) &&
    type in BANDS &&
    BANDS[type][0] === septentrioName(svid)[0]
  );
}
