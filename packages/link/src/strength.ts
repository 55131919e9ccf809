import { gamma } from '@screen/special-functions';
import { InputError, requireNumber } from '@screen/structure';
import { carrierFrequency, wavelengthAt, wavenumberAt } from './carrier';
import { frequencyScaling, requireMedium } from './frequency-scaling';
import { atMostOne, type IrregularityOptions, type Medium } from './options';
import { readSpectralShape } from './spectral-shape';
import { density, inDimension, rescale, type Spectrum } from './spectrum';
import { friedCoefficient } from './turbulence';
import { PARSEC, readMeasure } from './units';

const ELECTRON_RADIUS = 2.8179403205e-15;
const ONE_KILOMETRE = (2 * Math.PI) / 1000;
const KILOPARSEC = 1e3 * PARSEC;

type Strength = 'ckl' | 'cp' | 'cn2l' | 'cn2' | 'r0' | 'scatteringMeasure';

export function strengthName(options: IrregularityOptions): Strength {
  const name = atMostOne(options, 'ckl', 'cp', 'cn2l', 'cn2', 'r0', 'scatteringMeasure');
  if (!name)
    throw new InputError('the strength is missing: give ckl, cp, cn2l, cn2 with thickness, or r0', 'ckl');
  if ((name === 'cn2') !== (options.thickness !== undefined)) {
    throw new InputError(
      'cn2 (m^-2/3) and thickness go together, or cn2 and pathLength; their product, the integral of Cn² (m^1/3), is cn2l',
      'thickness',
    );
  }
  if (name === 'r0' && options.reference === undefined) {
    throw new InputError(
      'r0 needs reference, the wavelength at which it is stated, such as 500nm',
      'reference',
    );
  }
  if (options.reference !== undefined && name !== 'r0' && name !== 'cp') {
    throw new InputError(`reference goes with r0 or cp: ${name} does not depend on the carrier`, 'reference');
  }
  return name;
}

export function readMedium(options: IrregularityOptions): Medium {
  const name = strengthName(options);
  const implied = name === 'ckl' || name === 'cp' || name === 'scatteringMeasure' ? 'plasma' : 'neutral';
  const medium = requireMedium(options.medium ?? implied);
  if (name === 'cp' || medium === implied) return medium;
  throw new InputError(
    `medium = ${medium} cannot go with ${name}, which describes a ${implied} medium`,
    'medium',
  );
}

/** The CkL that makes this two-dimensional phase spectrum: Cp = re² λ² secθ G CkL (2π/1000)^p. */
export function cklOf(spectrum: Spectrum, frequency: number, pathGain: number): number {
  return density(spectrum, ONE_KILOMETRE) / ((ELECTRON_RADIUS * wavelengthAt(frequency)) ** 2 * pathGain);
}

/** The two-dimensional phase spectrum at `frequency`, in rad/m. `pathGain` is secθ G. */
export function readPhaseSpectrum(
  options: IrregularityOptions,
  frequency: number,
  pathGain: number,
): Spectrum {
  const name = strengthName(options);
  const unit = inDimension(readSpectralShape(options, name !== 'ckl' && name !== 'cp'), 2);
  const reference = carrierFrequency(options.reference ?? frequency, 'reference');
  const stated = (coefficient: number) =>
    rescale({ ...unit, coefficient }, 1, frequencyScaling(reference, frequency, readMedium(options)).phase);

  if (name === 'cp') return stated(unit.coefficient * requireNumber('cp', options.cp, { min: 0 }));
  if (name === 'ckl')
    return stated((unit.coefficient * readCkl(options.ckl)) / cklOf(unit, frequency, pathGain));
  if (name === 'r0')
    return stated(pathGain * friedCoefficient(readMeasure('r0', options.r0, 'length', { above: 0 })));
  if (name === 'scatteringMeasure') {
    // The density's spectrum is Cn² q^(−11/3), without the (2π)³ that ours carry: Cordes and Lazio (2002).
    const measure = readScatteringMeasure(options.scatteringMeasure) * KILOPARSEC;
    return stated(pathGain * (2 * Math.PI) ** 3 * (ELECTRON_RADIUS * wavelengthAt(frequency)) ** 2 * measure);
  }
  // Kolmogorov's 0.033, times the (2π)³ that our spectra carry.
  const constant = 2 * Math.PI * gamma(8 / 3) * Math.sin(Math.PI / 3);
  return stated(pathGain * wavenumberAt(frequency) ** 2 * constant * integratedCn2(options));
}

export function readCkl(value: unknown): number {
  const ckl = requireNumber('ckl', value, { min: 0 });
  if (ckl === 0 || ckl >= 100) return ckl;
  throw new InputError(`ckl = ${ckl} looks like a logarithm: give CkL itself, such as 1e34`, 'ckl');
}

export function readScatteringMeasure(value: unknown): number {
  const because = 'in kpc m^-20/3, and not as its logarithm';
  return requireNumber('scatteringMeasure', value, { min: 0, because });
}

function integratedCn2({ cn2l, cn2, thickness }: IrregularityOptions): number {
  if (cn2l !== undefined) return readMeasure('cn2l', cn2l, 'Cn²·L', { min: 0 });
  return (
    readMeasure('cn2', cn2, 'Cn²', { min: 0 }) * readMeasure('thickness', thickness, 'length', { above: 0 })
  );
}
