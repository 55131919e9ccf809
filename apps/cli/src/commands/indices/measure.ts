import { InputError } from '@screen/core';
import { IndexMeter } from '@screen/estimate';
import { readSignals, type SignalBlock, type SignalName, type Signals } from '@screen/formats';
import { DamageError } from '@screen/formats/internal';
import type { ArchiveFile, Batch } from '../../frame/archive';
import { openInput, readOptions } from '../../frame/input';
import { outputFormat } from '../../frame/output';
import type { Pointing } from '../pointing';
import { fieldsFor, type Window } from './fields';
import type { IndicesFlags } from './flags';

/** Rows are put in order of time this many at a go, which bounds the memory: a day of 30 signals. */
const SORTED_ROWS = 50_000;
/** In seconds, as `IndexMeter` has it. */
const DEFAULT_WINDOW = 60;

/** A row for each signal and window of a file. `onWindow` sees each before it is written. */
export async function* measureFile(
  file: ArchiveFile<IndicesFlags>,
  pointing: Pointing | undefined,
  onWindow: (signals: Signals, window: Window) => void,
): AsyncGenerator<Batch> {
  const { flags } = file;
  const options = { ...flags, ...(await readOptions(flags)) };
  const input = await openInput(file.path, file.io);
  try {
    const signals = await readSignals(input, options);
    signals.notes.forEach(file.note);
    const meters = new Meters(file, signals.rate);
    const isForReading = outputFormat(file) === 'table' && file.args.length === 1;
    const withAngles = (window: Window): Window => {
      if (!pointing || (window.elevation !== undefined && window.azimuth !== undefined)) return window;
      const middle = pointing.utc(signals, window.start + (flags.window ?? DEFAULT_WINDOW) / 2);
      const sight = pointing.sightIfAny(window.satellite, middle);
      return sight ? { ...window, elevation: sight.elevation, azimuth: sight.azimuth } : window;
    };
    const batch = (measured: Window[]): Batch => {
      const windows = measured.map(withAngles);
      // A terminal has no room for columns that stay empty.
      const fields = fieldsFor(signals, meters.hasAngles || pointing !== undefined, flags.level).filter(
        ([, cell]) => !isForReading || windows.some((window) => (cell(window) ?? '') !== ''),
      );
      windows.sort(
        (a, b) => a.start - b.start || compare(a.satellite, b.satellite) || compare(a.signal, b.signal),
      );
      for (const window of windows) onWindow(signals, window);
      const rows = windows.map((window) => fields.map(([, cell]) => cell(window)));
      return { columns: fields.map(([column]) => column), rows, fraction: input.fraction };
    };
    let damage: DamageError | undefined;
    try {
      for await (const block of signals.blocks) {
        meters.add(block);
        yield meters.done.length < SORTED_ROWS
          ? { columns: [], rows: [], fraction: input.fraction }
          : batch(meters.done.splice(0));
      }
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
      damage = error;
    }
    signals.warnings.forEach(file.warn);
    meters.finish(damage);
    yield batch(meters.done);
    if (damage) throw damage;
  } finally {
    input.close();
  }
}

const compare = (a: string, b: string) => Number(a > b) - Number(a < b);

/** A meter for each signal that falls to this shard. */
class Meters {
  /** The windows that are complete and not yet written. */
  readonly done: Window[] = [];
  hasAngles = false;
  private readonly bySignal = new Map<string, { name: SignalName; meter?: IndexMeter }>();
  private count = 0;

  constructor(
    private readonly file: ArchiveFile<IndicesFlags>,
    private readonly rate: number | undefined,
  ) {}

  add(block: SignalBlock): void {
    const { satellite, signal, frequency, phase } = block;
    const key = `${satellite}\n${signal}`;
    let track = this.bySignal.get(key);
    if (!track) {
      const meter = this.file.isMine() ? new IndexMeter({ ...this.file.flags, rate: this.rate }) : undefined;
      track = { name: { satellite, signal, frequency }, meter };
      this.bySignal.set(key, track);
    }
    this.hasAngles ||= block.elevation !== undefined;
    if (track.meter)
      this.keep(
        track.name,
        track.meter.add({ ...block, phase: phase?.map((cycles) => 2 * Math.PI * cycles) }),
      );
  }

  /** Closes the last windows, and reports what was left out. */
  finish(damage: DamageError | undefined): void {
    if (this.bySignal.size === 0) throw damage ?? new InputError('no row of the file could be read');
    let [samples, windows] = [0, 0];
    for (const { name, meter } of this.bySignal.values()) {
      if (!meter) continue;
      this.keep(name, meter.finish());
      samples += meter.skipped.samples;
      windows += meter.skipped.windows;
    }
    if (samples > 0)
      this.file.warn(
        `${samples} samples come no later than the one before, and are left out: sort the file by time, or give --rate if its times are rounded`,
      );
    if (windows === 0) return;
    const rule = 'a window needs a quarter of its samples and at least 8, at over twice the --cutoff';
    if (this.count === 0)
      throw damage ?? new InputError(`no window has enough samples: ${rule}. See --window`);
    this.file.note(`${windows} windows have no row: ${rule}`);
  }

  private keep(name: SignalName, windows: ReturnType<IndexMeter['add']>): void {
    for (const window of windows) this.done.push({ ...name, ...window });
    this.count += windows.length;
  }
}
