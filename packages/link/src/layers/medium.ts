// From each way of describing a layered medium to its sheets. Manual: layers.md.
import { InputError, requireNumber } from '@screen/structure';
import { atMostOne, type LinkOptions } from '../options';
import { DEFAULT_IONOSPHERE_HEIGHT, IONOSPHERE, MAX_DISTANCE, readSight, type Sight } from '../ray';
import { readVelocity } from '../scan';
import { readCkl, readMedium, readScatteringMeasure } from '../strength';
import { type Measure, readMeasure, showLength } from '../units';
import { HV57, hufnagelValley, TOP } from './atmosphere';
import { type LayeredLinkOptions, LISTS, type ProfileRow } from './options';
import { CELLS, evenEdges, type Sheet, sheetsOf } from './sheets';
import { readWind } from './wind';

export const MAX_LAYERS = 10_000;
/** The fewest cells of one thick layer among many, or between two rows of a profile. */
const LEAST_CELLS = 2;

/** Each strength as a number that adds from layer to layer, and the options in which that number is 1. */
const STRENGTHS = {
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
type Strength = keyof typeof STRENGTHS;
const STRENGTH_NAMES = Object.keys(STRENGTHS) as Strength[];

export interface LayeredMedium {
  /** The link's options, with no place, and the strength of a sheet of weight 1. */
  readonly unit: LinkOptions;
  readonly sight: Sight;
  /** In any order. */
  readonly sheets: readonly Sheet[];
  /** Whether they are the nodes of a continuous medium, and not the user's own layers. */
  readonly isContinuous: boolean;
}

/** A layer as the user gave it, with its strength read. */
interface GivenLayer extends Pick<ProfileRow, 'thickness' | 'drift'> {
  readonly place: Measure | undefined;
  readonly strength: number;
}

export function readLayeredMedium(options: LayeredLinkOptions): LayeredMedium {
  const { profile, pathLength } = options;
  const extended = atMostOne(options, 'profile', 'pathLength');
  if (extended)
    for (const name of ['height', 'distance', 'thickness'] as const) atMostOne(options, extended, name);
  if (options.wave !== undefined && pathLength === undefined) {
    throw new InputError('wave goes with pathLength: otherwise give sourceDistance or sourceHeight', 'wave');
  }
  for (const name of ['groundCn2', 'rmsWind'] as const) {
    if (options[name] !== undefined && profile !== 'hufnagel-valley') {
      throw new InputError(`${name} goes with profile = hufnagel-valley`, name);
    }
  }
  if (profile === 'hv57' || profile === 'hufnagel-valley') return standardAtmosphere(options);
  if (profile !== undefined) return tabulatedProfile(options, profile);
  return pathLength === undefined ? listedLayers(options) : uniformPath(options);
}

function uniformPath(options: LayeredLinkOptions): LayeredMedium {
  const { wave = 'plane' } = options;
  const length = readMeasure('pathLength', options.pathLength, 'length', { above: 0, max: MAX_DISTANCE });
  if (wave !== 'plane' && wave !== 'spherical') {
    throw new InputError(
      `wave = ${JSON.stringify(wave)} is not allowed: it must be plane or spherical`,
      'wave',
    );
  }
  atMostOne(options, 'wave', 'sourceDistance', 'sourceHeight');
  const name = strengthOf(options);
  const strength = readOne(options, name) * (name === 'cn2' ? length : 1);
  const placed = { ...options, ...(wave === 'spherical' && { sourceDistance: length }) };
  return fromLayers(placed, name, 'distance', [{ place: length / 2, thickness: length, strength }]);
}

function listedLayers(options: LayeredLinkOptions): LayeredMedium {
  const name = strengthOf(options);
  const axis = atMostOne(options, 'height', 'distance') ?? 'height';
  const [strengths, places, thicknesses] = ([name, axis, 'thickness'] as const).map((key) =>
    [options[key]].flat(),
  );
  const lengths = {
    [axis]: places.length,
    thickness: thicknesses.length > 1 ? thicknesses.length : strengths.length,
  };
  for (const [key, length] of Object.entries(lengths)) {
    if (length === strengths.length) continue;
    const has = options[key as 'height'] === undefined ? 'none' : length;
    throw new InputError(
      `the lists are of unequal length: ${name} has ${strengths.length} and ${key} has ${has}; give one for each layer`,
      key,
    );
  }
  const layers = strengths.map((value, i) => {
    const thickness = thicknesses[i % thicknesses.length];
    return { place: places[i], thickness, strength: readStrength(name, value, thickness) };
  });
  return fromLayers(options, name, axis, layers);
}

function tabulatedProfile(options: LayeredLinkOptions, rows: readonly ProfileRow[]): LayeredMedium {
  if (
    !Array.isArray(rows) ||
    !rows.every((row) => typeof row === 'object' && row !== null) ||
    rows.length === 0
  ) {
    throw new InputError(
      'profile must be hv57, hufnagel-valley, or rows such as { height, cn2l }',
      'profile',
    );
  }
  const [first] = rows as ProfileRow[];
  const axis = atMostOne(first, 'height', 'distance');
  const column = atMostOne(first, 'cn2l', 'cn2', 'ckl', 'fraction');
  if (!axis || !column) {
    throw new InputError('a profile needs a height or a distance, and cn2l, cn2, ckl or fraction', 'profile');
  }
  if (column !== 'fraction') atMostOne(options, 'profile', ...STRENGTH_NAMES);
  if (first.drift !== undefined && atMostOne(options, 'drift', 'wind', 'effectiveVelocity')) {
    throw new InputError(
      'the profile has winds of its own: give no other velocity but scanVelocity',
      'profile',
    );
  }
  const isSampled = column === 'cn2' && first.thickness === undefined;
  const layers = rows.map((row: ProfileRow, i) =>
    inRow(i, () => ({
      place: readMeasure(axis, row[axis], 'length'),
      drift: first.drift === undefined ? undefined : readVelocity('drift', row.drift ?? Number.NaN),
      strength:
        column === 'fraction'
          ? requireNumber('fraction', row.fraction, { min: 0 })
          : readStrength(column, row[column], isSampled ? 1 : row.thickness),
    })),
  );
  if (isSampled) return sampledProfile(options, axis, layers);
  if (column !== 'fraction') return fromLayers(options, column, axis, layers);

  const name = strengthOf(
    options,
    'a profile of fractions needs the whole strength: give r0, cn2l, ckl or cp',
  );
  const sum = layers.reduce((total, { strength }) => total + strength, 0);
  const whole =
    readStrength(name, requireOne(options, name)) /
    requireNumber('the sum of the fractions', sum, { above: 0 });
  const parts = layers.map((layer) => ({ ...layer, strength: layer.strength * whole }));
  return fromLayers(options, name, axis, parts);
}

/** Thin layers, and thick ones that are uniform. */
function fromLayers(
  options: LayeredLinkOptions,
  name: Strength,
  axis: 'height' | 'distance',
  layers: readonly GivenLayer[],
): LayeredMedium {
  requireNumber('the number of layers', layers.length, { min: 1, max: MAX_LAYERS });
  const { unit, sight, wind } = begin(options, name, axis, layers.length);
  const isPlasma = readMedium(unit) === 'plasma' && axis === 'height';
  const lowest = isPlasma && sight.level < IONOSPHERE.min ? IONOSPHERE : aboveStation(sight);
  const cells = Math.max(LEAST_CELLS, Math.ceil(CELLS / layers.length));
  const sheets = layers.flatMap(({ place, thickness, strength, drift }, i) => {
    if (place === undefined && !isPlasma) {
      throw new InputError(
        'a layer in neutral air needs its height, or its distance along the ray',
        'height',
      );
    }
    const middle = readMeasure(axis, place ?? DEFAULT_IONOSPHERE_HEIGHT, 'length', {
      ...lowest,
      max: MAX_DISTANCE,
    });
    const depth = readDepth(thickness, middle - sight.level, axis);
    const [near, far] = [sight.rangeAt(middle - depth / 2), sight.rangeAt(middle + depth / 2)];
    requireBeforeSource(far, depth > 0, sight);
    const driftAt = (level: number) => (drift as Sheet['drift']) ?? wind(i, level);
    // Cp is stated along the ray, and every other strength along the vertical.
    const slant = name === 'cp' ? 1 : depth > 0 ? (far - near) / depth : sight.crossing(near).obliquity;
    if (depth === 0) return { range: near, weight: strength * slant, drift: driftAt(middle) };
    const weight = (strength * slant) / (far - near);
    return sheetsOf(evenEdges(near, far, cells), (range) => ({
      weight,
      drift: driftAt(sight.levelAt(range)),
    }));
  });
  return { unit, sight, sheets, isContinuous: sheets.length > layers.length };
}

/** Cn² and the wind run linearly between the rows. What lies behind the station or the source is no part of the path. */
function sampledProfile(
  options: LayeredLinkOptions,
  axis: 'height' | 'distance',
  rows: { place: number; strength: number; drift: Sheet['drift'] }[],
): LayeredMedium {
  requireNumber('the number of rows of a profile of cn2', rows.length, { min: 2, max: MAX_LAYERS });
  const { unit, sight, wind } = begin(options, 'cn2', axis, 1);
  const sorted = rows.toSorted((a, b) => a.place - b.place);
  const cells = Math.max(LEAST_CELLS, Math.ceil(CELLS / rows.length));
  const sheets = sorted.slice(1).flatMap((upper, i) => {
    const lower = sorted[i];
    const [near, far] = [lower, upper].map(({ place }) => rangeWithin(sight, place));
    if (far === near) return [];
    return sheetsOf(evenEdges(near, far, cells), (range) => {
      const level = sight.levelAt(range);
      const between = (a: number, b = 0) =>
        a + ((b - a) * (level - lower.place)) / (upper.place - lower.place);
      const drift = lower.drift?.map((part, k) => between(part, upper.drift?.[k])) as Sheet['drift'];
      return { weight: between(lower.strength, upper.strength), drift: drift ?? wind(0, level) };
    });
  });
  return { unit, sight, sheets: requireSome(sheets), isContinuous: true };
}

function standardAtmosphere(options: LayeredLinkOptions): LayeredMedium {
  atMostOne(options, 'profile', ...STRENGTH_NAMES);
  const { unit, sight, wind } = begin(options, 'cn2', 'height', 1);
  const parameters = {
    groundCn2: readMeasure('groundCn2', options.groundCn2 ?? HV57.groundCn2, 'Cn²', { min: 0 }),
    rmsWind: readMeasure('rmsWind', options.rmsWind ?? HV57.rmsWind, 'speed', { min: 0, max: 200 }),
  };
  const end = rangeWithin(sight, TOP);
  // The cells grow upward from the thin ground layer.
  const edges = end > 0 ? evenEdges(0, 1, CELLS).map((t) => end * t ** 3) : [];
  const sheets = sheetsOf(edges, (range) => {
    const height = sight.levelAt(range);
    return { weight: hufnagelValley(Math.max(0, height), parameters), drift: wind(0, height) };
  });
  return { unit, sight, sheets: requireSome(sheets), isContinuous: true };
}

function begin(options: LayeredLinkOptions, name: Strength, axis: 'height' | 'distance', count: number) {
  const cleared = Object.fromEntries(LISTS.map((key) => [key, undefined]));
  const unit = { ...options, ...cleared, ...STRENGTHS[name].unit } as LinkOptions;
  return { unit, sight: readSight(unit, axis), wind: readWind(options, count, axis === 'height') };
}

function strengthOf(
  options: LayeredLinkOptions,
  missing = 'the strength is missing: give ckl, cp, cn2l, cn2 or r0',
) {
  const name = atMostOne(options, ...STRENGTH_NAMES);
  if (!name) throw new InputError(missing, 'ckl');
  return name;
}

function requireOne(options: LayeredLinkOptions, name: Strength): unknown {
  const [value, ...more] = [options[name]].flat();
  if (more.length === 0) return value;
  throw new InputError(`${name} has ${more.length + 1} values: give one for the whole path`, name);
}

function readOne(options: LayeredLinkOptions, name: Strength): number {
  return STRENGTHS[name].read(requireOne(options, name));
}

function readStrength(name: Strength, value: unknown, thickness?: Measure): number {
  const strength = STRENGTHS[name].read(value);
  if (name !== 'cn2') return strength;
  if (thickness !== undefined) return strength * readMeasure('thickness', thickness, 'length', { above: 0 });
  throw new InputError(
    'cn2 (m^-2/3) needs a thickness or a pathLength; its integral (m^1/3) is cn2l',
    'thickness',
  );
}

function readDepth(thickness: Measure | undefined, clearance: number, axis: string): number {
  if (thickness === undefined) return 0;
  const because = `the ${axis} is that of the middle of the layer, which cannot reach behind the receiver`;
  return readMeasure('thickness', thickness, 'length', { above: 0, max: 2 * clearance, because });
}

function aboveStation({ level }: Sight) {
  return { min: level, because: 'a layer cannot lie behind the receiver' };
}

function requireBeforeSource(range: number, isThick: boolean, { sourceDistance }: Sight): void {
  if (isThick ? range <= sourceDistance * (1 + 1e-12) : range < sourceDistance) return;
  throw new InputError(
    `a layer that ${isThick ? 'ends' : 'lies'} at ${showLength(range)} along the ray is not allowed: ` +
      `it cannot be beyond the source, at ${showLength(sourceDistance)}`,
    'sourceDistance',
  );
}

function rangeWithin(sight: Sight, level: number): number {
  return Math.min(sight.rangeAt(Math.max(level, sight.level)), sight.sourceDistance);
}

function requireSome(sheets: Sheet[]): Sheet[] {
  if (sheets.length > 0) return sheets;
  throw new InputError('no part of the profile lies between the receiver and the source', 'profile');
}

function inRow<Value>(index: number, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`row ${index + 1} of the profile: ${error.message}`, 'profile');
  }
}
