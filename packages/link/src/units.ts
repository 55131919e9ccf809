import { InputError, type NumberRange, requireNumber } from '@screen/structure';

/** A number in SI units (degrees for an angle), or text with a unit, such as `'350km'`. */
export type Measure = number | string;

export const PARSEC = 3.085677581491367e16;

/** The first unit of each kind is that of a bare number. */
const UNITS = {
  frequency: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 },
  length: {
    m: 1,
    nm: 1e-9,
    um: 1e-6,
    mm: 1e-3,
    cm: 1e-2,
    km: 1e3,
    au: 149_597_870_700,
    pc: PARSEC,
    kpc: 1e3 * PARSEC,
  },
  time: { s: 1, ns: 1e-9, us: 1e-6, ms: 1e-3, min: 60, h: 3600 },
  angle: {
    deg: 1,
    rad: 180 / Math.PI,
    mrad: 0.18 / Math.PI,
    urad: 1.8e-4 / Math.PI,
    arcmin: 1 / 60,
    arcsec: 1 / 3600,
    mas: 1 / 3.6e6,
    uas: 1 / 3.6e9,
  },
  speed: { 'm/s': 1, 'cm/s': 1e-2, 'km/s': 1e3, 'km/h': 1 / 3.6 },
  'Cn²': { 'm^-2/3': 1 },
  'Cn²·L': { 'm^1/3': 1 },
} satisfies Record<string, Record<string, number>>;

export type UnitKind = keyof typeof UNITS;

/** The measures that are lists for a link through layers. */
const LAYERED = ['height', 'distance', 'thickness', 'cn2l', 'cn2', 'r0'];

// The flag s lets the unit take any rest: failing at a line break would backtrack through every digit.
const MEASURE = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:\/\d+(?:\.\d+)?)?)\s*(.*)$/is;

/** `measure` in the base unit of its kind, if it lies in `range`; otherwise an {@link InputError}. */
export function readMeasure(name: string, measure: unknown, kind: UnitKind, range: NumberRange = {}): number {
  const base = Object.keys(UNITS[kind])[0];
  const value = typeof measure === 'string' ? parse(name, measure, kind) : measure;
  const because = [`in ${base}, unless a unit is given`, range.because].filter(Boolean).join('; ');
  return requireNumber(name, value, { ...range, because });
}

/** Whether `text` is a number followed by a unit of this kind. */
export function hasUnit(text: string, kind: UnitKind): boolean {
  return unitSize(MEASURE.exec(text.trim())?.[2] ?? '', kind) !== undefined;
}

export function kindOfUnit(unit: string): UnitKind | undefined {
  return (Object.keys(UNITS) as UnitKind[]).find((kind) => unitSize(unit, kind) !== undefined);
}

/** A length as a message gives it. */
export function showLength(metres: number): string {
  const unit = (['kpc', 'pc', 'au', 'km'] as const).find((name) => metres >= UNITS.length[name]) ?? 'm';
  return `${Number((metres / UNITS.length[unit]).toPrecision(3))} ${unit}`;
}

function parse(name: string, text: string, kind: UnitKind): number {
  const [, digits, unit] = MEASURE.exec(text.trim()) ?? [];
  const size = digits === undefined ? undefined : unit === '' ? 1 : unitSize(unit, kind);
  const [numerator, denominator = 1] = digits?.split('/').map(Number) ?? [];
  if (size !== undefined) return (numerator / denominator) * size;
  const other = unit && kindOfUnit(unit);
  if (text.includes(',') && LAYERED.includes(name)) {
    throw new InputError(
      `${name} = ${text} is not allowed here: only link and simulate take layers and long paths`,
      name,
    );
  }
  const fault =
    digits === undefined ? 'is not a number' : other ? `has a unit of ${other}` : 'has an unknown unit';
  const units = Object.keys(UNITS[kind]).join(', ');
  throw new InputError(`${name} = ${JSON.stringify(text)} ${fault}: the units of ${kind} are ${units}`, name);
}

function unitSize(unit: string, kind: UnitKind): number | undefined {
  const plain = unit.replace(/[()]/g, '').replace(/[µμ]/, 'u').replace('°', 'deg');
  // "mhz" can only mean megahertz, but in "Mm" and "mHz" the case is the meaning.
  const caseless = plain === plain.toLowerCase() || plain === plain.toUpperCase();
  return Object.entries(UNITS[kind]).find(
    ([known]) => known === plain || (caseless && known.toLowerCase() === plain.toLowerCase()),
  )?.[1];
}
