import { InputError, type PowerLawOptions, powerLaw, requireNumber } from '@screen/structure';
import { requireMedium } from './frequency-scaling';
import { requireThin } from './layers/options';
import { checkSpelling, type LinkOptions, type Medium, type PathOptions } from './options';
import { readFrequencies, readPath } from './path';
import { readScan } from './scan';
import { density, fromPowerLaw, inDimension, rescale, type Spectrum, toPowerLaw } from './spectrum';
import { cklOf, readPhaseSpectrum } from './strength';

/** From a wavelength of 1 mm down, no plasma on a path from the ground competes with the air. */
const LOWEST_OPTICAL_FREQUENCY = 3e11;

/** What a fitted screen says of the ionosphere. SI units. */
export interface InferredIrregularities {
  readonly ckl: number;
  /** v_eff. Absent without a Fresnel time. */
  readonly effectiveVelocity?: number;
  readonly breakScale?: number;
  readonly outerScale?: number;
  readonly fresnelScale: number;
  /** The geometric enhancement G. */
  readonly enhancement: number;
}

/** A path, with the velocities that give the direction of its scan, and its medium. */
export type ScanOptions = PathOptions & Pick<LinkOptions, 'drift' | 'scanVelocity' | 'medium'>;

/** The way back from `oneDimensional.screen` of a link with one carrier. */
export interface InverseLink {
  readonly medium: Medium;
  /** As the ray sees it. */
  readonly axialRatio: number;
  /** Of the scan, in radians from the short axis. Absent without a velocity. */
  readonly direction?: number;
  /** `twoDimensional.screen` of the same link. */
  plane(line: PowerLawOptions): PowerLawOptions;
  /** In a plasma CkL. In air the Cn²L of Kolmogorov's spectrum with the same power at the wavenumber 1/ρF. */
  strength(line: PowerLawOptions): number;
  scales(line: PowerLawOptions, fresnelTime?: number): Omit<InferredIrregularities, 'ckl'>;
}

/** The medium is air for light, and otherwise a plasma, unless it is given. */
export function invertLink(options: ScanOptions): InverseLink {
  checkSpelling(options);
  requireThin(options);
  const [frequency, ...others] = readFrequencies(options);
  if (others.length > 0) {
    throw new InputError(`a screen belongs to one frequency, not ${others.length + 1}`, 'frequency');
  }
  const medium = requireMedium(
    options.medium ?? (frequency < LOWEST_OPTICAL_FREQUENCY ? 'plasma' : 'neutral'),
  );
  const { projection, pathGain, fresnelScale } = readPath(options, medium);
  const { short, long, enhancement } = projection;
  const rho = fresnelScale(frequency);
  const length = rho / short;
  const inMetres = (line: PowerLawOptions): Spectrum => {
    if (powerLaw(line).dim !== 1) throw new InputError('CkL is inferred from a screen with dim = 1', 'dim');
    return inDimension(rescale(fromPowerLaw(line), 1 / length), 2);
  };
  const { drift, scanVelocity } = options;
  return {
    medium,
    axialRatio: long / short,
    direction: readScan({ drift, scanVelocity }, projection)?.direction,
    plane: (line) => ({
      ...toPowerLaw(rescale(inMetres(line), rho)),
      ...(long > 1 && { form: { xx: short * short, xy: 0, yy: long * long } }),
    }),
    strength: (line) =>
      medium === 'plasma'
        ? cklOf(inMetres(line), frequency, pathGain)
        : density(inMetres(line), 1 / rho) /
          density(readPhaseSpectrum({ cn2l: 1 }, frequency, pathGain), 1 / rho),
    scales(line, fresnelTime) {
      const { knee, outer } = inMetres(line);
      return {
        ...(fresnelTime !== undefined && {
          effectiveVelocity: length / requireNumber('fresnelTime', fresnelTime, { above: 0 }),
        }),
        ...(knee > 0 && { breakScale: (2 * Math.PI) / knee }),
        ...(outer > 0 && { outerScale: (2 * Math.PI) / outer }),
        fresnelScale: rho,
        enhancement,
      };
    },
  };
}

/**
 * The inverse of `createLink`: from `oneDimensional.screen` of one carrier, and its Fresnel time. A fit
 * gives that screen if it is told the link. One that is not told has fitted a line, which biases CkL
 * unless the irregularities are long and follow a single law.
 */
export function inferIrregularities(
  path: PathOptions,
  screen: PowerLawOptions,
  fresnelTime?: number,
): InferredIrregularities {
  const link = invertLink(path);
  if (link.medium !== 'plasma') {
    throw new InputError(
      'CkL describes a plasma, and this path is through air: a fit that is given the link finds its Cn²L',
      'medium',
    );
  }
  return { ckl: link.strength(screen), ...link.scales(screen, fresnelTime) };
}
