import { requireNumber } from '@screen/core';
import { requireChoice } from '@screen/core/internal';
import type { Axis } from './figure';

/** An axis with both of its ends settled. */
export interface Scale {
  readonly axis: Axis;
  readonly isLog: boolean;
  readonly min: number;
  readonly max: number;
  /** From 0 at `min` to 1 at `max`; not finite for a value that the axis cannot show. */
  fraction(value: number): number;
}

/** Ends past these would overflow the arithmetic of ticks. */
const LARGEST = 1e300;
const SMALLEST = 1e-300;

/** `padding` is the share of the data's span that is left clear at each end that the axis does not fix. */
export function fitScale(axis: Axis, data: readonly ArrayLike<number>[], padding: number): Scale {
  requireChoice('scale', axis.scale, ['linear', 'log']);
  const isLog = axis.scale === 'log';
  const warp = isLog ? Math.log10 : (value: number) => value;
  const range = { min: isLog ? SMALLEST : -LARGEST, max: LARGEST };
  const fixed = (name: string, value: number | undefined, above?: number) =>
    value === undefined ? undefined : warp(requireNumber(name, value, { ...range, above }));
  const fixedLow = fixed("an axis's min", axis.min);
  const fixedHigh = fixed("an axis's max", axis.max, axis.min);

  const [least, most] = extent(data, axis.min ?? range.min, axis.max ?? range.max).map(warp);
  let low = fixedLow ?? least ?? (fixedHigh ?? 1) - 1;
  let high = fixedHigh ?? most ?? low + 1;
  const size = Math.max(Math.abs(low), Math.abs(high));
  const isFlat = high - low <= Math.max(1e-12 * size, isLog ? 1e-12 : SMALLEST);
  const margin = isFlat ? (isLog || size < 1e-280 ? 1 : 0.1 * size) : padding * (high - low);
  const areBothFixed = fixedLow !== undefined && fixedHigh !== undefined;
  if (fixedLow === undefined) low -= margin;
  if (fixedHigh === undefined || (isFlat && areBothFixed)) high += margin;
  if (isLog) [low, high] = [Math.max(low, -305), Math.min(high, 305)];
  const [min, max] = isLog ? [10 ** low, 10 ** high] : [low, high];
  return { axis, isLog, min, max, fraction: (value) => (warp(value) - low) / (high - low) };
}

/** Of the values from `floor` to `ceiling`; empty if there are none. */
function extent(data: readonly ArrayLike<number>[], floor: number, ceiling: number): number[] {
  let [least, most] = [Infinity, -Infinity];
  for (const values of data) {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!(value >= floor && value <= ceiling)) continue;
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  return least <= most ? [least, most] : [];
}
