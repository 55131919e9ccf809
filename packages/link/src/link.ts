import type { Layer } from '@screen/core';
import { InputError, type PowerLawOptions, powerLaw, type Screen } from '@screen/structure';
import { carrierName, wavelengthAt } from './carrier';
import { readFilters } from './filters';
import { frequencyScaling } from './frequency-scaling';
import { checkSpelling, type LinkOptions, type Medium } from './options';
import { readPath } from './path';
import { DEGREE } from './ray';
import { readScan } from './scan';
import { inDimension, rescale, toPowerLaw } from './spectrum';
import { readMedium, readPhaseSpectrum, strengthName } from './strength';
import { thicknessWarnings } from './thickness';

/** A normalised screen, and how a receiver's time runs across it. `problemOf` gives all of it to a solver. */
export interface ScannedScreen {
  /** What `powerLaw` takes. Of several layers it is only the one that sets the units. */
  readonly screen: PowerLawOptions;
  /** For a link with a `model`: the screen itself. `screen` is then the power law with the same scales. */
  readonly modelScreen?: Screen;
  /** The other layers of the path. */
  readonly layers?: readonly Layer[];
  /** As a problem has them: projected onto the screen, in Fresnel scales. */
  readonly aperture?: number;
  readonly sourceSize?: number;
  /** Of the scan, in radians from x. */
  readonly direction: number;
  /** Seconds for the scan to cross one Fresnel scale. Absent if the link has no velocity. */
  readonly fresnelTime?: number;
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
}

/** A link, worked out. Metres, seconds and degrees. */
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
  /** Where one thin screen falls short of the link, one line each. */
  readonly warnings: readonly string[];
}

/** Turns physical quantities into the normalised screen that each carrier sees. */
export function createLink(options: LinkOptions): Link {
  checkSpelling(options);
  const medium = readMedium(options);
  const { frequencies, ray, projection, pathGain, fresnelScale } = readPath(options, medium);
  const { short, long, enhancement } = projection;
  const spectrum = readPhaseSpectrum(options, frequencies[0], pathGain);
  const scan = readScan(options, projection);
  const filters = readFilters(options, ray);
  const form = long > 1 && { form: { xx: short * short, xy: 0, yy: long * long } };
  const hasScales = spectrum.knee > 0 || spectrum.outer > 0 || spectrum.inner > 0;

  const channels = frequencies.map((frequency): Channel => {
    const rho = fresnelScale(frequency);
    const plane = rescale(spectrum, rho, frequencyScaling(frequencies[0], frequency, medium).phase);
    // Sheets can show the ray a width above 1, which widens every scale of the line alike.
    const line = rescale(inDimension(plane, 1), 1 / short);
    const checked = (screen: PowerLawOptions) => requireWithinModel(screen, options, frequency);
    return {
      frequency,
      wavelength: wavelengthAt(frequency),
      fresnelScale: rho,
      twoDimensional: {
        screen: checked({ ...toPowerLaw(plane), ...form }),
        direction: scan?.direction ?? 0,
        ...filters(rho),
        ...(scan && { fresnelTime: rho / scan.speed }),
      },
      oneDimensional: {
        screen: checked({ ...toPowerLaw(line), ...(hasScales && { projected: true }) }),
        direction: 0,
        ...filters(rho),
        ...(scan && { fresnelTime: rho / (short * scan.effectiveVelocity) }),
      },
    };
  });
  return {
    medium,
    screenDistance: ray.screenDistance,
    zenithAngle: ray.zenithAngle / DEGREE,
    magnification: ray.screenDistance / ray.reducedDistance,
    enhancement,
    projectedAxialRatio: long / short,
    ...(scan && { effectiveVelocity: scan.effectiveVelocity }),
    channels,
    warnings: thicknessWarnings(options, ray),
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
