import { InputError, requireNumber } from '@screen/structure';
import { atMostOne } from '../options';
import { readCkl, readScatteringMeasure } from '../strength';
import { type Measure, readMeasure } from '../units';
import type { LayeredLinkOptions } from './options';

/** Each strength as a number that adds from layer to layer, and the options in which that number is 1. */
export const STRENGTHS = {
  ckl: { unit: { ckl: 1e34 }, read: (value: unknown) => readCkl(value) / 1e34 },
  cp: { unit: { cp: 1 }, read: (value: unknown) => requireNumber('cp', value, { min: 0 }) },
  cn2l: { unit: { cn2l: 1 }, read: (value: unknown) => readMeasure('cn2l', value, 'Cn²·L', { min: 0 }) },
  cn2: { unit: { cn2l: 1 }, read: (value: unknown) => readMeasure('cn2', value, 'Cn²', { min: 0 }) },
  r0: {
    unit: { r0: 1 },
    read: (value: unknown) => readMeasure('r0', value, 'length', { above: 0 }) ** (-5 / 3),
  },
  scatteringMeasure: { unit: { scatteringMeasure: 1 }, read: readScatteringMeasure },
};
export type Strength = keyof typeof STRENGTHS;
export const STRENGTH_NAMES = Object.keys(STRENGTHS) as Strength[];

export function strengthOf(
  options: LayeredLinkOptions,
  missing = 'the strength is missing: give ckl, cp, cn2l, cn2 or r0',
) {
  const name = atMostOne(options, ...STRENGTH_NAMES);
  if (!name) throw new InputError(missing, 'ckl');
  return name;
}

export function requireOne(options: LayeredLinkOptions, name: Strength): unknown {
  const [value, ...more] = [options[name]].flat();
  if (more.length === 0) return value;
  throw new InputError(`${name} has ${more.length + 1} values: give one for the whole path`, name);
}

export function readOne(options: LayeredLinkOptions, name: Strength): number {
  return STRENGTHS[name].read(requireOne(options, name));
}

export function readStrength(name: Strength, value: unknown, thickness?: Measure): number {
  const strength = STRENGTHS[name].read(value);
  if (name !== 'cn2') return strength;
  if (thickness !== undefined) return strength * readMeasure('thickness', thickness, 'length', { above: 0 });
  throw new InputError(
    'cn2 (m^-2/3) needs a thickness or a pathLength; its integral (m^1/3) is cn2l',
    'thickness',
  );
}
