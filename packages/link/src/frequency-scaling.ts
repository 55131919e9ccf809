import { InputError, type PowerLawOptions, powerLaw } from '@screen/structure';
import { carrierFrequency } from './carrier';
import type { Medium } from './options';
import { fromPowerLaw, rescale, toPowerLaw } from './spectrum';
import type { Measure } from './units';

/** The factors by which one screen changes with the carrier. */
export interface FrequencyScaling {
  readonly phase: number;
  /** Also that of the Fresnel time, and of every normalised wavenumber. */
  readonly fresnelScale: number;
}

export function requireMedium(medium: unknown = 'plasma'): Medium {
  if (medium === 'plasma' || medium === 'neutral') return medium;
  throw new InputError(
    `medium = ${JSON.stringify(medium)} is not allowed: it must be plasma or neutral`,
    'medium',
  );
}

/** From one band, frequency or wavelength to another. The medium is a plasma unless stated. */
export function frequencyScaling(from: Measure, to: Measure, medium?: Medium): FrequencyScaling {
  const ratio = carrierFrequency(from) / carrierFrequency(to);
  return { phase: requireMedium(medium) === 'plasma' ? ratio : 1 / ratio, fresnelScale: Math.sqrt(ratio) };
}

/** The normalised screen that another carrier sees through the same irregularities. */
export function scaleFrequency(
  screen: PowerLawOptions,
  from: Measure,
  to: Measure,
  medium?: Medium,
): PowerLawOptions {
  powerLaw(screen);
  const { phase, fresnelScale } = frequencyScaling(from, to, medium);
  const { axialRatio, form, projected } = screen;
  return {
    ...toPowerLaw(rescale(fromPowerLaw(screen), fresnelScale, phase)),
    ...(axialRatio !== undefined && { axialRatio }),
    ...(form && { form }),
    ...(projected && { projected }),
  };
}
