import { InputError, requireNumber } from '@screen/core';
import { MAX_SEGMENTS } from '../limits';
import type { Source } from '../table/bytes';
import { readTable } from '../table/read';
import type { Row } from '../table/rows';
import type { Table } from '../table/table';
import { plural, quote, requireChoice } from '../text';
import { TIME_UNITS } from './clock';
import { nameOf, rowFilter } from './columns';
import { BAD, confirmUnit, toPower, UNIT_NAMES, UNLOCKED } from './power';
import type { IntensityRecord, RecordCounts, RecordOptions, Segment } from './record';
import { Samples } from './samples';
import { evenTimeline, type Timeline, timedTimeline } from './timeline';

/** The rows that show whether a column holds dates. */
const FIRST_ROWS = 20;

/** Reads a signal against time as runs of evenly spaced linear power, and says what it chose and left out. */
export async function readRecord(source: Source, options: RecordOptions = {}): Promise<IntensityRecord> {
  requireChoice('unit', options.unit, Object.keys(UNIT_NAMES));
  requireChoice('timeUnit', options.timeUnit, Object.keys(TIME_UNITS));
  requireChoice('dateOrder', options.dateOrder, ['dmy', 'mdy']);
  if (options.rate !== undefined) requireNumber('rate', options.rate, { min: 1e-9, max: 1e12 });
  const table = await readTable(source, options);
  const samples = await collect(table, options).finally(table.close);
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

  const time = clock ? `${clock.label} as ${TIME_UNITS[clock.unit ?? 's'].name}` : 'from the rate alone';
  const rollovers = clock?.rollovers ? `, through ${plural(clock.rollovers, 'rollover')}` : '';
  const notes = [
    ...table.notes,
    `signal: ${signal.label} as ${UNIT_NAMES[unit]}; time: ${time}${rollovers}; ${timeline.rate} Hz`,
    ...(lock ? [`loss of lock: from ${nameOf(table, lock.column)}`] : []),
  ];
  const warnings = [...samples.problems, ...timeline.warnings, ...summarise(counts)];
  if (!clock && !options.where && samples.interruptions > 0) {
    const places = plural(samples.interruptions, 'place');
    warnings.push(
      `empty or comment lines were skipped in ${places}: if samples were lost there, write NaN for each`,
    );
  }
  const epoch = clock?.dates.epoch;
  return { rate: timeline.rate, segments, ...(epoch && { epoch }), counts, notes, warnings };
}

async function collect(table: Table, options: RecordOptions): Promise<Samples> {
  const belongs = rowFilter(table, options.where);
  const first: Row[] = [];
  let samples: Samples | undefined;
  const start = () => {
    const started = new Samples(table, options, first);
    for (const row of first) started.add(row);
    return started;
  };
  for await (const rows of table.batches) {
    for (const row of rows) {
      if (!belongs(row)) continue;
      if (samples) samples.add(row);
      else if (first.push(row) === FIRST_ROWS) samples = start();
    }
  }
  if (first.length > 0) return samples ?? start();
  if (options.where === undefined) throw new InputError('the file has a header but no rows');
  throw new InputError(`no row has ${quote(options.where)}`, 'where');
}

function requireValues(values: Float64Array, { signal, problems, rows }: Samples, reading = ''): void {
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
