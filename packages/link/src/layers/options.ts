import { InputError } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import type { LinkOptions, Velocity } from '../options';
import type { Measure } from '../units';

type OneOrEach<Value> = Value | readonly Value[];

/** One row of a profile. Every row has the same one of `height` and `distance`, and the same one strength. */
export interface ProfileRow {
  height?: Measure;
  distance?: Measure;
  /** Of a thin layer. */
  cn2l?: Measure;
  ckl?: number;
  /** With `thickness`, a thin layer of their product. Without, Cn² runs linearly from row to row. */
  cn2?: Measure;
  thickness?: Measure;
  /** A thin layer's part of the link's own strength. The parts need not add up to 1. */
  fraction?: number;
  /** The wind there. */
  drift?: Velocity;
}

/** The profiles that have a name. */
export const PROFILES = ['hv57', 'hufnagel-valley'] as const;

/** The options that may be lists, with an item for each layer. */
export const LISTS = [
  'height',
  'distance',
  'thickness',
  'ckl',
  'cp',
  'cn2l',
  'cn2',
  'r0',
  'scatteringMeasure',
] as const;

/** A link through several layers, or along an extended path. */
export interface LayeredLinkOptions extends Omit<LinkOptions, (typeof LISTS)[number]> {
  height?: OneOrEach<Measure>;
  distance?: OneOrEach<Measure>;
  /** The strength is spread evenly through it, about the `height` or `distance`. */
  thickness?: OneOrEach<Measure>;
  ckl?: OneOrEach<number>;
  cp?: OneOrEach<number>;
  cn2l?: OneOrEach<Measure>;
  cn2?: OneOrEach<Measure>;
  r0?: OneOrEach<Measure>;
  scatteringMeasure?: OneOrEach<number>;
  /** Of a uniform path that begins at the receiver. */
  pathLength?: Measure;
  /** With `pathLength`: `'spherical'` puts a point source at its far end. Default `'plane'`. */
  wave?: 'plane' | 'spherical';
  /** Rows, or Hufnagel-Valley's profile: `'hv57'`, or `'hufnagel-valley'` with the next two options. */
  profile?: (typeof PROFILES)[number] | readonly ProfileRow[];
  /** Hufnagel-Valley's A. Default 1.7e-14 m^(−2/3). */
  groundCn2?: Measure;
  /** Hufnagel-Valley's root-mean-square wind aloft. Default 21 m/s. */
  rmsWind?: Measure;
  /** In place of `drift`: one speed, a speed for each layer, or `'bufton'` for the standard profile. */
  wind?: OneOrEach<Measure>;
  /** Whence the wind blows, east of north: one, or one for each layer. Default 270°. */
  windDirection?: OneOrEach<Measure>;
  /** `scanVelocity` holds at this height, and goes as the distance. Without it, it is the same on every layer. */
  scanHeight?: Measure;
  /** How many screens stand for the path beyond weak scatter. Default: up to 20, as its depth and strength need. */
  screens?: number;
}

const LAYERED = [
  'pathLength',
  'wave',
  'profile',
  'groundCn2',
  'rmsWind',
  'wind',
  'windDirection',
  'screens',
] as const;

export const checkLayerSpelling = spellingCheck<keyof LayeredLinkOptions>([...LAYERED, 'scanHeight']);

/** The first option that makes more of a link than one thin screen. `cn2` times one `thickness` is such a screen. */
function layeredBy(options: LayeredLinkOptions): string | undefined {
  return (
    LAYERED.find((name) => options[name] !== undefined) ??
    LISTS.find((name) => Array.isArray(options[name])) ??
    (options.thickness !== undefined && options.cn2 === undefined ? 'thickness' : undefined)
  );
}

export function isThin(options: LayeredLinkOptions): options is LinkOptions {
  return layeredBy(options) === undefined;
}

/** For what is built on one screen: a fit, an inversion, the links of a sky. */
export function requireThin(options: LayeredLinkOptions): void {
  const name = layeredBy(options);
  if (name === undefined) return;
  throw new InputError(
    `${name} is not allowed here: only link and simulate take layers and long paths`,
    name,
  );
}
