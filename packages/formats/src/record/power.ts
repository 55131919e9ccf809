import { InputError } from '@screen/core';
import { displayCell } from '../write/cells';
import type { SignalUnit } from './record';
import type { Signal } from './signal';

/** What loggers write for "no value". */
const FILL_VALUES = new Set([-999, -999.9, -999.99, -9999, -9999.9, -99999, -1e30, -1e31]);
/** No receiver spans more; a column that does is not in decibels. */
const MAX_DECIBELS = 400;
/** C/N0 and signal-to-noise ratios in decibels lie here, where linear power may too. */
const DECIBEL_LIKE = { mean: 10, max: 100 };
/** One or two zeros may be the bottom of a quantised fade; more are a receiver without a signal. */
const ZEROS_WITHOUT_LOCK = 3;
const FAR_FROM_ZERO_DB = 20;

export const UNIT_NAMES: Record<SignalUnit, string> = {
  power: 'linear power',
  amplitude: 'linear amplitude',
  db: 'power in dB',
  cn0: 'C/N0 in dB-Hz',
  iq: 'I and Q',
};

/** Marks among the values of a record. A real value is finite. */
export const MISSING = Number.NaN;
export const BAD = Infinity;
export const UNLOCKED = -Infinity;

export function isFillValue(value: number): boolean {
  return value <= -999 && FILL_VALUES.has(value);
}

function summarise(values: Float64Array) {
  let [min, max, sum, count, negative] = [Infinity, -Infinity, 0, 0, 0];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!Number.isFinite(value)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
    count++;
    if (value < 0) negative++;
  }
  return { min, max, mean: sum / count, negativeShare: negative / count };
}

/** The unit of the signal, once its values are seen to bear out what the header suggests. */
export function confirmUnit({ unit, certainty, label }: Signal, values: Float64Array): SignalUnit {
  if (unit !== undefined && certainty === 'given') return unit;
  const { min, max, mean, negativeShare } = summarise(values);
  const likeDecibels = mean >= DECIBEL_LIKE.mean && max <= DECIBEL_LIKE.max;
  const isLikely = certainty === 'likely';
  const doubtful =
    unit === 'db' || unit === 'cn0'
      ? isLikely && !likeDecibels
      : negativeShare > 0.01 || (isLikely && likeDecibels);
  if (unit !== undefined && !doubtful) return unit;
  const range = `${displayCell(min, 4)} to ${displayCell(max, 4)}`;
  throw new InputError(
    `column ${label} (${range}) could be in dB or linear: give --unit db, power or amplitude`,
    'unit',
  );
}

/** Turns values into linear power in place, marking those that are none. I and Q come as I² + Q². */
export function toPower(values: Float64Array, unit: SignalUnit, isFarFromZero = false): void {
  // Where the level is far from 0 dB, a run of exact zeros is not a measurement either.
  const nothing =
    unit === 'db' && (isFarFromZero || Math.abs(summarise(values).mean) > FAR_FROM_ZERO_DB) ? 1 : 0;
  let zeros = 0;
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) values[index] = powerOf(values[index], unit);
    zeros = values[index] === nothing ? zeros + 1 : 0;
    if (zeros >= ZEROS_WITHOUT_LOCK) values.fill(UNLOCKED, index + 1 - ZEROS_WITHOUT_LOCK, index + 1);
  }
}

function powerOf(value: number, unit: SignalUnit): number {
  if (unit === 'cn0' && value <= 0) return UNLOCKED;
  if (unit === 'db' || unit === 'cn0') {
    return Math.abs(value) > MAX_DECIBELS ? BAD : Math.exp((Math.LN10 / 10) * value);
  }
  if (value < 0) return BAD;
  return unit === 'amplitude' ? value * value : value;
}
