import type { Layer } from '@screen/core';
import { InputError, type PowerLawOptions, powerLaw, type Screen } from '@screen/structure';
import { carrierName, wavelengthAt, wavenumberAt } from './carrier';
import { readFilters } from './filters';
import { frequencyScaling } from './frequency-scaling';
import type { ModelScreens } from './model';
import type { LinkOptions, Medium } from './options';
import type { Projection } from './projection';
import { DEGREE, type Ray } from './ray';
import type { Scan } from './scan';
import { inDimension, rescale, type Spectrum, toPowerLaw } from './spectrum';
import { strengthName } from './strength';
import { type Turbulence, turbulenceOf, type WeightedScreen } from './turbulence';

/** A normalised screen, and how a receiver's time runs across it. `problemOf` gives all of it to a solver. */
export interface ScannedScreen {
  /** What `powerLaw` takes. Of several layers it is only the one that sets the units. */
  readonly screen: PowerLawOptions;
  /** For a link with a `model`: the screen itself. `screen` is then the power law with the same scales. */
  readonly modelScreen?: Screen;
  /** The other layers of the path. */
  readonly layers?: readonly Layer[];
  /** Present if these screens stand for a continuous path, or for more layers than can be simulated. */
  readonly slicing?: Slicing;
  /** As a problem has them: projected onto the screen, in Fresnel scales. */
  readonly aperture?: number;
  readonly sourceSize?: number;
  /** Of the scan, in radians from x. */
  readonly direction: number;
  /** Seconds for the scan to cross one Fresnel scale. Absent if the link has no velocity. */
  readonly fresnelTime?: number;
}

/** How a path was cut into screens. */
export interface Slicing {
  /** The same path in at most this many screens. The layer that sets the units may be another. */
  cut(count: number): ScannedScreen;
  /** The unit of length of that cut, in metres at the receiver. */
  lengthUnit(count: number): number;
  /** From this count on, `cut` gives the path itself. */
  readonly finest: number;
  /** Whether the path is a continuous medium, and not a list of layers. */
  readonly isContinuous: boolean;
  /** The count of these screens, and then the greater ones that may be simulated if it is too few. */
  readonly counts: readonly number[];
  /** The relative error that the cuts add beyond weak scatter: these, or those into `count` screens. */
  strongError(count?: number): number;
}

/** One carrier of a link. SI units. */
export interface Channel {
  readonly frequency: number;
  readonly wavelength: number;
  /** ρF = √(z/k). */
  readonly fresnelScale: number;
  /** The screen in the plane normal to the ray, with x across the irregularities. */
  readonly twoDimensional: ScannedScreen;
  /** Its projection, with the same temporal phase spectrum. It is exact for infinitely long irregularities. */
  readonly oneDimensional: ScannedScreen;
  /** For round irregularities of a given Cn² or r0. */
  readonly turbulence?: Turbulence;
}

/** A link, worked out. Metres, seconds and degrees. Of several layers, "the screen" is the one that scintillates most. */
export interface Link {
  readonly medium: Medium;
  /** From the receiver, along the ray. */
  readonly screenDistance: number;
  /** Of the ray at the screen. */
  readonly zenithAngle: number;
  /** Lengths at the receiver over lengths at the screen: 1 for a source infinitely far away. */
  readonly magnification: number;
  /** The geometric enhancement G. */
  readonly enhancement: number;
  /** The axial ratio of the irregularities as the ray sees them. */
  readonly projectedAxialRatio: number;
  /** v_eff. Absent if the link has no velocity. */
  readonly effectiveVelocity?: number;
  readonly channels: readonly Channel[];
  /** For several layers: the link through the one thin screen that has their r0 and Rytov variance. */
  readonly equivalent?: Link;
  /** Where one thin screen falls short of the link, one line each. */
  readonly warnings: readonly string[];
}

/** What the screens of one link share. */
export interface Irregularities {
  readonly options: LinkOptions;
  readonly medium: Medium;
  readonly frequencies: readonly number[];
  /** On the first carrier, of a screen of weight 1. */
  readonly spectrum: Spectrum;
  readonly model: ModelScreens | undefined;
  /** The whole path, as `turbulenceOf` sums it. */
  readonly turbulence: ReturnType<typeof turbulenceOf> | undefined;
}

/** One thin screen on the ray. Its distance is from the receiver. */
export interface PlacedScreen extends WeightedScreen, Pick<Ray, 'zenithAngle'> {
  readonly projection: Projection;
  readonly scan: Scan | undefined;
}

/** `undefined` unless the irregularities are Kolmogorov's, round, and there at all. */
export function readTurbulence(options: LinkOptions, spectrum: Spectrum, screens: readonly WeightedScreen[]) {
  const isRound = (options.axialRatio ?? 1) === 1 && (options.crossRatio ?? 1) === 1;
  const isThere = spectrum.coefficient > 0 && screens.some(({ weight }) => weight > 0);
  return (options.ckl ?? options.cp ?? options.scatteringMeasure) === undefined && isRound && isThere
    ? turbulenceOf(screens)
    : undefined;
}

/** The normalised screen that each carrier sees. */
export function linkThrough(
  irregularities: Irregularities,
  placed: PlacedScreen,
  warnings: readonly string[],
): Link {
  const { projection, scan, screenDistance } = placed;
  return {
    medium: irregularities.medium,
    screenDistance,
    zenithAngle: placed.zenithAngle / DEGREE,
    magnification: screenDistance / placed.reducedDistance,
    enhancement: projection.enhancement,
    projectedAxialRatio: projection.long / projection.short,
    ...(scan && { effectiveVelocity: scan.effectiveVelocity }),
    channels: irregularities.frequencies.map((frequency) =>
      channelThrough(irregularities, placed, frequency),
    ),
    warnings,
  };
}

export function channelThrough(
  irregularities: Irregularities,
  placed: PlacedScreen,
  frequency: number,
): Channel {
  const { options, medium, frequencies, spectrum, model, turbulence } = irregularities;
  const { weight, scan } = placed;
  const { short, long } = placed.projection;
  const form = long > 1 && { form: { xx: short * short, xy: 0, yy: long * long } };
  const hasScales = spectrum.knee > 0 || spectrum.outer > 0 || spectrum.inner > 0;
  const rho = Math.sqrt(placed.reducedDistance / wavenumberAt(frequency));
  const { phase } = frequencyScaling(frequencies[0], frequency, medium);
  const plane = rescale({ ...spectrum, coefficient: weight * spectrum.coefficient }, rho, phase);
  // Sheets can show the ray a width above 1, which widens every scale of the line alike.
  const line = rescale(inDimension(plane, 1), 1 / short);
  const checked = (screen: PowerLawOptions) => requireWithinModel(screen, options, frequency);
  const filters = readFilters(options, placed)(rho);
  const amplitude = Math.sqrt(weight) * phase;
  return {
    frequency,
    wavelength: wavelengthAt(frequency),
    fresnelScale: rho,
    twoDimensional: {
      screen: checked({ ...toPowerLaw(plane), ...form }),
      ...(model && { modelScreen: { ...model(rho, amplitude).plane, ...form } }),
      direction: scan?.direction ?? 0,
      ...filters,
      ...(scan && { fresnelTime: rho / scan.speed }),
    },
    oneDimensional: {
      screen: checked({ ...toPowerLaw(line), ...(hasScales && { projected: true }) }),
      ...(model && { modelScreen: model(rho / short, amplitude).line }),
      direction: 0,
      ...filters,
      ...(scan && { fresnelTime: rho / (short * scan.effectiveVelocity) }),
    },
    ...(turbulence && {
      turbulence: turbulence(spectrum.coefficient * phase * phase, wavenumberAt(frequency)),
    }),
  };
}

/** The user gave no U or μ, so a screen out of range is refused in the name of what they did give. */
function requireWithinModel(
  screen: PowerLawOptions,
  options: LinkOptions,
  frequency: number,
): PowerLawOptions {
  try {
    powerLaw(screen);
    return screen;
  } catch (error) {
    const causes = {
      U: strengthName(options),
      mu0: 'breakScale',
      muOuter: 'outerScale',
      muInner: 'innerScale',
    } as const;
    if (!(error instanceof InputError && error.parameter && error.parameter in causes)) throw error;
    const name = causes[error.parameter as keyof typeof causes];
    const fault =
      error.parameter === 'U'
        ? 'it gives a phase variance of over 1e30 rad² across the Fresnel scale'
        : 'it must lie within a factor of 1e12 of the Fresnel scale';
    throw new InputError(
      `${name} = ${options[name]} is not allowed at ${carrierName(frequency)}: ${fault}`,
      name,
    );
  }
}
