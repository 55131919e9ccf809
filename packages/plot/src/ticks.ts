import { range, tickStep, ticks } from 'd3-array';
import type { Scale } from './scale';

export interface Tick {
  /** From 0 to 1 along the axis. */
  readonly at: number;
  /** A minor tick has none. */
  readonly label?: string;
}

/** About `count` labelled ticks, and minor ones between them. */
export function ticksOf(scale: Scale, count: number): Tick[] {
  const marks = (scale.isLog ? logMarks : linearMarks)(scale, Math.max(2, count));
  return marks
    .map(([value, label]) => ({ at: scale.fraction(value), label: label?.replaceAll('-', '−') }))
    .filter(({ at }) => at > -1e-9 && at < 1 + 1e-9);
}

type Mark = [value: number, label?: string];

function linearMarks(scale: Scale, count: number): Mark[] {
  const { min, max } = scale;
  if (count < 6 && ticks(min, max, count).length < 3) return linearMarks(scale, count + 1);
  const step = tickStep(min, max, count);
  const place = Math.floor(Math.log10(step) + 1e-9);
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
  // Times such as 345600.5 are shorter written out than with a power of ten.
  const isPlain = magnitude >= -3 && (magnitude < 5 || place < 4);
  const label = (value: number) => {
    if (value === 0) return '0';
    if (isPlain) return value.toFixed(Math.max(0, -place));
    return `${(value / 10 ** magnitude).toFixed(Math.max(0, magnitude - place))}×10^{${magnitude}}`;
  };
  const major = ticks(min, max, count).map((value): Mark => [value, label(value)]);
  const parts = Math.round(step / 10 ** place) === 2 ? 4 : 5;
  const minor = range(Math.floor(min / step) * parts, Math.ceil(max / step) * parts)
    .filter((index) => index % parts !== 0)
    .map((index): Mark => [(index * step) / parts]);
  return [...major, ...minor];
}

function logMarks(scale: Scale, count: number): Mark[] {
  const [low, high] = [Math.log10(scale.min), Math.log10(scale.max)];
  if (high - low < 1) return linearMarks(scale, count);
  const decades = range(Math.floor(low), Math.ceil(high) + 1);
  const stride = Math.max(1, Math.round((high - low) / (1.3 * count)));
  const isNarrow = high - low < Math.max(2, Math.min(3, count / 3));
  const digits = high - low <= 10 && stride === 1 ? range(1, 10) : [1];
  const label = (digit: number, decade: number) => {
    if (!isNarrow) return digit === 1 && decade % stride === 0 ? `10^{${decade}}` : undefined;
    if (![1, 2, 5].includes(digit)) return undefined;
    return low > -3.5 && high < 4.5 ? String(Number(`${digit}e${decade}`)) : `${digit}×10^{${decade}}`;
  };
  return decades
    .filter((decade) => decades.length < 60 || decade % stride === 0)
    .flatMap((decade) => digits.map((digit): Mark => [Number(`${digit}e${decade}`), label(digit, decade)]));
}
