import { isMissing, parseNumber, whyNotNumber } from './number';
import type { Row } from './rows';
import type { Column, Table } from './table';

/** Column numbers, from 1, in the output of sbf2ismr (Septentrio PolaRx5S User Manual). */
const AT = { week: 1, tow: 2, svid: 3, azimuth: 5, elevation: 6, phaseSigma: 14 };
const SIGNALS = [
  { s4: 8, noise: 9, lock: 25, p: 31 },
  { s4: 33, noise: 34, lock: 42, p: 45 },
  { s4: 47, noise: 48, lock: 56, p: 59 },
];
const LAST_USED = 59;

/** Carriers of the three signals in MHz. The file does not give a GLONASS channel, so its are the centres. */
const CARRIERS: Record<string, readonly number[]> = {
  G: [1575.42, 1227.6, 1176.45],
  R: [1602, 1246],
  E: [1575.42, 1176.45, 1207.14],
  S: [1575.42, 1176.45],
  C: [1561.098, 1207.14, 1268.52],
  J: [1575.42, 1227.6, 1176.45],
};

/** Septentrio's satellite numbers, with the system and the offset that make the RINEX name. */
const SVIDS: readonly (readonly [first: number, last: number, system: string, offset: number])[] = [
  [1, 37, 'G', 0],
  [38, 61, 'R', 37],
  [63, 68, 'R', 38],
  [71, 106, 'E', 70],
  [120, 140, 'S', 100],
  [141, 180, 'C', 140],
  [181, 187, 'J', 180],
  [198, 215, 'S', 157],
  [223, 245, 'C', 182],
];

const COLUMNS: readonly Column[] = [
  { name: 'week' },
  { name: 'tow', unit: 's' },
  { name: 'prn' },
  { name: 'azimuth', unit: 'deg' },
  { name: 'elevation', unit: 'deg' },
  { name: 'p' },
  { name: 'sigma_phi', unit: 'rad' },
  ...[1, 2, 3].flatMap((signal) => [
    { name: `freq_${signal}`, unit: 'MHz' },
    { name: `s4_${signal}` },
    { name: `s4_total_${signal}` },
    { name: `lock_time_${signal}`, unit: 's' },
  ]),
];

/** Whether most first rows of a wide table without a header start with a week, a time of week and a satellite. */
export function isIsmr(table: Table, sample: readonly { cells: readonly string[] }[]): boolean {
  if (table.hasHeader || table.columns.length < LAST_USED) return false;
  const fitting = sample.filter(({ cells }) => {
    const [week, tow, svid] = cells.slice(0, 3).map((cell) => parseNumber(cell, table.decimal) ?? Number.NaN);
    return Number.isInteger(week) && week < 10_000 && tow >= 0 && tow <= 604_800 && Number.isInteger(svid);
  });
  return 2 * fitting.length > sample.length;
}

/** The columns of an ISMR file that describe scintillation, named, with receiver noise taken out of S4. */
export function fromIsmr(raw: Table): Table {
  async function* batches() {
    for await (const rows of raw.batches) yield rows.map((row) => convert(row, raw));
  }
  const note =
    'Septentrio ISMR: s4_1, s4_2 and s4_3 are corrected for noise; p is the phase slope on signal 1';
  return {
    ...raw,
    columns: COLUMNS,
    hasHeader: true,
    decimal: 'point',
    notes: [...raw.notes, note],
    batches: batches(),
  };
}

function convert(row: Row, raw: Table): Row {
  let { problem } = row;
  if (
    row.cells[LAST_USED - 1] === '' &&
    row.cells[SIGNALS[0].p - 1] === '' &&
    row.cells[SIGNALS[0].lock - 1] === ''
  ) {
    problem ??= 'the row is cut short';
  }
  const at = (column: number) => {
    const cell = row.cells[column - 1];
    const value = parseNumber(cell, raw.decimal);
    if (value === undefined && !isMissing(cell)) problem ??= `column ${column} ${whyNotNumber(cell)}`;
    return value;
  };
  const prn = satelliteName(at(AT.svid));
  const values = [
    ...[AT.week, AT.tow].map(at),
    prn,
    ...[AT.azimuth, AT.elevation, SIGNALS[0].p, AT.phaseSigma].map(at),
    ...SIGNALS.flatMap((signal, index) => {
      const total = at(signal.s4);
      const carrier = total === undefined ? undefined : CARRIERS[prn[0]]?.[index];
      return [carrier, withoutNoise(total, at(signal.noise)), total, at(signal.lock)];
    }),
  ];
  const cells = values.map((value) => String(value ?? ''));
  return problem ? { line: row.line, cells, problem } : { line: row.line, cells };
}

/** The manual's rule: subtract in quadrature, and give 0 where the noise is the larger. */
function withoutNoise(total: number | undefined, noise: number | undefined): number | undefined {
  if (total === undefined || noise === undefined) return undefined;
  return Math.sqrt(Math.max(0, total ** 2 - noise ** 2));
}

function satelliteName(svid: number | undefined): string {
  if (svid === undefined) return '';
  const range = SVIDS.find(([first, last]) => svid >= first && svid <= last);
  return range ? range[2] + String(svid - range[3]).padStart(2, '0') : String(svid);
}
