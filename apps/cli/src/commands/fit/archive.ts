// A row for each window, or whole record, of every signal of every file.
import { InputError } from '@screen/core';
import { type IntensityRecord, type NamedRecord, printable, readRecords } from '@screen/formats';
import { RecordGrid } from '@screen/formats/internal';
import { fitFields } from '@screen/presentation';
import { type ArchiveFile, type Batch, writeArchive } from '../../frame/archive';
import type { Context } from '../../frame/command';
import { openInput, readOptions } from '../../frame/input';
import type { Job } from '../../frame/job';
import { inOrder } from '../../frame/pool';
import { writePlot } from '../../plot';
import { timeCell } from '../record-flags';
import { columnsOf, DIGITS, type Outcome, rowOf } from './fields';
import { historyFigure, type WindowPoint } from './figures';
import { type FitFlags, fitOptions } from './flags';
import type { Orbits } from './orbits';
import { slidingWindows, type Window, wholeRecord } from './windows';

/** `signal` is a place in the file's list of signals. */
export type WindowOutcome = Outcome & { signal: number; start: number; end: number; link: Window['link'] };
type FitJob = Job<FitFlags, Window & { signal: number }, WindowOutcome>;

interface Signal {
  readonly names: [satellite: string, signal: string];
  readonly record: IntensityRecord;
  readonly grid: RecordGrid;
  readonly windows: Iterable<Window>;
}

/** A file of a hundred signals has as many warnings of gaps. */
const MAX_WARNINGS = 10;
const ONE_SIGNAL = 'give one file, and choose a signal with --where';

export async function fitArchive(context: Context<FitFlags>, job: FitJob, orbits?: Orbits): Promise<void> {
  const { flags, args } = context;
  if (flags.plot && (args.length > 1 || flags.shard))
    throw new InputError(`--plot draws all of one signal: ${ONE_SIGNAL}`);
  const options = fitOptions(flags);
  const fields = fitFields(options);
  const results = columnsOf(fields).map((name) => ({ name, digits: DIGITS }));
  const times = ['start', 'end'].map((name) => ({ name, digits: 13 }));
  const angles = (orbits ? (['elevation', 'azimuth'] as const) : []).map((name) => ({
    name,
    digits: DIGITS,
  }));
  const points: WindowPoint[] = [];
  let [count, failed, signalCount] = [0, 0, 0];

  await writeArchive(context, async function* (file): AsyncGenerator<Batch> {
    const records = await readRecords(await openInput(file.path, file.io), {
      ...flags,
      ...(await readOptions(flags)),
    });
    const hasNames = args.length > 1 || records.length > 1;
    if (flags.plot && hasNames)
      throw new InputError(`--plot draws one signal, not ${records.length}: ${ONE_SIGNAL}`);
    const signals = signalsOf(file, records, orbits);
    signalCount += signals.length;
    const columns = [...(hasNames ? ['satellite', 'signal'] : []), ...times, ...angles, ...results];
    yield { columns, rows: [] };
    let left = 0;
    for await (const outcome of inOrder(file, job, flags, windowsOf(file, signals))) {
      const { names, record, grid } = signals[outcome.signal];
      const fit = 'fit' in outcome ? outcome.fit : undefined;
      count++;
      if (!fit || fit.model?.converged === false) failed++;
      const [start, end] = [outcome.start, outcome.end].map((time) => time - record.segments[0].start);
      if (flags.plot) points.push({ time: (start + end) / 2, s4: fit?.measured.s4, model: fit?.model });
      left = grid.samples - end * record.rate;
      const row = [
        ...(hasNames ? names : []),
        timeCell(record, outcome.start),
        timeCell(record, outcome.end),
        ...angles.map(({ name }) => outcome.link?.[name]),
        ...rowOf(fields, outcome),
      ];
      yield { columns, rows: [row], fraction: (outcome.signal + 1 - left / grid.samples) / signals.length };
    }
    if (!hasNames && !flags.shard && left > 1.5) {
      file.note(`the last ${Number((left / signals[0].record.rate).toPrecision(4))} s fill no window`);
    }
  });
  orbits?.report();
  if (options.link && !orbits && signalCount > 1) {
    context.warn(
      `ckl and v_eff take one frequency and geometry for all ${signalCount} records: if these differ, give --station and --orbits, or ${ONE_SIGNAL}`,
    );
  }
  if (failed > 0)
    context.fail(`${failed} of ${count} windows have no converged fit: see their status and notes`);
  if (flags.plot) await writePlot(context, historyFigure(points));
}

/** The signals that can be fitted. One that is too short, as of a satellite that sets, stops no other. */
function signalsOf(file: ArchiveFile<FitFlags>, records: readonly NamedRecord[], orbits?: Orbits): Signal[] {
  const { window, step } = file.flags;
  const warnings: string[] = [];
  let [damage, refusal]: [string?, InputError?] = [];
  const signals = records.flatMap((named): Signal[] => {
    const name = records.length > 1 ? `${printable(`${named.satellite} ${named.signal}`.trim())}: ` : '';
    try {
      if ('problem' in named) throw new InputError(named.problem);
      const { record } = named;
      record.notes.forEach(file.note);
      damage ??= record.damage;
      warnings.push(...record.warnings.filter((line) => line !== damage).map((line) => name + line));
      const grid = new RecordGrid(record);
      const windows = window === undefined ? whole(grid) : slidingWindows(grid, window, step);
      return [
        {
          names: [named.satellite, named.signal],
          record,
          grid,
          windows: orbits?.place(named, windows) ?? windows,
        },
      ];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
      warnings.unshift(`${name}it is left out: ${error.message}`);
      return [];
    }
  });
  if (damage) file.fail(damage);
  if (signals.length === 0 && refusal) throw refusal;
  const shown = records.length > 1 ? warnings.slice(0, MAX_WARNINGS) : warnings;
  shown.forEach(file.warn);
  if (warnings.length > shown.length)
    file.warn(`${warnings.length - shown.length} more warnings: --where shows those of one signal`);
  return signals;
}

/** It is cut only when its turn comes. */
function* whole(grid: RecordGrid): Generator<Window> {
  yield wholeRecord(grid);
}

function* windowsOf(file: ArchiveFile<FitFlags>, signals: readonly Signal[]) {
  for (const [signal, { windows }] of signals.entries()) {
    for (const window of windows) if (file.isMine()) yield { ...window, signal };
  }
}
