import { spellingCheck } from '@screen/core/internal';
import type { Source } from '../file/bytes';
import { DamageError } from '../file/damage';
import type { Row } from '../table/rows';
import { plural } from '../text';
import { CellReader } from './cells';
import { type Channel, CYCLES_IN, chooseChannels, type SignalOptions } from './channels';
import { describeClock } from './clock';
import { knownColumn, nameOf } from './columns';
import { SignalSorter } from './keys';
import { chooseLock, type LockColumn } from './lock';
import { type OpenRecord, openRecord } from './open';
import { confirmUnit, toPower, UNIT_NAMES, UNLOCKED } from './power';
import type { SignalName, SignalUnit } from './record';
import { requireSeconds } from './timeline';

export type { SignalOptions };

/** Samples of one signal in the file's order. NaN is a missing value; a quantity that the file lacks is absent. */
export interface SignalBlock extends SignalName {
  /** Seconds on the file's own time axis. */
  readonly time: Float64Array;
  /** Linear power, in the file's own scale. */
  readonly intensity?: Float64Array;
  /** Cycles, unwrapped, with whatever Doppler and cycle slips the file has. */
  readonly phase?: Float64Array;
  /** dB-Hz. */
  readonly cn0?: Float64Array;
  /** Degrees. */
  readonly elevation?: Float64Array;
  readonly azimuth?: Float64Array;
  /** 1 where the receiver says that it lost lock, at this sample or since the last. */
  readonly lockLost: Uint8Array;
}

export interface Signals {
  /** It can be read once. At damage it gives the whole samples before it, and then throws an `InputError`. */
  readonly blocks: AsyncIterable<SignalBlock>;
  /** What the intensity was made from. */
  readonly unit?: SignalUnit;
  /** Samples a second, if given or stated. */
  readonly rate?: number;
  /** If the file has dates, the midnight that times count from; if it has GPS weeks, the week. */
  readonly epoch?: string;
  readonly week?: number;
  readonly notes: readonly string[];
  /** Complete once the blocks have been read. */
  readonly warnings: readonly string[];
  close(): void;
}

/** All signals are handed over after this many rows, which bounds the memory. */
const ROWS_A_ROUND = 16_384;

const checkSpelling = spellingCheck<keyof SignalOptions>(['phaseColumn', 'phaseUnit', 'cn0Column']);

/** Streams every satellite and signal of a file, each apart, in constant memory. */
export async function readSignals(source: Source, options: SignalOptions = {}): Promise<Signals> {
  checkSpelling(options);
  const file = await openRecord(source, options);
  const { table, clock, firstRows } = file;
  try {
    const channels = chooseChannels(file, true).map((channel) => confirmed(file, channel));
    const measured = channels.flatMap(({ signal, phase, cn0 }) => [
      ...(signal?.columns ?? []),
      phase?.column ?? -1,
      cn0 ?? -1,
    ]);
    clock?.requireOtherThan(measured);
    const cells = new CellReader(table);
    const sorter = new SignalSorter(file, measured, (name) =>
      channels.map((channel) => new Track(file, cells, channel, name)),
    );
    requireTimeUnit(file);
    const warnings: string[] = [];

    const round = () => sorter.tracks.flatMap(({ value }) => value.flatMap((track) => track.take() ?? []));
    async function* blocks(): AsyncGenerator<SignalBlock, void> {
      let held = 0;
      try {
        for await (const rows of file.batches) {
          for (const row of rows) for (const track of sorter.of(row)) track.add(row);
          held += rows.length;
          if (held < ROWS_A_ROUND) continue;
          held = 0;
          yield* round();
        }
        yield* round();
      } catch (error) {
        if (error instanceof DamageError) yield* round();
        throw error;
      } finally {
        table.close();
        const more = cells.faults - cells.problems.length;
        warnings.push(
          ...cells.problems,
          ...(more > 0 ? [`${plural(more, 'more row')} could not be read`] : []),
        );
      }
    }
    // The first time settles the epoch and the week.
    firstRows.some((row) => !row.problem && clock?.read(row) !== undefined);
    const keys = sorter.columns.map((index) => nameOf(table, index)).join(' and ');
    const notes = [
      ...table.notes,
      ...channels.map((channel) => describeChannel(file, channel)),
      `time: ${describeClock(clock)}${keys && `; signals are told apart by ${keys}`}`,
    ];
    const [unit, epoch, week] = [channels[0].signal?.unit, clock?.dates.epoch, clock?.firstWeek];
    return {
      blocks: blocks(),
      unit,
      rate: file.options.rate,
      epoch,
      week,
      notes,
      warnings,
      close: table.close,
    };
  } catch (error) {
    table.close();
    throw error;
  }
}

/** The channel, with a unit that its first values bear out. */
function confirmed({ table, firstRows }: OpenRecord, channel: Channel): Channel {
  const { signal } = channel;
  if (!signal) return channel;
  const cells = new CellReader(table);
  const values = Float64Array.from(firstRows, (row) => cells.level(row, signal)).filter(Boolean);
  const unit = values.length === 0 && signal.unit ? signal.unit : confirmUnit(signal, values);
  return {
    ...channel,
    signal: { ...signal, unit },
    cn0: channel.cn0 ?? (unit === 'cn0' ? signal.columns[0] : undefined),
  };
}

function requireTimeUnit({ table, clock, options, firstRows }: OpenRecord): void {
  if (!clock || clock.unit !== undefined || options.rate !== undefined) return;
  const cells = new CellReader(table);
  const times = firstRows.map((row) => cells.number(row, clock.column)).filter(Number.isFinite);
  const steps = times.map((time, at) => time - times[at - 1]).filter((step) => step > 0);
  if (steps.length > 0) requireSeconds(times[0], steps.sort((a, b) => a - b)[steps.length >> 1], clock);
}

function describeChannel({ table }: OpenRecord, { signal, phase, cn0 }: Channel): string {
  const parts = [
    signal?.unit && `signal: ${signal.label} as ${UNIT_NAMES[signal.unit]}`,
    phase &&
      `phase: ${phase.real === undefined ? `${nameOf(table, phase.column)} in ${phase.unit}` : 'their argument'}`,
    cn0 !== undefined && cn0 !== signal?.columns[0] && `C/N0: ${nameOf(table, cn0)}`,
  ];
  return parts.filter(Boolean).join('; ');
}

/** The samples of one signal since the last round. */
class Track {
  private time: number[] = [];
  private level: number[] = [];
  private phase: number[] = [];
  private lost: number[] = [];
  private readonly others: { key: 'cn0' | 'elevation' | 'azimuth'; column: number; values: number[] }[];
  private readonly lock: LockColumn | undefined;
  /** The last time that was read, and how many samples since it have had no other. */
  private tick = 0;
  private sinceTick = 0;
  private lastAngle = Number.NaN;
  private turns = 0;

  constructor(
    private readonly file: OpenRecord,
    private readonly cells: CellReader,
    private readonly channel: Channel,
    private readonly name: SignalName,
  ) {
    this.lock = chooseLock(file.table);
    this.others = (['cn0', 'elevation', 'azimuth'] as const).flatMap((key) => {
      const column = key === 'cn0' ? channel.cn0 : knownColumn(file.table, key);
      return column === undefined ? [] : { key, column, values: [] };
    });
  }

  add(row: Row): void {
    const { cells } = this;
    const { clock, options } = this.file;
    const { signal, phase } = this.channel;
    const time = clock ? cells.time(row, clock) : 0;
    if (time === undefined) return;
    if (time !== this.tick) this.sinceTick = 0;
    this.tick = time;
    // The rate places samples that have no times, or rounded ones.
    const step = this.sinceTick++;
    if (row.problem) return void cells.report(row, row.problem);
    if (this.lock?.isLost(row)) this.lost.push(this.time.length);
    this.time.push(options.rate ? time + step / options.rate : time);
    if (signal) this.level.push(cells.level(row, signal));
    if (phase) {
      const value = cells.number(row, phase.column);
      this.phase.push(phase.real === undefined ? value : Math.atan2(value, cells.number(row, phase.real)));
    }
    for (const { column, values } of this.others) values.push(cells.measurement(row, column));
  }

  take(): SignalBlock | undefined {
    if (this.time.length === 0) return undefined;
    const { signal, phase, label } = this.channel;
    const lockLost = new Uint8Array(this.time.length);
    const intensity = new Float64Array(this.level);
    // Decibels that are only likely have been seen to be far from zero.
    if (signal?.unit) toPower(intensity, signal.unit, signal.certainty === 'likely');
    for (const index of this.lost) intensity[index] = UNLOCKED;
    for (const index of this.lost) lockLost[index] = 1;
    for (let index = 0; index < intensity.length; index++)
      if (intensity[index] === UNLOCKED) lockLost[index] = 1;
    const block: SignalBlock = {
      ...this.name,
      signal: `${this.name.signal} ${label}`.trim(),
      time: new Float64Array(this.time),
      ...(signal && { intensity: withoutMarks(intensity) }),
      ...(phase && {
        phase: this.inCycles(withoutMarks(new Float64Array(this.phase)), CYCLES_IN[phase.unit]),
      }),
      ...Object.fromEntries(
        this.others.map(({ key, values }) => [key, withoutMarks(new Float64Array(values.splice(0)))]),
      ),
      lockLost,
    };
    [this.time, this.level, this.phase, this.lost] = [[], [], [], []];
    return block;
  }

  /** An angle that stays within one turn of zero has been wrapped. */
  private inCycles(phase: Float64Array, scale: number): Float64Array {
    for (let index = 0; scale !== 1 && index < phase.length; index++) {
      const angle = phase[index] * scale;
      if (Math.abs(angle) <= 1 && Math.abs(this.lastAngle) <= 1)
        this.turns -= Math.round(angle - this.lastAngle);
      if (!Number.isNaN(angle)) this.lastAngle = angle;
      phase[index] = angle + this.turns;
    }
    return phase;
  }
}

function withoutMarks(values: Float64Array): Float64Array {
  for (let index = 0; index < values.length; index++)
    if (!Number.isFinite(values[index])) values[index] = Number.NaN;
  return values;
}
