import { InputError } from '@screen/core';
import { nameKey } from '../table/names';
import type { Table } from '../table/table';
import { columnsLike, describe, listColumns, nameOf, requireColumn } from './columns';
import type { RecordOptions, SignalUnit } from './record';

/** Where the signal is, and what the header or the options say that it holds. */
export interface Signal {
  /** One column, or I and Q. */
  readonly columns: readonly number[];
  /** The columns as a message names them. */
  readonly label: string;
  readonly unit: SignalUnit | undefined;
  /** `likely` where the name is used for other units too, so that the values must bear it out. */
  readonly certainty: 'given' | 'named' | 'likely';
}

const INTENSITY = /\b(?:intensity|irradiance|flux)|^i$/;
const POWER = /\b(?:power|pwr)/;
const AMPLITUDE = /\b(?:amplitude|ampl?|magnitude|mag|envelope|voltage)\d*\b/;
export const CN0 = /\b(?:cn[0o]|cnr|db ?hz)/;
const SNR = /\bsnr/;
const DECIBELS = /\bdb(?:m|w|fs|uv|v|c)?\b|\bdecibels?\b|\brssi/;
const LINEAR = /\b(?:lin|linear|[munp]?w|watts?|jy)$/;
const IN_PHASE = /^(?:\w+ )?(?:i|ip|re|real|in ?phase)(?: \w+)?$/;
const QUADRATURE = /^(?:\w+ )?(?:q|qp|im|imag|imaginary|quadrature)(?: \w+)?$/;
const NOT_THE_SIGNAL = /\b(?:noise|err|error|sigma|std|s4)\b/;

export function chooseSignal(table: Table, options: RecordOptions, taken: readonly number[]): Signal {
  const columns =
    options.column === undefined
      ? findSignal(table, options.unit, taken)
      : givenColumns(table, options.column);
  const label = columns.map((index) => nameOf(table, index)).join(' and ');
  const isPair = columns.length === 2;
  if (options.unit !== undefined && (options.unit === 'iq') !== isPair) {
    throw new InputError(
      'I and Q are two columns and any other unit is one: --column I,Q --unit iq',
      'column',
    );
  }
  if (isPair || options.unit) return { columns, label, unit: options.unit ?? 'iq', certainty: 'given' };
  const [unit, certainty] = unitOf(describe(table, columns[0]));
  return { columns, label, unit, certainty };
}

const STEM = /^(?:intensity|power|pwr|amplitude|ampl?|cn[0o]|cnr|snr|(?:carrier)?phase|cph|adr)/;

/** What follows the quantity in a column's name: `l1` of `intensity_L1`, `2` of `snr2`. */
export function suffixOf(table: Table, index: number): string {
  return nameKey(table.columns[index].name).replace(STEM, '');
}

/** The columns with a name that a signal has, of the most preferred kind. */
export function namedSignals(table: Table, taken: readonly number[]): number[] {
  const isFree = (index: number) => !taken.includes(index) && !NOT_THE_SIGNAL.test(describe(table, index));
  const kinds = [INTENSITY, POWER, AMPLITUDE, QUADRATURE, CN0, SNR, DECIBELS];
  return kinds.map((kind) => columnsLike(table, kind).filter(isFree)).find(({ length }) => length > 0) ?? [];
}

function givenColumns(table: Table, given: string): number[] {
  const names = table.columns.some(({ name }) => name === given) ? [given] : given.split(',');
  if (names.length > 2) throw new InputError('--column takes one column, or two for I and Q', 'column');
  return names.map((name) => requireColumn(table, name, 'column'));
}

/** I and Q come before C/N0, which a receiver that logs both has smoothed. */
function findSignal(table: Table, unit: SignalUnit | undefined, taken: readonly number[]): number[] {
  const isFree = (index: number) => !taken.includes(index) && !NOT_THE_SIGNAL.test(describe(table, index));
  const like = (pattern: RegExp) => columnsLike(table, pattern).filter(isFree);
  const [inPhase, quadrature] = [like(IN_PHASE), like(QUADRATURE)];
  const hasPair = inPhase.length > 0 && quadrature.length > 0;
  const single = (pattern: RegExp) => like(pattern).filter((index) => !(hasPair && inPhase.includes(index)));
  const named = [INTENSITY, POWER, AMPLITUDE].flatMap(single);
  if (hasPair && (unit === 'iq' || (unit === undefined && named.length === 0))) {
    if (inPhase.length === 1 && quadrature.length === 1) return [inPhase[0], quadrature[0]];
    throw unclear(table, [...inPhase, ...quadrature]);
  }
  const free = [...table.columns.keys()].filter(isFree);
  if (unit === 'iq' && free.length === 2) return free;
  const groups = [INTENSITY, POWER, AMPLITUDE, CN0, SNR, DECIBELS].map(single);
  const inUnit = groups.map((group) => group.filter((index) => unitOf(describe(table, index))[0] === unit));
  const found = [...(unit ? inUnit : []), ...groups].find((group) => group.length > 0) ?? free;
  if (found.length === 1) return found;
  // Columns such as power and power_db are one signal, and the second says its unit.
  const stems = new Set(
    found.map((index) => describe(table, index).replace(DECIBELS, '').replace(LINEAR, '').trim()),
  );
  const stated = found.find((index) => unitOf(describe(table, index))[1] === 'named');
  if (unit === undefined && stems.size === 1 && stated !== undefined && !hasTwins(table, found))
    return [stated];
  throw unclear(table, found);
}

function hasTwins(table: Table, columns: readonly number[]): boolean {
  return new Set(columns.map((index) => describe(table, index))).size < columns.length;
}

function unclear(table: Table, candidates: number[]): InputError {
  const cause = !table.hasHeader
    ? `the file has ${table.columns.length} columns and no header, so the signal's column is not known`
    : candidates.length > 0
      ? `the signal could be in any of ${listColumns(table, candidates)}`
      : `there is no signal among the columns ${listColumns(table)}`;
  const mayBeOne = !table.hasHeader && table.columns.length === 2;
  const other = mayBeOne ? '; if a line such as 45,3 is one number, give --decimal comma' : '';
  return new InputError(
    `${cause}: give its name or number with --column (for I and Q, two: 2,3)${other}`,
    'column',
  );
}

function unitOf(words: string): [SignalUnit | undefined, Signal['certainty']] {
  if (LINEAR.test(words)) return [AMPLITUDE.test(words) ? 'amplitude' : 'power', 'named'];
  if (CN0.test(words)) return ['cn0', /\bdb/.test(words) ? 'named' : 'likely'];
  if (DECIBELS.test(words)) return ['db', 'named'];
  if (SNR.test(words)) return ['db', 'likely'];
  if (AMPLITUDE.test(words) || /\b[mu]?v(?:olts?)?$/.test(words)) return ['amplitude', 'likely'];
  return [INTENSITY.test(words) || POWER.test(words) ? 'power' : undefined, 'likely'];
}
