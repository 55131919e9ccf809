import { InputError } from '@screen/structure';
import { atMostOne, type Medium, type PathOptions } from './options';
import { readMeasure } from './units';

export const EARTH_RADIUS = 6_371_000;
export const DEFAULT_IONOSPHERE_HEIGHT = 350e3;
export const IONOSPHERE = { min: 50e3, because: 'a plasma screen lies in the ionosphere or above' };
export const MAX_DISTANCE = 1e27;
export const DEGREE = Math.PI / 180;

/** The straight ray where it meets the screen. Metres and radians. */
export interface Ray {
  readonly screenDistance: number;
  /** From the receiver. `Infinity` for a plane wave. */
  readonly sourceDistance: number;
  /** z1 z2/(z1 + z2). */
  readonly reducedDistance: number;
  readonly zenithAngle: number;
  readonly azimuth: number;
  /** The path through the screen over its thickness. */
  readonly obliquity: number;
  /** From the receiver's level to the screen, square to the screen. */
  readonly clearance: number;
  /** How far along the ray lies the level at this offset beyond the screen. */
  rangeTo(offset: number): number;
}

/** The line from the station to the far end. Its levels are heights of shells, or distances of square screens. */
export interface Sight {
  /** That of the station. */
  readonly level: number;
  readonly sourceDistance: number;
  rangeAt(level: number): number;
  levelAt(range: number): number;
  crossing(range: number): Pick<Ray, 'zenithAngle' | 'azimuth' | 'obliquity'>;
}

/** The source must lie beyond the level that `readScreen` gives for the station's height. */
export function readSight(
  options: PathOptions,
  axis: 'height' | 'distance',
  readScreen?: (base: number) => number,
): Sight {
  const angle = (name: 'elevation' | 'azimuth' | 'latitude', fallback: number, range: object) =>
    readMeasure(name, options[name] ?? fallback, 'angle', range) * DEGREE;
  const elevation = angle('elevation', 90, { min: 0, max: 90, because: 'the source is above the horizon' });
  const azimuth = angle('azimuth', 0, { min: -360, max: 360 });
  const latitude = angle('latitude', 0, { min: -90, max: 90 });
  const base = readMeasure('receiverHeight', options.receiverHeight ?? 0, 'length', { min: -1e3, max: 1e9 });
  const rangeAt = (level: number) => (axis === 'height' ? slantRange(base, level, elevation) : level);
  const sourceDistance = readSourceDistance(
    readScreen ? rangeAt(readScreen(base)) : 0,
    options,
    base,
    elevation,
  );

  if (axis === 'distance') {
    const square = { zenithAngle: Math.PI / 2 - elevation, azimuth, obliquity: 1 };
    return { level: 0, sourceDistance, rangeAt, levelAt: rangeAt, crossing: () => square };
  }
  const radius = EARTH_RADIUS + base;
  const [run, rise] = [radius * Math.cos(elevation), radius * Math.sin(elevation)];
  return {
    level: base,
    sourceDistance,
    rangeAt,
    levelAt: (z) => base + (z * (z + 2 * rise)) / (Math.sqrt(radius * radius + z * (z + 2 * rise)) + radius),
    crossing(z) {
      const zenithAngle = Math.atan2(run, z + rise);
      const arc = Math.PI / 2 - elevation - zenithAngle;
      return {
        zenithAngle,
        azimuth: options.latitude === undefined ? azimuth : bearingAfter(arc, azimuth, latitude),
        obliquity: 1 / Math.cos(zenithAngle),
      };
    },
  };
}

export function traceRay(options: PathOptions, medium: Medium): Ray {
  const axis = atMostOne(options, 'height', 'distance') ?? 'height';
  const readScreen = (base: number) =>
    axis === 'height'
      ? screenHeight(options, medium, base)
      : readMeasure('distance', options.distance, 'length', { above: 0, max: MAX_DISTANCE });
  const sight = readSight(options, axis, readScreen);
  const level = readScreen(sight.level);
  const z = sight.rangeAt(level);
  const { sourceDistance } = sight;
  return {
    screenDistance: z,
    sourceDistance,
    reducedDistance: z * (1 - z / sourceDistance),
    ...sight.crossing(z),
    clearance: level - sight.level,
    rangeTo: (offset) => sight.rangeAt(level + offset),
  };
}

/** From the receiver to a screen at this range from the station. On an uplink the receiver is the far end. */
export function fromReceiver(range: number, sourceDistance: number, uplink = false): number {
  if (!uplink) return range;
  if (sourceDistance < Infinity) return sourceDistance - range;
  throw new InputError('an uplink needs its far end: give sourceHeight or sourceDistance', 'uplink');
}

function screenHeight({ height }: PathOptions, medium: Medium, base: number): number {
  if (height === undefined && medium === 'neutral') {
    throw new InputError('a screen in neutral air needs its height, or its distance along the ray', 'height');
  }
  const aboveReceiver = { above: base, because: 'the screen is above the receiver' };
  const range = medium === 'plasma' && base < IONOSPHERE.min ? IONOSPHERE : aboveReceiver;
  return readMeasure('height', height ?? DEFAULT_IONOSPHERE_HEIGHT, 'length', { ...range, max: 1e9 });
}

/** The law of cosines, in the form that keeps its digits for a low screen. */
function slantRange(from: number, to: number, elevation: number): number {
  const rise = (EARTH_RADIUS + from) * Math.sin(elevation);
  const gap = (to - from) * (2 * EARTH_RADIUS + to + from);
  return gap && gap / (Math.sqrt(rise * rise + gap) + rise);
}

/** The bearing of a great circle after an arc along it. */
function bearingAfter(arc: number, bearing: number, latitude: number): number {
  const north = Math.cos(bearing) * Math.cos(latitude) * Math.cos(arc) - Math.sin(latitude) * Math.sin(arc);
  return Math.atan2(Math.sin(bearing) * Math.cos(latitude), north);
}

function readSourceDistance(z: number, options: PathOptions, base: number, elevation: number): number {
  const name = atMostOne(options, 'sourceDistance', 'sourceHeight');
  if (name === undefined || options[name] === Infinity) return Infinity;
  const radius = EARTH_RADIUS + base;
  const height = Math.hypot(z * Math.cos(elevation), radius + z * Math.sin(elevation)) - EARTH_RADIUS;
  const given = readMeasure(name, options[name], 'length', {
    // Rounded up, so that the message is short and no source lies on the screen itself.
    above: Number(((name === 'sourceHeight' ? height : z) * (1 + 1e-7)).toPrecision(8)),
    max: MAX_DISTANCE,
    because: 'the source lies beyond the screen',
  });
  return name === 'sourceHeight' ? slantRange(base, given, elevation) : given;
}
