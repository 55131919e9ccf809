import { InputError } from './errors';

/** `above` and `below` exclude their ends; `min` and `max` include them. */
export interface NumberRange {
  above?: number;
  below?: number;
  min?: number;
  max?: number;
  integer?: boolean;
  /** Why the range is what it is, for the message. */
  because?: string;
}

/** Returns `value` if it is a finite number in `range`; otherwise throws an {@link InputError}. */
export function requireNumber(name: string, value: unknown, range: NumberRange = {}): number {
  const { above = -Infinity, below = Infinity, min = -Infinity, max = Infinity } = range;
  if (typeof value === 'number' && value > above && value < below && value >= min && value <= max) {
    if (!range.integer || Number.isInteger(value)) return value;
  }
  const given = value === undefined ? 'is missing' : `= ${show(value)} is not allowed`;
  const reason = range.because ? ` (${range.because})` : '';
  throw new InputError(`${name} ${given}: it must be ${describe(name, range)}${reason}`, name);
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'number' && Math.abs(value) >= 1e7 ? value.toExponential() : String(value);
}

function describe(name: string, { above, below, min, max, integer }: NumberRange): string {
  const low = above !== undefined ? `${show(above)} < ` : min !== undefined ? `${show(min)} ≤ ` : '';
  const high = below !== undefined ? ` < ${show(below)}` : max !== undefined ? ` ≤ ${show(max)}` : '';
  const kind = integer ? 'a whole number' : 'a finite number';
  return low || high ? `${kind} with ${low}${name}${high}` : kind;
}
