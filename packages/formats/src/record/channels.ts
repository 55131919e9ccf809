import { InputError } from '@screen/core';
import { parseNumber } from '../table/number';
import { requireChoice } from '../text';
import { columnsLike, describe, listColumns, nameOf, requireColumn } from './columns';
import type { OpenRecord } from './open';
import type { RecordOptions } from './record';
import { CN0, chooseSignal, namedSignals, type Signal, suffixOf } from './signal';

export const CYCLES_IN = { cycles: 1, rad: 1 / (2 * Math.PI), deg: 1 / 360 };
export type PhaseUnit = keyof typeof CYCLES_IN;

export interface SignalOptions extends RecordOptions {
  /** `none` ignores the phase. */
  phaseColumn?: string;
  phaseUnit?: PhaseUnit;
  /** C/N0 in dB-Hz; `none` ignores it. */
  cn0Column?: string;
}

/** The columns of one signal. A row has several if they stand side by side, as `snr1` and `snr2` do. */
export interface Channel {
  /** Empty if it is the only one. */
  readonly label: string;
  readonly signal: Signal | undefined;
  /** With `real`, the phase is the argument of a field whose imaginary part is in `column`. */
  readonly phase?: { readonly column: number; readonly unit: PhaseUnit; readonly real?: number };
  readonly cn0?: number;
}

const PHASE =
  /^(?:(?:carrier |l\d )?(?:carrier)?phase|cph|adr|accumulated doppler)(?!.*(?:sigma|std|err|lock|noise))/;
/** A phase that has run this far carries a satellite's range, which receivers count in cycles. */
const CARRIER_CYCLES = 1e5;

export function chooseChannels(file: OpenRecord, withPhase: boolean): Channel[] {
  const { table } = file;
  const options: SignalOptions = file.options;
  const candidates = (option: 'phaseColumn' | 'cn0Column', pattern: RegExp) => {
    const given = withPhase ? options[option] : 'none';
    if (given === undefined) return columnsLike(table, pattern);
    return given === 'none' ? [] : [requireColumn(table, given, option)];
  };
  const [phases, cn0s] = [candidates('phaseColumn', PHASE), candidates('cn0Column', CN0)];
  const taken = [...file.taken, ...phases];
  const named = options.column === undefined ? namedSignals(table, taken) : [];
  const suffixes = named.map((index) => suffixOf(table, index));
  const isWide =
    named.length > 1 &&
    options.phaseColumn === undefined &&
    new Set(suffixes).size === named.length &&
    suffixes.every((suffix) => /^(?:[a-z]{0,3}\d\w*|[uv]hf)$/.test(suffix) && !/^[iq]/.test(suffix));
  const channel = (label: string, signal: Signal | undefined): Channel => {
    const suffix = signal && suffixOf(table, signal.columns[0]);
    const beside = (columns: number[]) =>
      columns.find((index) => suffixOf(table, index) === suffix) ??
      (columns.length === 1 && !isWide ? columns[0] : undefined);
    const phase = beside(phases);
    if (phase === undefined && phases.length > 1 && !isWide) {
      const among = listColumns(table, phases);
      throw new InputError(`the phase could be in any of ${among}: give --phase-column`, 'phaseColumn');
    }
    const found = { label, signal, cn0: beside(cn0s) };
    if (phase !== undefined) return { ...found, phase: { column: phase, unit: phaseUnit(file, phase) } };
    // Not so for a receiver's I and Q, which hold only what its loop has not followed, and the data bits.
    const [real, column] = signal?.columns ?? [];
    const isField =
      withPhase && !options.phaseColumn && column !== undefined && /\bim\b/.test(describe(table, column));
    return isField ? { ...found, phase: { column, unit: 'rad', real } } : found;
  };
  if (isWide) {
    return named.map((index, at) =>
      channel(
        suffixes[at].toUpperCase().replace(/HZ$/, 'Hz'),
        chooseSignal(table, { ...options, column: `${index + 1}` }, taken),
      ),
    );
  }
  const isPhaseAlone = phases.length > 0 && named.length === 0 && !options.column && !options.unit;
  return [channel('', isPhaseAlone ? undefined : chooseSignal(table, options, taken))];
}

function phaseUnit({ table, options, firstRows }: OpenRecord, column: number): PhaseUnit {
  const given = requireChoice('phaseUnit', (options as SignalOptions).phaseUnit, ['cycles', 'rad', 'deg']);
  if (given) return given;
  const words = describe(table, column);
  if (/\brad(?:ians?)?\b/.test(words)) return 'rad';
  if (/\bdeg(?:rees?)?\b/.test(words)) return 'deg';
  const isLength = /\b(?:m|met(?:er|re)s?)$/.test(words);
  const isCarrier = firstRows.some(
    ({ cells }) => Math.abs(parseNumber(cells[column], table.decimal) ?? 0) > CARRIER_CYCLES,
  );
  if (!isLength && (isCarrier || /\bcyc(?:les?)?\b|^(?:cph|adr)/.test(words))) return 'cycles';
  // A phase beside the field's real and imaginary parts is their argument, as `simulate` writes it.
  if (!isLength && columnsLike(table, /^im\b/).length > 0) return 'rad';
  throw new InputError(
    `the unit of ${nameOf(table, column)} is not known: give --phase-unit cycles, rad or deg, or --phase-column none`,
    'phaseUnit',
  );
}
