import { InputError } from '@screen/core';
import type { Measurement } from '@screen/estimate';
import {
  findColumn,
  isMissing,
  numberAt,
  parseNumber,
  printable,
  type Row,
  type Table,
} from '@screen/formats';
import { flagName } from '../../frame/flag';
import type { InvertFlags } from './flags';
import { type Extras, SHAPE_KEYS, type ShapeValues } from './inverters';

/** No carrier that scintillates is this low in hertz, and none in a table is this high in megahertz. */
const LARGEST_MEGAHERTZ = 1e6;

/** What a row asks, or the column in which it has no value. */
export type Question =
  { measurement: Measurement; shape: ShapeValues; secondS4?: number } | { missing: string };

/** Finds the measurements in a table. A flag takes the place of its column. */
export class MeasurementSource {
  readonly extras: Extras;
  /** Which columns were chosen, for the user. */
  readonly note: string;
  private readonly s4: number;
  private readonly at: Record<
    'secondS4' | 'time' | 'frequency' | 'secondFrequency' | 'elevation',
    number | undefined
  >;
  private readonly shape: [key: keyof ShapeValues, column: number][];

  constructor(
    private readonly table: Table,
    private readonly flags: InvertFlags,
  ) {
    const unless = (flag: unknown, ...names: string[]) =>
      flag === undefined ? findColumn(table, ...names) : undefined;
    this.s4 = this.required('column', flags.column ? [flags.column] : ['s4', 's4_1']);
    this.at = {
      // The S4 in a column s4_2 belongs to the frequency in the table, not to one from a flag.
      secondS4: flags.secondColumn
        ? this.required('secondColumn', [flags.secondColumn])
        : unless(findColumn(table, 'freq_2') === undefined ? undefined : flags.secondFrequency, 's4_2'),
      time: unless(flags.decorrelationTime, 'decorrelation_time', 'tau0'),
      frequency: unless(flags.frequency, 'frequency', 'freq', 'freq_1', 'frequency_1'),
      secondFrequency: unless(flags.secondFrequency, 'second_frequency', 'freq_2', 'frequency_2'),
      elevation:
        flags.minElevation === undefined
          ? undefined
          : this.required('minElevation', ['elevation', 'elev', 'el']),
    };
    this.shape = this.shapeColumns();
    const given = (flag: unknown, column: number | undefined) => flag !== undefined || column !== undefined;
    this.extras = {
      time: given(flags.decorrelationTime, this.at.time),
      second: given(flags.secondFrequency, this.at.secondFrequency),
    };
    if (this.extras.second && !given(flags.frequency, this.at.frequency)) {
      throw new InputError(
        'frequency is missing: a second frequency needs the first, as a flag or a column',
        'frequency',
      );
    }
    const others = [...Object.values(this.at), ...this.shape.map(([, column]) => column)];
    const used = others.flatMap((column) => (column === undefined ? [] : this.name(column)));
    this.note = `S4 is in the column ${this.name(this.s4)}${used.length > 0 ? `; also read: ${used.join(', ')}` : ''}`;
  }

  get hasShapeColumns(): boolean {
    return this.shape.length > 0;
  }

  /** Whether the row passes the masks. One without the value that a mask tests does not. */
  passes(row: Row): boolean {
    const { minElevation, minS4 } = this.flags;
    if (minElevation !== undefined && !((this.number(row, this.at.elevation) ?? -Infinity) >= minElevation))
      return false;
    return minS4 === undefined || (this.number(row, this.s4) ?? -Infinity) > minS4;
  }

  question(row: Row): Question {
    const { flags, at } = this;
    const s4 = this.number(row, this.s4);
    if (s4 === undefined) return { missing: this.name(this.s4) };
    const shape: ShapeValues = Object.fromEntries(
      this.shape.map(([key, column]) => [key, this.number(row, column)]),
    );
    const slope = this.shape.find(([key]) => key === 'p');
    if (slope && shape.p === undefined && shape.p1 === undefined) return { missing: this.name(slope[1]) };
    const measurement = {
      s4,
      decorrelationTime: flags.decorrelationTime ?? this.number(row, at.time),
      frequency: flags.frequency ?? this.carrier(row, at.frequency),
      secondFrequency: flags.secondFrequency ?? this.carrier(row, at.secondFrequency),
    };
    return { measurement, shape, secondS4: this.number(row, at.secondS4) };
  }

  private shapeColumns(): [keyof ShapeValues, number][] {
    const { flags, table } = this;
    const hasSlopeFlag = [flags.p, flags.p1, flags.p2, flags.phaseSpectrum].some(
      (flag) => flag !== undefined,
    );
    const keys = SHAPE_KEYS.filter(
      (key) => flags[key] === undefined && !(hasSlopeFlag && key.startsWith('p')),
    );
    const found = keys.flatMap((key): [keyof ShapeValues, number][] => {
      const column = findColumn(table, key);
      return column === undefined ? [] : [[key, column]];
    });
    if (flags.dim === 2 && !hasSlopeFlag && table.notes.some((note) => note.includes('ISMR'))) {
      throw new InputError(
        'dim = 2 needs --p with an ISMR file, whose own p is the one-dimensional index',
        'dim',
      );
    }
    return found;
  }

  private required(flag: string, names: string[]): number {
    const column = findColumn(this.table, ...names);
    if (column !== undefined) return column;
    const all = this.table.columns.slice(0, 30).map((_, i) => this.name(i));
    const wanted = names.map((name) => JSON.stringify(name)).join(' or ');
    throw new InputError(
      `no column is named ${wanted}: the table has ${all.join(', ')} (see ${flagName(flag)})`,
    );
  }

  private name(column: number): string {
    return printable(this.table.columns[column].name);
  }

  private number(row: Row, column: number | undefined): number | undefined {
    return column === undefined || isMissing(row.cells[column])
      ? undefined
      : numberAt(this.table, row, column);
  }

  /** A band's name, a frequency with its unit, or a number in the column's unit, megahertz or hertz. */
  private carrier(row: Row, column: number | undefined): string | number | undefined {
    if (column === undefined || isMissing(row.cells[column])) return undefined;
    const value = parseNumber(row.cells[column], this.table.decimal);
    if (value === undefined) return row.cells[column];
    if (value === 0) return undefined;
    const { unit } = this.table.columns[column];
    return unit ? `${value}${unit}` : value < LARGEST_MEGAHERTZ ? value * 1e6 : value;
  }
}
