import { parseNumber } from '@screen/formats';
import { parseFraction } from '@screen/formats/internal';
import { DEGREE, readMeasure, type UnitKind } from '@screen/link/internal';
import { readLevel } from '@screen/presentation';
import { type Dimension, InputError, powerLaw, type Screen } from '@screen/scintillation';

/** What the fields of a form hold, named as the library's options. */
export type Fields = Readonly<Record<string, string>>;

/** Absent if the field is empty. */
export function textIn(fields: Fields, name: string): string | undefined {
  return fields[name]?.trim() || undefined;
}

/** The items between commas or semicolons. Absent if the field is empty. */
export function listIn(fields: Fields, name: string): string[] | undefined {
  return textIn(fields, name)?.split(/\s*[,;]\s*/);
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

/** How the screen is seen: in which direction, through what aperture, and from how wide a source. */
export function viewIn(fields: Fields): { direction?: number; aperture?: number; sourceSize?: number } {
  const degrees = fields.dim === '2' ? numberIn(fields, 'direction') : undefined;
  return {
    direction: degrees && degrees * DEGREE,
    aperture: numberIn(fields, 'aperture'),
    sourceSize: numberIn(fields, 'sourceSize'),
  };
}

/** The end of a sentence on what is measured along the direction. A line has none. */
export function alongNote(fields: Fields): string {
  return fields.dim === '2' ? `, at ${textIn(fields, 'direction') ?? 0}° from x` : '';
}

export function secondCarrierIn(fields: Fields): { frequencyRatio?: number; medium?: 'plasma' | 'neutral' } {
  const frequencyRatio = numberIn(fields, 'frequencyRatio');
  if (frequencyRatio === undefined) return {};
  if (frequencyRatio <= 0) {
    const message = `frequencyRatio = ${frequencyRatio} is not allowed: it must be above 0`;
    throw new InputError(message, 'frequencyRatio');
  }
  return { frequencyRatio, medium: fields.medium === 'neutral' ? 'neutral' : 'plasma' };
}
