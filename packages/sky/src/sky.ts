// From a place and a time to the geometry of a link. Look angles are instantaneous and unrefracted, on WGS84. The screen
// is a shell above a sphere, on which the receiver keeps its latitude, height and look angles, as in `createLink`.
// Manual: method-link.md.
import { InputError, requireNumber } from '@screen/core';
import { spellingCheck } from '@screen/core/internal';
import type { LinkOptions, Measure } from '@screen/link';
import {
  DEFAULT_IONOSPHERE_HEIGHT,
  DEGREE,
  dot,
  EARTH_RADIUS,
  readMeasure,
  showLength,
  type Triple,
} from '@screen/link/internal';
import { add, type LookAngles, localAxes, lookFrom, type Place } from './earth';
import { fieldAt, fieldWarning } from './field';
import { FAR } from './orbits/fixed';
import type { Receiver } from './receiver';
import { listNames, type Path, type Source } from './source';
import { formatTime, requireTime } from './time';

/** In seconds, to either side, for the scan velocity. */
const HALF_STEP = 0.25;

export interface SkyOptions {
  receiver: Receiver;
  /** Of the screen above the ground. Default 350 km. */
  height?: Measure;
  /** In degrees: `inView` leaves out what is lower. Default 0. */
  minElevation?: number;
}

/** Where a ray meets the screen, and the magnetic field there. Degrees and metres. */
export interface Pierce extends LookAngles {
  readonly time: number;
  readonly receiver: Place;
  readonly screenHeight: number;
  readonly pierceLatitude: number;
  readonly pierceLongitude: number;
  readonly dip: number;
  readonly declination: number;
}

/** The ray to a source. */
export interface Sight extends Pierce {
  readonly satellite: string;
  /** `Infinity` for a celestial source. */
  readonly range: number;
  /** The velocity of the pierce point, in m/s. */
  readonly scanEast: number;
  readonly scanNorth: number;
}

const checkSpelling = spellingCheck<keyof SkyOptions>(['receiver', 'height', 'minElevation']);

/** The sky of one receiver. Times are UTC, in seconds since 1970. */
export class Sky {
  readonly receiver: Receiver;
  readonly height: number;
  readonly minElevation: number;
  private readonly cautions = new Set<string>();
  /** By name, why each was first left out of a view. */
  private readonly leftOut = new Map<string, string>();

  constructor(options: SkyOptions) {
    checkSpelling(options);
    const { receiver, height = DEFAULT_IONOSPHERE_HEIGHT, minElevation = 0 } = options;
    this.receiver = receiver;
    this.height = readMeasure('height', height, 'length', { above: 0, max: 1e9 });
    this.minElevation = requireNumber('minElevation', minElevation, { min: 0, max: 90 });
  }

  /** About all that has been asked so far, one line each. */
  get warnings(): string[] {
    const [first, ...others] = [...this.leftOut];
    if (!first) return [...this.cautions];
    const also = others.length
      ? `; also left out at some time: ${listNames(others.map(([name]) => name))}`
      : '';
    return [...this.cautions, `${first[1]}, so it is left out${also}`];
  }

  /** For a ray whose look angles are known. */
  pierce(time: number, { azimuth, elevation }: LookAngles): Pierce {
    requireNumber('azimuth', azimuth, { min: -360, max: 360 });
    requireNumber('elevation', elevation, { min: 0, max: 90, because: 'the source is above the horizon' });
    const receiver = this.receiver(requireTime(time));
    const [x, y, z] = this.crossing(receiver, { azimuth, elevation }).point;
    const [latitude, longitude] = [Math.atan2(z, Math.hypot(x, y)) / DEGREE, Math.atan2(y, x) / DEGREE];
    const warning = fieldWarning(time);
    if (warning) this.cautions.add(warning);
    const field = fieldAt({ latitude, longitude, height: this.height }, time);
    const point = { screenHeight: this.height, pierceLatitude: latitude, pierceLongitude: longitude };
    return { time, receiver, azimuth, elevation, ...point, ...field };
  }

  /** Only the look angles and the range, also below the horizon. */
  look(source: Source, time: number): LookAngles & { range: number } {
    const look = lookFrom(this.receiver(time), this.pathOf(source, time)(0));
    return look.range > FAR / 2 ? { ...look, range: Infinity } : look;
  }

  /** The ray to a source, or an `InputError` that says why there is none. */
  sight(source: Source, time: number): Sight {
    const look = this.look(source, time);
    const fault =
      look.elevation < 0
        ? `${source.name} is ${(-look.elevation).toFixed(1)}° below the horizon at ${formatTime(time)}`
        : this.belowScreen(source, time, look);
    if (fault) throw new InputError(fault);
    const pierce = this.pierce(time, look);
    const path = this.pathOf(source, time);
    const [before, after] = [-HALF_STEP, HALF_STEP].map((offset) => {
      const place = this.receiver(time + offset);
      return this.crossing(place, lookFrom(place, path(offset))).point;
    });
    const [scanEast, scanNorth] = localAxes(pierce.pierceLatitude, pierce.pierceLongitude).map(
      (axis) => dot(axis, add(after, before, -1)) / (2 * HALF_STEP),
    );
    return { ...pierce, satellite: source.name, range: look.range, scanEast, scanNorth };
  }

  /** The rays to the sources that are high enough. One that may be up but has no ray is named in `warnings`. */
  inView(sources: readonly Source[], time: number): Sight[] {
    const place = this.receiver(requireTime(time));
    const orbits = sources.map((source) => source.orbit(time));
    if (sources.length > 0 && orbits.every(({ fault }) => fault)) {
      const rest = sources.length > 1 ? '; nor has any other satellite an orbit then' : '';
      throw new InputError(`${orbits[0].fault}${rest}`);
    }
    return sources.flatMap((source, i) => {
      const { path, fault } = orbits[i];
      const look = path && lookFrom(place, path(0));
      if (look && look.elevation < this.minElevation) return [];
      const reason = fault ?? (look && this.belowScreen(source, time, look));
      if (reason && !this.leftOut.has(source.name)) this.leftOut.set(source.name, reason);
      return reason ? [] : this.sight(source, time);
    });
  }

  private pathOf(source: Source, time: number): Path {
    const orbit = source.orbit(requireTime(time));
    if (orbit.fault !== undefined) throw new InputError(orbit.fault);
    if (orbit.warning) this.cautions.add(orbit.warning);
    return orbit.path;
  }

  private belowScreen({ name }: Source, time: number, look: LookAngles & { range: number }) {
    if (look.range > this.crossing(this.receiver(time), look).distance) return undefined;
    return `${name} is below the screen at ${formatTime(time)} (the screen's height is ${showLength(this.height)})`;
  }

  /** Where the ray leaves the shell, on the sphere's axes, and how far that is. */
  private crossing(
    { latitude, longitude, height }: Place,
    look: LookAngles,
  ): { point: Triple; distance: number } {
    if (height >= this.height) {
      const heights = `${showLength(height)}, is not below the screen, at ${showLength(this.height)}`;
      throw new InputError(`the receiver, at a height of ${heights}`, 'height');
    }
    const [azimuth, elevation] = [look.azimuth * DEGREE, look.elevation * DEGREE];
    const radius = EARTH_RADIUS + height;
    const rise = radius * Math.sin(elevation);
    const distance = Math.sqrt(rise ** 2 + (EARTH_RADIUS + this.height) ** 2 - radius ** 2) - rise;
    const level = distance * Math.cos(elevation);
    const parts = [
      level * Math.sin(azimuth),
      level * Math.cos(azimuth),
      radius + distance * Math.sin(elevation),
    ];
    const point = localAxes(latitude, longitude).reduce(
      (sum, axis, i) => add(sum, axis, parts[i]),
      [0, 0, 0],
    );
    return { point, distance };
  }
}

/** The geometry of a ray as `createLink` takes it. Add a carrier and the irregularities. */
export function linkGeometry(ray: Pierce | Sight): LinkOptions {
  const { azimuth, elevation, dip, declination, receiver, screenHeight } = ray;
  const source = 'range' in ray && { sourceDistance: ray.range, scanVelocity: [ray.scanEast, ray.scanNorth] };
  const ends = { latitude: receiver.latitude, receiverHeight: receiver.height, height: screenHeight };
  return { azimuth, elevation, dip, declination, ...ends, ...source };
}
