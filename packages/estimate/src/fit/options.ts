import { InputError, requireNumber } from '@screen/core';
import { createLink, inferIrregularities, type Measure, type PathOptions } from '@screen/link';
import { requireSpectrumOptions, type SpectrumOptions } from '../record/observe';
import { type Constraints, requireConstraints } from './parameters';

export interface FitOptions extends Constraints, SpectrumOptions {
  /** `'auto'` chooses by an information criterion. Default 1, or 2 if `p1`, `p2` or `mu0` is given. */
  components?: 1 | 2 | 'auto';
  /** The seconds over which the receiver averages each sample. Default 0: samples are instantaneous. */
  integration?: number;
  /** The relative error allowed in the model's spectrum and statistics, at most 1e-3. Default 1e-4. */
  tolerance?: number;
  /** The geometry, for CkL and v_eff. Its `outerScale` stands for a fixed `muOuter`. */
  link?: PathOptions & { outerScale?: Measure };
}

/** Far below the scatter of any measured spectrum, and fine enough for finite differences. */
const DEFAULT_TOLERANCE = 1e-4;

/** Checks all that needs no record, and fills in what the options imply. */
export function settleOptions(
  options: FitOptions,
): FitOptions & { components: 1 | 2 | 'auto'; tolerance: number } {
  const double = (['p1', 'p2', 'mu0'] as const).find((name) => options[name] !== undefined);
  const { components = double ? 2 : 1, integration = 0, link, p } = options;
  if (![1, 2, 'auto'].includes(components)) {
    throw new InputError(`components = ${components} is not allowed: it must be 1, 2 or auto`, 'components');
  }
  if (components === 1 && double) throw new InputError(`${double} needs two components, not 1`, double);
  if (components === 2 && p !== undefined) {
    throw new InputError('p is the slope of one component: for two, give p1 and p2', 'p');
  }
  requireNumber('integration', integration, { min: 0 });
  const tolerance = requireNumber('tolerance', options.tolerance ?? DEFAULT_TOLERANCE, {
    min: 1e-12,
    max: 1e-3,
  });
  requireSpectrumOptions(options);
  if (link) inferIrregularities(link, { U: 1, p: 3 });
  const settled = { ...options, components, tolerance, muOuter: outerWavenumber(options) };
  requireConstraints(settled);
  return settled;
}

function outerWavenumber({ link, muOuter }: FitOptions) {
  if (link?.outerScale === undefined) return muOuter;
  if (muOuter !== undefined) throw new InputError('give either muOuter or outerScale, not both', 'muOuter');
  // Any strength and slope give the same wavenumber.
  return createLink({ ...link, ckl: 1e33, index1d: 3 }).channels[0].oneDimensional.screen.muOuter;
}
