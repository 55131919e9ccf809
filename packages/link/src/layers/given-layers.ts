// The sheets of layers that are thin, or thick and uniform.
import { InputError, requireNumber } from '@screen/structure';
import type { LinkOptions } from '../options';
import { DEFAULT_IONOSPHERE_HEIGHT, IONOSPHERE, MAX_DISTANCE, readSight, type Sight } from '../ray';
import { readMedium } from '../strength';
import { type Measure, readMeasure, showLength } from '../units';
import { type LayeredLinkOptions, LISTS, type ProfileRow } from './options';
import { CELLS, evenEdges, type Sheet, sheetsOf } from './sheets';
import { STRENGTHS, type Strength } from './strengths';
import { readWind } from './wind';

export const MAX_LAYERS = 10_000;
/** The fewest cells of one thick layer among many, or between two rows of a profile. */
export const LEAST_CELLS = 2;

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

/** Thin layers, and thick ones that are uniform. */
export function fromLayers(
  options: LayeredLinkOptions,
  name: Strength,
  axis: 'height' | 'distance',
  layers: readonly GivenLayer[],
): LayeredMedium {
  requireNumber('the number of layers', layers.length, { min: 1, max: MAX_LAYERS });
  const { unit, sight, wind } = readSetting(options, name, axis, layers.length);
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

/** What every medium starts from: the options of a sheet of weight 1, the line of sight, and the winds. */
export function readSetting(
  options: LayeredLinkOptions,
  name: Strength,
  axis: 'height' | 'distance',
  count: number,
) {
  const cleared = Object.fromEntries(LISTS.map((key) => [key, undefined]));
  const unit = { ...options, ...cleared, ...STRENGTHS[name].unit } as LinkOptions;
  return { unit, sight: readSight(unit, axis), wind: readWind(options, count, axis === 'height') };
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
