// A flag that is given several values, for a command to take in turn: `10..90:17`, `200MHz..2GHz:20:log`, `10,30`.
import { InputError, requireNumber } from '@screen/core';
import { kindOfUnit, readMeasure } from '@screen/link/internal';
import { FILE, type Flag } from './flag';
import { evenlySpaced, logSpaced, RANGE, readNumber } from './numbers';

export interface Range {
  /** Of its flag. */
  readonly key: string;
  /** The flag's value at each step. */
  readonly settings: readonly unknown[];
  /** The number at each step, in `unit`. */
  readonly values: readonly number[];
  /** As the user wrote it, or else that of a bare number. */
  readonly unit: string;
  /** Of `unit`, in SI units or degrees. */
  readonly unitSize: number;
  readonly isLog: boolean;
}

export const MOST_STEPS = 10_000;
export const RANGE_SYNTAX = 'FROM..TO:COUNT or FROM..TO:COUNT:log';

const MEASURE = /^\s*([+−-]?[\d.]+(?:[ed][+-]?\d+)?(?:\/[\d.]+)?)\s*(.*)$/is;
/** By the placeholder of a flag. */
const BARE_UNITS: Record<string, string> = { ANGLE: 'deg', F: 'Hz', L: 'm', V: 'm/s', EAST: 'm/s' };

/**
 * Undefined if `text` is one value. In a flag that takes a list of its own, such as a velocity, commas keep
 * their meaning and one item may be a range.
 */
export function readRange(key: string, name: string, flag: Flag<unknown>, text: string): Range | undefined {
  const { placeholder = '' } = flag;
  if (flag.isVerbatim || placeholder === FILE) return undefined;
  const items = text.split(',');
  const ranged = items.filter((item) => item.includes('..'));
  const isList = placeholder.includes(',');
  if (ranged.length === 0 && (isList || items.length === 1 || !MEASURE.test(text))) return undefined;
  if (isList && ranged.length > 1) throw refusal(name, text, 'only one of its items may be a range');

  const steps = (isList ? ranged : items).flatMap((item) =>
    item.includes('..') ? stepsOf(name, item.trim()) : [{ ...readQuantity(name, item), text: item }],
  );
  const { unit, unitSize } = steps[0];
  const whole = (step: string) =>
    isList ? items.map((item) => (item === ranged[0] ? step : item)).join() : step;
  return {
    key,
    settings: steps.map((step) => flag.read([whole(step.text)], name)),
    values: steps.map((step) => tidy((step.value * step.unitSize) / unitSize)),
    unit: unit || (BARE_UNITS[placeholder.split(/\W/)[0]] ?? ''),
    unitSize,
    isLog: ranged.some((item) => item.trim().endsWith(':log')),
  };
}

/** Each step keeps a unit, so that the flag can refuse one of the wrong kind. */
function stepsOf(name: string, text: string) {
  const [, from, to, count, log] = RANGE.exec(text) ?? [];
  if (count === undefined) throw refusal(name, text, `a range is ${RANGE_SYNTAX}, such as 10..90:17`);
  const [first, last] = [from, to].map((end) => readQuantity(name, end));
  if (first.unit && last.unit && first.kind !== last.kind)
    throw refusal(name, text, `its ends are a ${first.kind} and a ${last.kind}`);
  // As in 200..400MHz, an end without a unit has that of the other.
  const { unit, unitSize } = first.unit ? first : last;
  const ends = [first, last].map((end) =>
    requireNumber(
      name,
      end.unit ? tidy((end.value * end.unitSize) / unitSize) : end.value,
      log ? { above: 0, because: 'the range is logarithmic' } : {},
    ),
  );
  const steps = readNumber(`the count of ${name}`, count, { integer: true, min: 2, max: MOST_STEPS });
  const values = (log ? logSpaced : evenlySpaced)(ends[0], ends[1], steps);
  return values.map((value) => ({ value, unit, unitSize, text: `${value}${unit}` }));
}

function readQuantity(name: string, text: string) {
  const [, digits, unit = ''] = MEASURE.exec(text) ?? [];
  const kind = kindOfUnit(unit);
  if (digits === undefined || (unit && !kind))
    throw refusal(name, text, 'in a range it must be a number, with or without a unit such as km or MHz');
  return {
    value: readNumber(name, digits),
    unit,
    kind,
    unitSize: kind ? readMeasure(name, `1${unit}`, kind) : 1,
  };
}

/** Without the rounding that a change of unit leaves. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

function refusal(name: string, text: string, why: string): InputError {
  return new InputError(`${name} = ${JSON.stringify(text)} is not allowed: ${why}`);
}
