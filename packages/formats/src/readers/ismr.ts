/**
 * ISMR, the headerless minute indices of sbf2ismr (PolaRxS Application Manual, section 3), of any width.
 * The 28 columns of a NovAtel GSV4004 agree with it in all that is read here.
 */
import { InputError } from '@screen/core';
import type { Reader } from '../file/reader';
import { withoutNoise } from '../gnss/s4-columns';
import { ismrCarrier, septentrioName } from '../gnss/septentrio';
import { type DecimalMark, isMissing, parseNumber, whyNotNumber } from '../table/number';
import type { Row } from '../table/rows';
import type { Column } from '../table/table';

/** Column numbers, from 1. */
const AT = { week: 1, tow: 2, svid: 3, azimuth: 5, elevation: 6, phaseSigma: 14 };
const SIGNALS = [
  { s4: 8, noise: 9, lock: 25, p: 31 },
  { s4: 33, noise: 34, lock: 42, p: 45 },
  { s4: 47, noise: 48, lock: 56, p: 59 },
];

type NumberAt = (column: number) => number | undefined;

/** A column of the table, which a file has if it is as wide as `last`. */
interface Field extends Column {
  readonly last: number;
  value(at: NumberAt, satellite: string): number | string | undefined;
}

const copy = (name: string, last: number, unit?: string): Field => ({
  name,
  unit,
  last,
  value: (at) => at(last),
});

const FIELDS: readonly Field[] = [
  copy('week', AT.week),
  copy('tow', AT.tow, 's'),
  { name: 'prn', last: AT.svid, value: (_, satellite) => satellite },
  copy('azimuth', AT.azimuth, 'deg'),
  copy('elevation', AT.elevation, 'deg'),
  copy('p', SIGNALS[0].p),
  copy('sigma_phi', AT.phaseSigma, 'rad'),
  ...SIGNALS.flatMap(({ s4, noise, lock }, index): Field[] => [
    {
      name: `freq_${index + 1}`,
      unit: 'MHz',
      last: s4,
      value: (at, satellite) => (at(s4) === undefined ? undefined : ismrCarrier(satellite, index + 1)),
    },
    { name: `s4_${index + 1}`, last: noise, value: (at) => withoutNoise(at(s4), at(noise)) },
    copy(`s4_total_${index + 1}`, s4),
    copy(`lock_time_${index + 1}`, lock, 's'),
  ]),
  copy('p_sig2', SIGNALS[1].p),
  copy('p_sig3', SIGNALS[2].p),
];

export const ismr: Reader = {
  name: 'ismr',
  claims({ preview: { header, rows } }) {
    const fitting = rows.filter(isIsmrRow);
    const minutes = new Set(fitting.map((cells) => cells.slice(0, 3).join()));
    return (
      !header &&
      2 * fitting.length > rows.length &&
      (fitting[0].length > SIGNALS[2].p || 2 * minutes.size > fitting.length)
    );
  },
  read(file) {
    const raw = file.table({ fullRows: true });
    const { length } = raw.columns;
    if (length < AT.elevation)
      throw new InputError(`an ISMR file has at least ${AT.elevation} columns, not ${length}`);
    const fields = FIELDS.filter(({ last }) => last <= length);
    async function* batches() {
      for await (const rows of raw.batches) yield rows.map((row) => convert(row, fields, raw.decimal));
    }
    const kind = length === 28 ? 'ISMR of 28 columns, as from a GSV4004' : 'Septentrio ISMR';
    const corrected = fields.filter(({ name }) => /^s4_\d/.test(name)).map(({ name }) => name);
    const note =
      corrected.length === 0
        ? `${kind}: it has no column of noise, so S4 is not corrected`
        : `${kind}: noise is taken out of ${corrected.join(', ')}; carriers are sbf2ismr's default ones`;
    const columns = fields.map(({ name, unit }) => (unit ? { name, unit } : { name }));
    return { columns, notes: [...(raw.notes ?? []), note], batches: batches() };
  },
};

/** A week, a time of week, a satellite, and then look angles, C/N0 and S4 that are each in range or not given. */
function isIsmrRow(cells: readonly string[]): boolean {
  const [week, tow, svid, , ...measured] = cells
    .slice(0, 8)
    .map((cell) => parseNumber(cell, 'point') ?? Number.NaN);
  const ranges = [
    [0, 360],
    [-90, 90],
    [0, 70],
    [0, 5],
  ];
  const isInRange = ([low, high]: number[], at: number) =>
    isMissing(cells[4 + at] ?? '') || (measured[at] >= low && measured[at] <= high);
  const isOnTheMinute =
    cells.length > SIGNALS[2].p ? tow >= 0 : tow >= 0 && tow % 60 === 0 && week >= 100 && !(measured[2] < 10);
  return (
    cells.length >= 7 &&
    Number.isInteger(week) &&
    week < 10_000 &&
    isOnTheMinute &&
    tow <= 604_800 &&
    Number.isInteger(svid) &&
    svid >= 1 &&
    svid <= 255 &&
    ranges.every(isInRange)
  );
}

function convert(row: Row, fields: readonly Field[], decimal: DecimalMark | undefined): Row {
  let { problem } = row;
  const at = (column: number) => {
    const cell = row.cells[column - 1];
    if (cell === 'nan') return undefined;
    const value = parseNumber(cell, decimal);
    if (value === undefined && !isMissing(cell)) problem ??= `column ${column} ${whyNotNumber(cell)}`;
    return value;
  };
  const satellite = septentrioName(at(AT.svid));
  const cells = fields.map((field) => String(field.value(at, satellite) ?? ''));
  return problem ? { line: row.line, cells, problem } : { line: row.line, cells };
}
