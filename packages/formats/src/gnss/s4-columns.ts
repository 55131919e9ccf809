import { isFillValue } from '../record/power';
import { nameKey } from '../table/names';
import { isMissing } from '../table/number';
import type { Row } from '../table/rows';
import { findColumn, numberAt, type Table } from '../table/table';
import { quote } from '../text';
import { carrierAt } from './frequency-column';
import { ismrCarrier, septentrioName } from './septentrio';

/** A column of S4, with what belongs to it. Its functions throw an `InputError` for an unreadable cell. */
export interface S4Column {
  readonly column: number;
  /** What its name says of its signal: `1`, `2`, `l5`. */
  readonly signal: string;
  /** The other columns that are read. */
  readonly uses: readonly number[];
  /** Whether `s4` takes a column of noise out of the cell's value. */
  readonly corrected: boolean;
  /** Whether the slope is a receiver's own estimate. */
  readonly receiverSlope: boolean;
  /** `undefined` for an empty cell or a fill value. */
  s4(row: Row): number | undefined;
  /** In Hz, or as text such as `L1`. Absent if the table does not show it. */
  readonly frequency?: (row: Row) => number | string | undefined;
  /** The column of the same signal's σφ over a minute, if there is one. */
  readonly phaseColumn?: number;
  /** Of the phase spectrum, and positive. */
  readonly slope?: (row: Row) => number | undefined;
}

type Role = (typeof ROLES)[number][0];

/** What is left of a name without its pattern says which signal it is of: `2` in `S4s2` and `f2_s4_correction`. */
const ROLES = [
  ['corrected', /s4corrected|correcteds4|(?<=s4.*)corrected/],
  ['noise', /s4(?:correction|cor(?!r)|noise)|correction(?:to)?(?:total)?s4/],
  ['total', /s4(?:total|tot|uncorrected|raw)|(?:total|tot|uncorrected|raw)s4/],
  ['plain', /s4(?:index)?/],
  ['frequency', /^(?:frequency|freq|carrier)/],
  ['phase', /sigmaphi(?:60)?|phi60|60secsigma/],
  // Not p1 or p2, which are the two slopes of one spectrum.
  ['slope', /^p(?!\d)|(?<=^f\d)p$/],
] as const;
const BAND = /^(?:l[125]|e[156][ab]?|b[123][abci]?)$/;
/** The ISMR Query Tool names a signal by the band that it has on GPS. */
const SIGNAL_OF_BAND: Record<string, number> = { l1: 1, l2: 2, l5: 3 };

function rolesOf(table: Table): { column: number; role: Role; signal: string }[] {
  return table.columns.flatMap(({ name }, column) => {
    const key = nameKey(name.slice(0, 100))
      .replace(/ismr$/, '')
      .replace(/^secondfrequency$/, 'frequency2');
    const [role, pattern] = ROLES.find((entry) => entry[1].test(key)) ?? [];
    if (!role || !pattern) return [];
    const rest = key.replace(pattern, '').replace('s4', '').replace(/^on/, '');
    const signal = rest.replace(/^(?:signal|sig|s|f)(?=\d$)/, '') || '1';
    return /^\d$/.test(signal) || BAND.test(signal) ? { column, role, signal } : [];
  });
}

/** "corr" is the correction in some files and the corrected value in others. */
export function unclearS4Notes({ columns }: Table): string[] {
  return columns
    .filter(
      ({ name }) => /^(?:s4corr|corrs4)\w{0,4}$/.test(nameKey(name.slice(0, 100))) && !/correct/i.test(name),
    )
    .map(
      ({ name }) =>
        `${quote(name)} is used only if chosen, or given a clear name with --rename: s4_noise or s4_corrected`,
    );
}

/** One column of S4 for each signal, the first signal first: that with noise taken out, if there is a choice. */
export function s4Columns(table: Table): S4Column[] {
  const roles = rolesOf(table);
  const preferred = ['corrected', 'plain', 'total'].flatMap((wanted) =>
    roles.filter(({ role }) => role === wanted),
  );
  return preferred
    .filter((entry) => preferred.find(({ signal }) => signal === entry.signal) === entry)
    .sort((a, b) => (a.signal < b.signal ? -1 : 1))
    .map(({ column }) => s4Column(table, column));
}

/** Finds the noise, carrier and slope that belong to a column of S4, unless their columns are given. */
export function s4Column(
  table: Table,
  column: number,
  given: { noise?: number; frequency?: number; slope?: number } = {},
): S4Column {
  const roles = rolesOf(table);
  const own = roles.find((entry) => entry.column === column);
  const signal = own?.signal ?? '1';
  const beside = (wanted: Role, of = signal) =>
    roles.findLast((entry) => entry.role === wanted && entry.signal === of)?.column;
  const value = (row: Row, at: number) => (isMissing(row.cells[at]) ? undefined : numberAt(table, row, at));
  const index = (row: Row, at: number) => {
    const s4 = value(row, at);
    return s4 === undefined || s4 === -1 || s4 >= 99 || isFillValue(s4) ? undefined : s4;
  };

  // BiScEF has taken the noise out of S4s1, and gives the slope its sign in ps1.
  const isBiscef = /^s4s\d$/.test(nameKey(table.columns[column].name));
  const isTotal =
    own?.role === 'total' || (own?.role === 'plain' && !isBiscef && beside('total') === undefined);
  const noise = given.noise ?? (isTotal ? beside('noise') : undefined);
  const slope = given.slope ?? beside('slope') ?? beside('slope', '1');
  const isNegated = slope !== undefined && /^ps\d$/.test(nameKey(table.columns[slope].name));
  const frequency = given.frequency ?? beside('frequency');
  const isSeptentrio = isBiscef || beside('noise') !== undefined;
  const svid = isSeptentrio && frequency === undefined ? findColumn(table, 'svid') : undefined;

  function carrier(): S4Column['frequency'] {
    if (frequency !== undefined) return (row) => carrierAt(table, row, frequency);
    if (svid === undefined)
      return BAND.test(signal) ? () => signal[0].toUpperCase() + signal.slice(1) : undefined;
    return (row) => {
      const satellite = /^[A-Z]\d/.test(row.cells[svid]) ? row.cells[svid] : septentrioName(value(row, svid));
      const megahertz = ismrCarrier(satellite, SIGNAL_OF_BAND[signal] ?? Number(signal));
      return megahertz && megahertz * 1e6;
    };
  }
  function slopeAt(row: Row): number | undefined {
    const p = value(row, slope as number);
    // BiScEF writes 0 where it has fitted no slope.
    if (p === undefined || isFillValue(p) || (isNegated && (p === 0 || p === -1))) return undefined;
    return isNegated ? Math.abs(p) : p;
  }
  return {
    column,
    signal,
    uses: [noise, frequency, svid, slope].filter((at) => at !== undefined),
    corrected: noise !== undefined,
    receiverSlope:
      slope !== undefined && given.slope === undefined && (table.format === 'ismr' || isSeptentrio),
    s4: (row) =>
      noise === undefined ? index(row, column) : withoutNoise(index(row, column), index(row, noise)),
    frequency: carrier(),
    phaseColumn: beside('phase'),
    slope: slope === undefined ? undefined : slopeAt,
  };
}

/** The rule of Septentrio's and NovAtel's manuals: subtract in quadrature, and give 0 where the noise is the larger. */
export function withoutNoise(total: number | undefined, noise: number | undefined): number | undefined {
  if (total === undefined || noise === undefined) return undefined;
  return total < 0 ? total : Math.sqrt(Math.max(0, total ** 2 - noise ** 2));
}
