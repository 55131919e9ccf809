import { InputError } from '@screen/structure';
import { atMostOne, type Medium, type PathOptions } from './options';
import { readMeasure } from './units';

const EARTH_RADIUS = 6_371_000;
const DEFAULT_IONOSPHERE_HEIGHT = 350e3;
const IONOSPHERE = { min: 50e3, because: 'a plasma screen lies in the ionosphere or above' };
const MAX_DISTANCE = 1e27;
export const DEGREE = Math.PI / 180;

/** The straight ray where it meets the screen. Metres and radians. */
export interface Ray {
  readonly screenDistance: number;
  /** z1 z2/(z1 + z2). */
  readonly reducedDistance: number;
  readonly zenithAngle: number;
  readonly azimuth: number;
  /** The path through the screen over its thickness. */
  readonly obliquity: number;
}

export function traceRay(options: PathOptions, medium: Medium): Ray {
  const angle = (name: 'elevation' | 'azimuth' | 'latitude', fallback: number, range: object) =>
    readMeasure(name, options[name] ?? fallback, 'angle', range) * DEGREE;
  const elevation = angle('elevation', 90, { min: 0, max: 90, because: 'the source is above the horizon' });
  const azimuth = angle('azimuth', 0, { min: -360, max: 360 });
  const latitude = angle('latitude', 0, { min: -90, max: 90 });
  const base = readMeasure('receiverHeight', options.receiverHeight ?? 0, 'length', { min: -1e3, max: 1e9 });

  if (atMostOne(options, 'height', 'distance') === 'distance') {
    const z = readMeasure('distance', options.distance, 'length', { above: 0, max: MAX_DISTANCE });
    const reducedDistance = reduce(z, options, base, elevation);
    return {
      screenDistance: z,
      reducedDistance,
      zenithAngle: Math.PI / 2 - elevation,
      azimuth,
      obliquity: 1,
    };
  }
  const height = screenHeight(options, medium, base);
  const z = slantRange(base, height, elevation);
  const radius = EARTH_RADIUS + base;
  const zenithAngle = Math.atan2(radius * Math.cos(elevation), z + radius * Math.sin(elevation));
  const arc = Math.PI / 2 - elevation - zenithAngle;
  return {
    screenDistance: z,
    reducedDistance: reduce(z, options, base, elevation),
    zenithAngle,
    azimuth: options.latitude === undefined ? azimuth : bearingAfter(arc, azimuth, latitude),
    obliquity: 1 / Math.cos(zenithAngle),
  };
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
  return gap / (Math.sqrt(rise * rise + gap) + rise);
}

/** The bearing of a great circle after an arc along it. */
function bearingAfter(arc: number, bearing: number, latitude: number): number {
  const north = Math.cos(bearing) * Math.cos(latitude) * Math.cos(arc) - Math.sin(latitude) * Math.sin(arc);
  return Math.atan2(Math.sin(bearing) * Math.cos(latitude), north);
}

function reduce(z: number, options: PathOptions, base: number, elevation: number): number {
  const name = atMostOne(options, 'sourceDistance', 'sourceHeight');
  if (name === undefined || options[name] === Infinity) return z;
  const radius = EARTH_RADIUS + base;
  const height = Math.hypot(z * Math.cos(elevation), radius + z * Math.sin(elevation)) - EARTH_RADIUS;
  const given = readMeasure(name, options[name], 'length', {
    // Rounded up, so that the message is short and no source lies on the screen itself.
    above: Number(((name === 'sourceHeight' ? height : z) * (1 + 1e-7)).toPrecision(8)),
    max: MAX_DISTANCE,
    because: 'the source lies beyond the screen',
  });
  return z * (1 - z / (name === 'sourceHeight' ? slantRange(base, given, elevation) : given));
}
