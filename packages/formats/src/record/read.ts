import { InputError } from '@screen/core';
import type { Source } from '../file/bytes';
import { DamageError } from '../file/damage';
import { MAX_RECORD_ROWS, MAX_SEGMENTS } from '../limits';
import type { Row } from '../table/rows';
import { plural } from '../text';
import { chooseChannels } from './channels';
import { describeClock } from './clock';
import { nameOf } from './columns';
import { SignalSorter } from './keys';
import { type OpenRecord, openRecord } from './open';
import { BAD, confirmUnit, toPower, UNIT_NAMES, UNLOCKED } from './power';
import type { IntensityRecord, NamedRecord, RecordCounts, RecordOptions, Segment } from './record';
import { Samples } from './samples';
import { chooseSignal } from './signal';
import { evenTimeline, type Timeline, timedTimeline } from './timeline';

/** Reads a signal against time as runs of evenly spaced linear power, and says what it chose and left out. */
export async function readRecord(source: Source, options: RecordOptions = {}): Promise<IntensityRecord> {
  const file = await openRecord(source, options);
  try {
    const samples = new Samples(file.table, file.clock, chooseSignal(file.table, options, file.taken));
    const sorter = new SignalSorter(file, samples.signal.columns, () => samples);
    const damage = await forEachRow(file, (row) => sorter.only(row).add(row));
    return assemble(file, samples, damage);
  } finally {
    file.table.close();
  }
}

/** As {@link readRecord}, for every satellite and signal of a file. One that is no record has a `problem`. */
export async function readRecords(source: Source, options: RecordOptions = {}): Promise<NamedRecord[]> {
  const file = await openRecord(source, options);
  try {
    const channels = chooseChannels(file, false);
    const signals = channels.flatMap(({ signal }) => signal ?? []);
    const sorter = new SignalSorter(
      file,
      signals.flatMap(({ columns }) => columns),
      () => signals.map((signal) => new Samples(file.table, file.clock, signal)),
    );
    const damage = await forEachRow(file, (row) => {
      for (const samples of sorter.of(row)) samples.add(row);
    });
    const isAlone = sorter.tracks.length * signals.length === 1;
    return sorter.tracks.flatMap(({ name, value }) =>
      value.map((samples, index): NamedRecord => {
        const named = { ...name, signal: `${name.signal} ${channels[index].label}`.trim() };
        try {
          return { ...named, record: assemble(file, samples, damage) };
        } catch (error) {
          if (isAlone || !(error instanceof InputError)) throw error;
          return { ...named, problem: error.message };
        }
      }),
    );
  } finally {
    file.table.close();
  }
}

/** Returns the damage that ended the reading early, if any did. */
async function forEachRow({ batches }: OpenRecord, add: (row: Row) => void): Promise<string | undefined> {
  let count = 0;
  try {
    for await (const rows of batches) {
      count += rows.length;
      if (count > MAX_RECORD_ROWS) {
        throw new InputError(
          `the record has more than ${MAX_RECORD_ROWS} rows, which is the limit: split the file`,
        );
      }
      for (const row of rows) add(row);
    }
    return undefined;
  } catch (error) {
    if (error instanceof DamageError) return `${error.message}; what is whole was read`;
    throw error;
  }
}

function assemble(
  { table, options }: OpenRecord,
  samples: Samples,
  damage: string | undefined,
): IntensityRecord {
  const { clock, signal, lock } = samples;
  const values = samples.values.take();
  requireValues(values, samples);
  const unit = confirmUnit(signal, values);
  const timeline = clock
    ? timedTimeline(samples.times.take(), values, clock, options.rate)
    : evenTimeline(values, options.rate as number);
  toPower(timeline.values, unit);
  requireValues(timeline.values, samples, ` as ${UNIT_NAMES[unit]} (see --unit)`);
  const segments = segmentsOf(timeline);
  const counts = countRows(samples, timeline, segments.length - 1);

  const notes = [
    ...table.notes,
    `signal: ${signal.label} as ${UNIT_NAMES[unit]}; time: ${describeClock(clock)}; ${timeline.rate} Hz`,
    ...(lock ? [`loss of lock: from ${nameOf(table, lock.column)}`] : []),
  ];
  const warnings = [
    ...(damage ? [damage] : []),
    ...samples.cells.problems,
    ...timeline.warnings,
    ...summarise(counts),
  ];
  if (!clock && !options.where && samples.interruptions > 0) {
    const places = plural(samples.interruptions, 'place');
    warnings.push(
      `empty or comment lines were skipped in ${places}: if samples were lost there, write NaN for each`,
    );
  }
  const epoch = clock?.dates.epoch;
  return {
    rate: timeline.rate,
    segments,
    ...(epoch && { epoch }),
    ...(clock?.firstWeek !== undefined && { week: clock.firstWeek }),
    counts,
    notes,
    warnings,
    ...(damage && { damage }),
  };
}

function requireValues(
  values: Float64Array,
  { signal, cells: { problems }, rows }: Samples,
  reading = '',
): void {
  if (values.some(Number.isFinite)) return;
  const cause = problems.length > 0 ? `; ${problems[0]}` : '';
  throw new InputError(`no usable sample of ${signal.label}${reading} in ${plural(rows, 'row')}${cause}`);
}

function segmentsOf({ values, timeAt, follows }: Timeline): Segment[] {
  const segments: Segment[] = [];
  for (let first = 0, end = 1; first < values.length; first = end++) {
    if (!Number.isFinite(values[first])) continue;
    while (end < values.length && Number.isFinite(values[end]) && follows(end)) end++;
    if (segments.push({ start: timeAt(first), intensity: values.subarray(first, end) }) > MAX_SEGMENTS) {
      throw new InputError(
        `the record breaks into more than ${MAX_SEGMENTS} pieces, which is the limit: ` +
          'if its times are wrong, give --time-column none and --rate',
      );
    }
  }
  return segments;
}

function countRows(samples: Samples, { values, unordered }: Timeline, gaps: number): RecordCounts {
  const { rows, unplaced } = samples;
  let [used, bad, missing, unlocked] = [0, unplaced, 0, 0];
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) used++;
    else if (values[index] === BAD) bad++;
    else if (values[index] === UNLOCKED) unlocked++;
    else missing++;
  }
  return { rows, used, bad, missing, unlocked, repeated: rows - unplaced - values.length, unordered, gaps };
}

function summarise({
  rows,
  used,
  bad,
  missing,
  unlocked,
  repeated,
  unordered,
  gaps,
}: RecordCounts): string[] {
  const causes = [
    bad > 0 && `${bad} unreadable or out of range`,
    missing > 0 && `${missing} without a value`,
    unlocked > 0 && `${unlocked} without lock`,
    repeated > 0 && `${repeated} at a repeated time`,
  ].filter(Boolean);
  return [
    used < rows && `${rows - used} of ${plural(rows, 'row')} left out: ${causes.join(', ')}`,
    unordered > 0 && `time goes back at ${plural(unordered, 'row')}: the rows were sorted`,
    gaps > 0 && `${plural(gaps, 'gap')}: the record is in ${gaps + 1} pieces, which are not joined`,
  ].filter((line) => line !== false);
}
