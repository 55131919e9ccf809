import { parseNumber } from '@screen/formats';
import { parseFraction } from '@screen/formats/internal';
import { readMeasure, type UnitKind } from '@screen/link/internal';
import { readLevel } from '@screen/presentation';
import { type Dimension, InputError, powerLaw, type Screen } from '@screen/scintillation';

/** What the fields of a form hold, named as the library's options. */
export type Fields = Readonly<Record<string, string>>;

/** Absent if the field is empty. */
export function textIn(fields: Fields, name: string): string | undefined {
  return fields[name]?.trim() || undefined;
}

/** Absent if the field is empty. The library checks the range. */
export function numberIn(fields: Fields, name: string): number | undefined {
  const text = textIn(fields, name);
  return text === undefined ? undefined : toNumber(text, name);
}

/** A number with either decimal mark, or a fraction. */
export function parseTyped(text: string): number | undefined {
  return parseFraction(text, parseNumber);
}

/** In the base unit of its kind, unless the field names another. Absent if it is empty. */
export function measureIn(fields: Fields, name: string, kind: UnitKind): number | undefined {
  const text = textIn(fields, name);
  return text === undefined ? undefined : readMeasure(name, parseTyped(text) ?? text, kind);
}

export function levelIn(fields: Fields): number {
  return readLevel('level', textIn(fields, 'level') ?? '1/2');
}

export function toNumber(text: string, name: string): number {
  const value = parseTyped(text);
  if (value !== undefined) return value;
  throw new InputError(`${name} = ${JSON.stringify(text)} is not a number, such as 2.5, 1e-3 or 11/3`, name);
}

export function screenIn(fields: Fields): Screen {
  const dim = numberIn(fields, 'dim') as Dimension;
  const names = ['muOuter', 'muInner', ...(fields.components === '2' ? ['p1', 'p2', 'mu0'] : ['p'])];
  if (dim === 2) names.push('axialRatio');
  const shape = Object.fromEntries(names.map((name) => [name, numberIn(fields, name)]));
  if (fields.components === '2' && shape.p1 === undefined) throw new InputError('p1 is missing', 'p1');
  const projected = dim === 1 && fields.projected === '1';
  return powerLaw({ dim, U: numberIn(fields, 'U') as number, ...shape, projected });
}
