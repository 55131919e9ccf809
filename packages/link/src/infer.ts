import { InputError, type PowerLawOptions, powerLaw, requireNumber } from '@screen/structure';
import type { PathOptions } from './options';
import { readPath } from './path';
import { fromPowerLaw, inDimension, rescale } from './spectrum';
import { cklOf } from './strength';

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

/** The inverse of `createLink`: from the one-dimensional screen of one carrier, and its Fresnel time. */
export function inferIrregularities(
  path: PathOptions,
  screen: PowerLawOptions,
  fresnelTime?: number,
): InferredIrregularities {
  if (powerLaw(screen).dim !== 1) throw new InputError('CkL is inferred from a screen with dim = 1', 'dim');
  const { frequencies, projection, pathGain, fresnelScale } = readPath(path, 'plasma');
  if (frequencies.length > 1) {
    throw new InputError(`a screen belongs to one frequency, not ${frequencies.length}`, 'frequency');
  }
  const rho = fresnelScale(frequencies[0]);
  const length = rho / projection.short;
  const spectrum = inDimension(rescale(fromPowerLaw(screen), 1 / length), 2);
  return {
    ckl: cklOf(spectrum, frequencies[0], pathGain),
    ...(fresnelTime !== undefined && {
      effectiveVelocity: length / requireNumber('fresnelTime', fresnelTime, { above: 0 }),
    }),
    ...(spectrum.knee > 0 && { breakScale: (2 * Math.PI) / spectrum.knee }),
    ...(spectrum.outer > 0 && { outerScale: (2 * Math.PI) / spectrum.outer }),
    fresnelScale: rho,
    enhancement: projection.enhancement,
  };
}
