import { InputError } from '@screen/core';
import { plural } from '../text';
import { displayCell } from '../write/cells';
import type { Clock } from './clock';
import { countConflicts, dropRepeats, sortByTime } from './order';

/** Samples in order of time, and where their even spacing breaks. */
export interface Timeline {
  readonly values: Float64Array;
  readonly rate: number;
  readonly unordered: number;
  readonly warnings: readonly string[];
  timeAt(index: number): number;
  /** Whether this sample is one step after the one before. */
  follows(index: number): boolean;
}

/** A step is regular between these multiples of the usual one, which leaves room for rounded times. */
const REGULAR = { low: 0.45, high: 1.55 };
/** With more of the rows at the time of another, repeats are no accident. */
const MOST_CONFLICTS = 0.2;
const RATE_AGREEMENT = 0.01;

export function evenTimeline(values: Float64Array, rate: number): Timeline {
  return { values, rate, unordered: 0, warnings: [], timeAt: (index) => index / rate, follows: () => true };
}

export function timedTimeline(
  allTimes: Float64Array,
  allValues: Float64Array,
  clock: Clock,
  givenRate: number | undefined,
): Timeline {
  const unordered = sortByTime(allTimes, allValues);
  if (countConflicts(allTimes, allValues) > MOST_CONFLICTS * allTimes.length) {
    if (givenRate !== undefined && unordered === 0)
      return coarseTimeline(allTimes, allValues, givenRate, clock);
    throw new InputError(
      `many rows share a time in ${clock.label}: if the times are rounded give --rate; if signals are mixed, ` +
        '--where; if the clock restarts, --time-column none and --rate',
      'rate',
    );
  }
  const kept = dropRepeats(allTimes, allValues);
  const [times, values] = [allTimes.subarray(0, kept), allValues.subarray(0, kept)];
  if (kept < 2) throw new InputError(`${clock.label} has only one time: a record needs many samples`);
  const median = medianStep(times);
  const follows = (index: number) => {
    const steps = (times[index] - times[index - 1]) / median;
    return steps > REGULAR.low && steps < REGULAR.high;
  };
  const step = meanStep(times, follows);
  // Seven digits drop the rounding noise of large times, such as those counted from 1970.
  const ownRate = Number((1 / step).toPrecision(7));
  if (!(ownRate > 0 && ownRate < Infinity)) throw new InputError(`${clock.label} does not hold usable times`);
  if (givenRate === undefined && clock.unit === undefined) requireSeconds(times[0], step, clock);
  const rate = givenRate ?? ownRate;
  const disagrees = Math.abs(rate / ownRate - 1) > RATE_AGREEMENT;
  const stray = largestStray(times, step, follows);
  const warnings = [
    disagrees && `${clock.label} suggests ${ownRate} Hz, not ${rate} Hz: it is used only to find the gaps`,
    stray > 1 &&
      `the sampling is uneven: times stray from an even grid by up to ${displayCell(stray, 2)} samples`,
  ].filter((warning) => warning !== false);
  const timeAt = (index: number) => (disagrees ? (times[index] - times[0]) / step / rate : times[index]);
  return { values, rate, unordered, warnings, timeAt, follows };
}

/** Of steps spread over the record, by a stride that shares no period with its gaps. */
function medianStep(times: Float64Array): number {
  const count = Math.min(times.length - 1, 10_001);
  const steps = Float64Array.from({ length: count }, (_, draw) => {
    const at = count === times.length - 1 ? draw : Math.floor(((draw * Math.SQRT2) % 1) * (times.length - 1));
    return times[at + 1] - times[at];
  });
  return steps.sort()[(count - 1) >> 1];
}

function meanStep(times: Float64Array, follows: Timeline['follows']): number {
  let [span, count] = [0, 0];
  for (let index = 1; index < times.length; index++) {
    if (!follows(index)) continue;
    span += times[index] - times[index - 1];
    count++;
  }
  return span / count;
}

/** In steps. */
function largestStray(times: Float64Array, step: number, follows: Timeline['follows']): number {
  let [first, stray] = [0, 0];
  for (let index = 1; index < times.length; index++) {
    if (!follows(index)) first = index;
    stray = Math.max(stray, Math.abs((times[index] - times[first]) / step - (index - first)));
  }
  return stray;
}

/** Times without a unit are seconds, unless they look like milliseconds, or like days or hours. */
export function requireSeconds(first: number, step: number, clock: Clock): void {
  if (step < 5 && first < 1e11 && step > 5e-4) return;
  throw new InputError(
    `${clock.label} has no unit, and starts at ${displayCell(first)} with steps of ${displayCell(step, 3)}, ` +
      'which may not be seconds: give --time-unit s, ms, us, ns, min, h or day',
    'timeUnit',
  );
}

/** Times rounded to ticks of several samples: a tick is unbroken only if it has all of its samples. */
function coarseTimeline(times: Float64Array, values: Float64Array, rate: number, clock: Clock): Timeline {
  const starts = [0];
  for (let index = 1; index < times.length; index++)
    if (times[index] !== times[index - 1]) starts.push(index);
  if (starts.length < 2) return evenTimeline(values, rate);
  const tick = medianStep(Float64Array.from(starts, (index) => times[index]));
  const ticks = starts.map((start, at) => ({
    start,
    end: starts[at + 1] ?? times.length,
    time: times[start],
  }));
  const unbroken = new Uint8Array(times.length);
  let [damaged, wasWhole] = [0, false];
  for (const [at, { start, end, time }] of ticks.entries()) {
    const lacking = tick * rate - (end - start);
    const isWhole = lacking > -0.999 && (lacking < 0.999 || at === 0 || end === times.length);
    const isNext = at > 0 && time - ticks[at - 1].time < REGULAR.high * tick;
    if (isWhole) unbroken.fill(1, isNext && wasWhole ? start : start + 1, end);
    else damaged++;
    wasWhole = isWhole;
    const late = at === 0 && isWhole ? Math.max(0, Math.round(lacking)) : 0;
    for (let index = start; index < end; index++) times[index] = time + (late + index - start) / rate;
  }
  if (2 * damaged > ticks.length) {
    throw new InputError(
      `${rate} Hz does not match the number of rows at each time in ${clock.label}: ` +
        'correct --rate, or if signals are mixed choose one with --where',
      'rate',
    );
  }
  const warnings = damaged > 0 ? [`${plural(damaged, 'rounded time')} with too few or too many rows`] : [];
  return {
    values,
    rate,
    unordered: 0,
    warnings,
    timeAt: (at) => times[at],
    follows: (at) => unbroken[at] === 1,
  };
}
