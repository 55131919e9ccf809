import { InputError } from '@screen/core';
import { carrierAt, frequencyColumn } from '../gnss/frequency-column';
import { MAX_SIGNALS } from '../limits';
import { nameKey } from '../table/names';
import { parseNumber } from '../table/number';
import type { Row } from '../table/rows';
import { printable, quote } from '../text';
import { columnsLike, knownColumns, nameOf, requireColumn } from './columns';
import type { OpenRecord } from './open';
import type { SignalName } from './record';

interface Track<Value> {
  readonly name: SignalName;
  readonly value: Value;
  /** The cells of its first row. */
  readonly cells: readonly string[];
  /** The track whose row came after this one's last: in most files it will again. */
  next?: Track<Value>;
}

/** Tells which satellite and signal each row belongs to, and keeps a value for each of those. */
export class SignalSorter<Value> {
  readonly tracks: Track<Value>[] = [];
  /** The columns that tell signals apart. */
  readonly columns: readonly number[];
  private readonly satellite: readonly number[];
  private readonly byKey = new Map<string, Track<Value>>();
  private last: Track<Value> | undefined;

  constructor(
    private readonly file: OpenRecord,
    measured: readonly number[],
    private readonly create: (name: SignalName) => Value,
  ) {
    this.satellite = satelliteColumns(file);
    this.columns = [...this.satellite, ...signalColumns(file, this.satellite, measured)];
  }

  of(row: Row): Value {
    const expected = this.last?.next;
    const track = expected && this.differing(expected, row) === undefined ? expected : this.find(row);
    if (this.last) this.last.next = track;
    this.last = track;
    return track.value;
  }

  /** As {@link of}, but refuses a second signal. */
  only(row: Row): Value {
    const value = this.of(row);
    if (this.tracks.length === 1) return value;
    const { table, options, firstRows } = this.file;
    const [first] = this.tracks;
    const varies = (index: number) =>
      [row, ...firstRows].some(({ cells }) => cells[index] !== first.cells[index]);
    const choice = this.columns
      .filter(varies)
      .map((index) => `${table.columns[index].name}=${first.cells[index]}`);
    const example = printable([options.where ?? [], choice].flat().join(',').slice(0, 200));
    const column = this.differing(first, row) as number;
    const found = `${nameOf(table, column)} changes to ${quote(row.cells[column])}`;
    throw new InputError(
      `line ${row.line}: ${found}, but a record is one signal: give --where "${example}"`,
      'where',
    );
  }

  private differing(track: Track<Value>, { cells }: Row): number | undefined {
    for (const index of this.columns) if (cells[index] !== track.cells[index]) return index;
    return undefined;
  }

  private find(row: Row): Track<Value> {
    const { table, firstRows } = this.file;
    // A bad row starts no signal of its own, and a label may be written only where it changes.
    const before = this.last?.cells ?? (firstRows.find(({ problem }) => !problem) ?? row).cells;
    const cells = row.problem ? before : row.cells.map((cell, index) => cell || before[index]);
    const key = this.columns
      .map((at) => parseNumber(cells[at], table.decimal) ?? cells[at].toLowerCase())
      .join('\n');
    const known = this.byKey.get(key);
    if (known) return known;
    if (this.tracks.length >= MAX_SIGNALS) {
      throw new InputError(
        `the file has more than ${MAX_SIGNALS} signals, which is the limit: see --satellite-column and --signal-column`,
      );
    }
    const label = (columns: readonly number[]) => printable(columns.map((index) => cells[index]).join(' '));
    const frequency = carrierAt(table, { ...row, cells }, frequencyColumn(table));
    const name = {
      satellite: label(this.satellite),
      signal: label(this.columns.slice(this.satellite.length)),
      ...(typeof frequency === 'number' && { frequency }),
    };
    const track = { name, value: this.create(name), cells };
    this.byKey.set(key, track);
    this.tracks.push(track);
    return track;
  }
}

/** A name such as G05 says all; a number needs its system beside it. */
function satelliteColumns({ table, options, firstRows }: OpenRecord): number[] {
  const given = options.satelliteColumn;
  if (given === 'none') return [];
  const isFilled = (index: number) => firstRows.some(({ cells }) => cells[index] !== '');
  const found =
    given === undefined
      ? knownColumns(table, 'satellite').filter(isFilled)
      : [requireColumn(table, given, 'satelliteColumn')];
  const named = found.find((index) => firstRows.some(({ cells }) => /^[a-z]/i.test(cells[index])));
  return named === undefined ? [...knownColumns(table, 'system').slice(0, 1), ...found.slice(0, 1)] : [named];
}

function signalColumns(
  file: OpenRecord,
  satellite: readonly number[],
  measured: readonly number[],
): number[] {
  const { table, options, clock, firstRows } = file;
  if (options.signalColumn === 'none') return [];
  if (options.signalColumn !== undefined) return [requireColumn(table, options.signalColumn, 'signalColumn')];
  const cellsOf = (index: number) => firstRows.map(({ cells }) => cells[index]);
  const isFree = (index: number) => ![...file.taken, ...satellite, ...measured].includes(index);
  // A column named "signal" may as well hold the measurement.
  const holdsLabels = (index: number) =>
    /type|id/.test(nameKey(table.columns[index].name)) ||
    new Set(cellsOf(index)).size <= Math.min(32, 1 + firstRows.length / 2);
  const named = [...knownColumns(table, 'signal'), ...columnsLike(table, /^channel$/)]
    .filter(isFree)
    .filter(holdsLabels)
    .slice(0, 1);
  const keys = [...satellite, ...named, clock?.column ?? -1];
  const distinct = new Set(firstRows.map(({ cells }) => keys.map((index) => cells[index]).join())).size;
  if (distinct > 0.8 * firstRows.length) return named;
  // Neither names nor times tell the rows apart, so any column of labels that take turns does.
  const counters = [Math.round(options.rate ?? 0), 60];
  const turns = [...table.columns.keys()].filter(isFree).filter((index) => {
    const period = named.includes(index) ? undefined : periodOf(cellsOf(index));
    return period !== undefined && (period === 2 || !counters.includes(period));
  });
  return [...named, ...turns];
}

/** After how many rows a column repeats itself, if it does and is not constant. */
function periodOf(cells: readonly string[]): number | undefined {
  if (new Set(cells).size > cells.length / 3) return undefined;
  const changes = (lag: number) => cells.filter((cell, at) => at >= lag && cell !== cells[at - lag]).length;
  const steps = changes(1);
  for (let lag = 2; steps >= 6 && lag <= cells.length / 3; lag++) if (changes(lag) < steps / 4) return lag;
  return undefined;
}
