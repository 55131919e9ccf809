// The sheets of a profile: the user's rows, or the standard atmosphere.
import { InputError, requireNumber } from '@screen/structure';
import { atMostOne } from '../options';
import type { Sight } from '../ray';
import { readVelocity } from '../scan';
import { readMeasure } from '../units';
import { HV57, hufnagelValley, TOP } from './atmosphere';
import { fromLayers, type LayeredMedium, LEAST_CELLS, MAX_LAYERS, readSetting } from './given-layers';
import type { LayeredLinkOptions, ProfileRow } from './options';
import { CELLS, evenEdges, type Sheet, sheetsOf } from './sheets';
import { readStrength, requireOne, STRENGTH_NAMES, strengthOf } from './strengths';

export function tabulatedProfile(options: LayeredLinkOptions, rows: readonly ProfileRow[]): LayeredMedium {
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

/** Cn² and the wind run linearly between the rows. What lies behind the station or the source is no part of the path. */
function sampledProfile(
  options: LayeredLinkOptions,
  axis: 'height' | 'distance',
  rows: { place: number; strength: number; drift: Sheet['drift'] }[],
): LayeredMedium {
  requireNumber('the number of rows of a profile of cn2', rows.length, { min: 2, max: MAX_LAYERS });
  const { unit, sight, wind } = readSetting(options, 'cn2', axis, 1);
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

export function standardAtmosphere(options: LayeredLinkOptions): LayeredMedium {
  atMostOne(options, 'profile', ...STRENGTH_NAMES);
  const { unit, sight, wind } = readSetting(options, 'cn2', 'height', 1);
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
