import { InputError } from '@screen/core';
import type { Measurement } from '@screen/estimate';
import {
  findColumn,
  isMissing,
  numberAt,
  printable,
  type Row,
  type S4Column,
  s4Column,
  s4Columns,
  type Table,
} from '@screen/formats';
import { carrierAt, knownColumn, requireColumn } from '@screen/formats/internal';
import { carrierFrequency } from '@screen/link';
import { flagName } from '../../frame/flag';
import type { columnFlags, InvertFlags } from './flags';
import { type Extras, SHAPE_KEYS, type ShapeValues } from './inverters';

/** What a row asks, or the column in which it has no value. */
export type Question =
  { measurement: Measurement; shape: ShapeValues; secondS4?: number } | { missing: string };

type Reader<Value> = (row: Row) => Value | undefined;

/** Carriers closer than this are one band: GLONASS spreads its channels over 0.5 %. */
const SAME_BAND = 0.01;
/** A σφ from here on stands for none. */
const FILL = 99;

/** Finds the measurements in a table. A flag takes the place of its column. */
export class MeasurementSource {
  readonly extras: Extras;
  readonly first: S4Column;
  /** Whether the slope is that of the received phase, as a receiver or `indices` reports it. */
  readonly hasReceiverSlope: boolean;
  private readonly second: S4Column | undefined;
  private readonly secondFrequency: Reader<number | string> | undefined;
  private readonly time: Reader<number> | undefined;
  private readonly sigmaPhi: Reader<number> | undefined;
  private readonly sigmaPhiError: Reader<number> | undefined;
  private readonly elevation: Reader<number> | undefined;
  private readonly shape: [key: keyof ShapeValues, read: Reader<number>][];
  private readonly used = new Set<number>();

  constructor(
    private readonly table: Table,
    private readonly flags: InvertFlags,
  ) {
    const all = s4Columns(table);
    this.first = s4Column(table, this.given('column') ?? all[0]?.column ?? this.refuse('s4', 'column'), {
      noise: this.given('noiseColumn'),
      frequency: this.given('frequencyColumn'),
      slope: this.given('pColumn'),
    });
    // Only the table's first signal has a second without being asked.
    const { signal } = this.first;
    const isFirstSignal = !all.some((other) => other.signal < signal);
    const second =
      this.given('secondColumn') ?? all.find((other) => isFirstSignal && other.signal > signal)?.column;
    const carrier = this.given('secondFrequencyColumn');
    this.second = second === undefined ? undefined : s4Column(table, second, { frequency: carrier });
    const alone =
      carrier ??
      (signal === '1' ? findColumn(table, 'second_frequency', 'freq_2', 'frequency_2') : undefined);
    this.secondFrequency =
      this.second?.frequency ?? (alone === undefined ? undefined : (row) => carrierAt(table, row, alone));

    const time = this.given('decorrelationTimeColumn') ?? findColumn(table, 'decorrelation_time', 'tau0');
    this.time = flags.decorrelationTime === undefined ? this.numbers(time) : () => flags.decorrelationTime;
    const phase =
      flags.sigmaPhiColumn === 'none' ? undefined : (this.given('sigmaPhiColumn') ?? this.first.phaseColumn);
    this.sigmaPhi = flags.sigmaPhi === undefined ? this.numbers(phase) : () => flags.sigmaPhi;
    if (phase !== undefined && flags.sigmaPhi === undefined)
      this.sigmaPhiError = this.numbers(findColumn(table, `${table.columns[phase].name}_error`));
    if (flags.cutoff !== undefined && !this.sigmaPhi) this.refuse('sigma_phi', 'sigmaPhiColumn');
    if (flags.minElevation !== undefined) {
      const column = this.given('elevationColumn') ?? knownColumn(table, 'elevation');
      this.elevation = this.numbers(column ?? this.refuse('elevation', 'elevationColumn'));
    }
    this.shape = this.shapeColumns();
    const hasOwnSlope = this.shape.some(([key]) => key === 'p');
    this.hasReceiverSlope =
      hasOwnSlope && (this.first.receiverSlope || findColumn(table, 'sigma_phi') !== undefined);
    if (flags.dim === 2 && this.hasReceiverSlope) {
      throw new InputError(
        'dim = 2 needs --p with this file, whose own p is the one-dimensional index',
        'dim',
      );
    }
    const hasFirst = (flags.frequency ?? this.first.frequency) !== undefined;
    if (!hasFirst && (flags.secondFrequency ?? alone) !== undefined) {
      throw new InputError(
        'frequency is missing: a second frequency needs the first, as a flag or a column',
        'frequency',
      );
    }
    this.extras = {
      time: this.time !== undefined,
      phase: this.sigmaPhi !== undefined,
      second: hasFirst && (flags.secondFrequency ?? this.secondFrequency) !== undefined,
    };
  }

  get hasShapeColumns(): boolean {
    return this.shape.some(([key]) => key !== 'level');
  }

  /** Which columns were chosen, for the user. */
  get note(): string {
    const { first, second, table } = this;
    const all = new Set([
      ...first.uses,
      ...(second && this.extras.second ? [second.column] : []),
      ...this.used,
    ]);
    const names = [...all].map((column) => printable(table.columns[column].name));
    const noise = first.corrected ? ', and its noise is taken out' : '';
    return `S4 is in the column ${this.s4Name}${noise}${names.length > 0 ? `; also read: ${names.join(', ')}` : ''}`;
  }

  /** Whether the row passes the masks. One without the value that a mask tests does not. */
  passes(row: Row): boolean {
    const { minElevation, minS4 } = this.flags;
    if (minElevation !== undefined && !((this.elevation?.(row) ?? -Infinity) >= minElevation)) return false;
    return minS4 === undefined || (this.first.s4(row) ?? -Infinity) > minS4;
  }

  question(row: Row): Question {
    const { flags, first } = this;
    const s4 = first.s4(row);
    if (s4 === undefined) return { missing: this.s4Name };
    const shape: ShapeValues = {};
    for (const [key, read] of this.shape) shape[key] = read(row);
    if ('p' in shape && shape.p === undefined && shape.p1 === undefined) return { missing: 'p' };
    // Some files give it to eight digits, which would make each row a shape of its own.
    if (this.hasReceiverSlope && shape.p !== undefined) shape.p = Math.round(100 * shape.p) / 100;
    const measurement: Measurement = {
      s4,
      decorrelationTime: this.time?.(row),
      sigmaPhi: phaseIn(row, this.sigmaPhi),
      sigmaPhiError: phaseIn(row, this.sigmaPhiError),
    };
    if (!this.extras.second) return { measurement, shape };

    const own = this.secondFrequency?.(row);
    measurement.frequency = flags.frequency ?? first.frequency?.(row);
    measurement.secondFrequency = flags.secondFrequency ?? own;
    // An S4 that was measured at one carrier says nothing of a prediction at another.
    const isOther =
      flags.secondFrequency !== undefined &&
      flags.secondColumn === undefined &&
      own !== undefined &&
      Math.abs(carrierFrequency(own) / carrierFrequency(flags.secondFrequency, 'secondFrequency') - 1) >
        SAME_BAND;
    return { measurement, shape, secondS4: isOther ? undefined : this.second?.s4(row) };
  }

  private get s4Name(): string {
    return printable(this.table.columns[this.first.column].name);
  }

  private shapeColumns(): [keyof ShapeValues, Reader<number>][] {
    const { flags, table } = this;
    const hasSlopeFlag = [flags.p, flags.p1, flags.p2, flags.phaseSpectrum].some(
      (flag) => flag !== undefined,
    );
    return SHAPE_KEYS.flatMap((key): [keyof ShapeValues, Reader<number>][] => {
      if (flags[key] !== undefined || (hasSlopeFlag && key.startsWith('p'))) return [];
      const name = key === 'level' ? 'decorrelation_level' : key;
      const read = key === 'p' ? this.first.slope : this.numbers(findColumn(table, name));
      return read ? [[key, read]] : [];
    });
  }

  /** The column that a flag names or numbers. */
  private given(flag: keyof typeof columnFlags): number | undefined {
    const text = this.flags[flag];
    return text === undefined ? undefined : requireColumn(this.table, text, flag);
  }

  private numbers(column: number | undefined): Reader<number> | undefined {
    if (column === undefined) return undefined;
    this.used.add(column);
    return (row) => (isMissing(row.cells[column]) ? undefined : numberAt(this.table, row, column));
  }

  private refuse(name: string, flag: string): never {
    const all = this.table.columns.slice(0, 30).map((column) => printable(column.name));
    throw new InputError(
      `no column is named "${name}": the table has ${all.join(', ')} (see ${flagName(flag)})`,
    );
  }
}

/** Undefined if the input is at fault. */
export function unlessBad<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Rows are inverted without σφ too, so one that is unreadable or a fill value is only absent. */
function phaseIn(row: Row, read: Reader<number> | undefined): number | undefined {
  const radians = read && unlessBad(() => read(row));
  return radians !== undefined && radians >= 0 && radians < FILL ? radians : undefined;
}
