import { InputError, type Model } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import type { Measure } from './units';

/** Phase goes as 1/f in a plasma and as f in neutral air. */
export type Medium = 'plasma' | 'neutral';

/** East, north and up at the screen. What is left out is 0, so one value is eastward. */
export type Velocity = Measure | readonly Measure[];

/** The carrier, the ray, and the shape of the irregularities: all that a fit needs to know of a link. */
export interface PathOptions {
  /** One or several bands (`'L1'`) or frequencies (`'244MHz'`). */
  frequency?: Measure | readonly Measure[];
  /** In place of `frequency`. */
  wavelength?: Measure | readonly Measure[];
  /** Of the screen above the ground. Default 350 km in a plasma. */
  height?: Measure;
  /** In place of `height`: from the receiver to a screen that lies square to the ray. */
  distance?: Measure;
  /** Default 0. */
  receiverHeight?: Measure;
  /** At the receiver. Default 90°. */
  elevation?: Measure;
  /** At the receiver, east of north. Default 0. */
  azimuth?: Measure;
  /** Of the receiver. It turns the azimuth into that at the screen; without it the two are taken as equal. */
  latitude?: Measure;
  /** From the receiver along the ray. Default: infinitely far. */
  sourceDistance?: Measure;
  /** In place of `sourceDistance`: the source's height above the ground. */
  sourceHeight?: Measure;
  /** Of the magnetic field at the screen, positive downward. Default 0. */
  dip?: Measure;
  /** Of the magnetic field at the screen, east of north. Default 0. */
  declination?: Measure;
  /** The elongation a along the field. Default 1. */
  axialRatio?: number;
  /** The elongation b across the field, which makes rods into sheets. Default 1. */
  crossRatio?: number;
  /** The turn of the b axis about the field, from magnetic east towards down. Default 0. */
  sheetTilt?: Measure;
}

/** The strength and shape of the irregularities' spectrum. Give one strength, and with CkL or Cp one index. */
export interface IrregularityOptions {
  /** The vertically integrated strength of the electron-density spectrum at a scale of 1 km, in SI units. */
  ckl?: number;
  /** The phase spectrum whose index is given is Cp q^−index (above a break scale), with q in rad/m. */
  cp?: number;
  /** The vertical integral of Cn², in m^(1/3). */
  cn2l?: Measure;
  /** Cn² itself, in m^(−2/3). It needs `thickness`. */
  cn2?: Measure;
  thickness?: Measure;
  /** The Fried parameter at the zenith. It needs `reference`. */
  r0?: Measure;
  /** Of interstellar plasma: the integral of its Cn² along the ray, in kpc m^(−20/3). It needs `distance`. */
  scatteringMeasure?: number;
  /** The band, frequency or wavelength at which `r0` or `cp` is stated. Default for `cp`: the first carrier. */
  reference?: Measure;
  /** For `cp`; the other strengths imply it. Default `'plasma'`. */
  medium?: Medium;
  /** The index that a receiver reports (8/3 for Kolmogorov). A pair is [large scales, small scales]. */
  index1d?: number | readonly number[];
  /** The index of the two-dimensional phase spectrum, `index1d` + 1 (11/3 for Kolmogorov). */
  index2d?: number | readonly number[];
  /** Where two components meet. Every scale L is the wavenumber 2π/L. */
  breakScale?: Measure;
  /** The spectrum is flat at larger scales. */
  outerScale?: Measure;
  /** The spectrum is zero at smaller scales. */
  innerScale?: Measure;
  /**
   * `'power-law'`, the default, `'von-karman'`, `'gaussian-inner-scale'`, or a model of your own. It has the power law's
   * U, and the index and the scales as its p, muOuter and muInner, which then mean what the model makes of them.
   */
  model?: string | Model;
  /** The model's other parameters, in the Fresnel scale of the first carrier. */
  modelParameters?: Readonly<Record<string, number>>;
}

/** A link in physical units. */
export interface LinkOptions extends PathOptions, IrregularityOptions {
  /** Of the irregularities: the plasma drift, or the wind. */
  drift?: Velocity;
  /** Of the point where the ray pierces the screen. */
  scanVelocity?: Velocity;
  /** In place of the two velocities: v_eff itself, for a scan across the irregularities. */
  effectiveVelocity?: Measure;
  /** The diameter of the receiver. Default 0, a point. */
  aperture?: Measure;
  /** The full width at half maximum of a Gaussian source, as an angle at the receiver. Default 0, a point. */
  sourceSize?: Measure;
  /** The wave goes the other way. The geometry is still given from the station, and "source" names the far end. */
  uplink?: boolean;
}

export const checkSpelling = spellingCheck<keyof LinkOptions>([
  ...(['frequency', 'wavelength', 'height', 'distance', 'receiverHeight'] as const),
  ...(['elevation', 'azimuth', 'latitude', 'sourceDistance', 'sourceHeight'] as const),
  ...(['dip', 'declination', 'axialRatio', 'crossRatio', 'sheetTilt'] as const),
  ...(['ckl', 'cp', 'cn2l', 'cn2', 'thickness', 'r0', 'scatteringMeasure', 'reference', 'medium'] as const),
  ...(['index1d', 'index2d', 'breakScale', 'outerScale', 'innerScale', 'model', 'modelParameters'] as const),
  ...(['drift', 'scanVelocity', 'effectiveVelocity', 'aperture', 'sourceSize', 'uplink'] as const),
]);

/** The one of `names` that `options` has, if any. Two are an {@link InputError}. */
export function atMostOne<Options, Name extends keyof Options & string>(options: Options, ...names: Name[]) {
  const [first, second] = names.filter((name) => options[name] !== undefined) as (Name | undefined)[];
  if (second) throw new InputError(`give either ${first} or ${second}, not both`, second);
  return first;
}
