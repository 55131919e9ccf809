import { DEFAULT_LEVEL, InputError, requireNumber } from '@screen/core';
import { LEVEL } from '@screen/core/internal';
import type { Measure } from '@screen/link';
import { type InverseLink, invertLink, readMeasure, type ScanOptions } from '@screen/link/internal';
import { spellingCheck } from '@screen/structure/internal';
import { requireSpectrumOptions, type SpectrumOptions } from '../record/observe';
import { type Constraints, requireConstraints } from './parameters';

export interface FitOptions extends Constraints, SpectrumOptions {
  /** `'auto'` chooses by an information criterion. Default 1, or 2 if `p1`, `p2` or `mu0` is given. */
  components?: 1 | 2 | 'auto';
  /** The seconds over which the receiver averages each sample. Default 0: samples are instantaneous. */
  integration?: number;
  /** The relative error allowed in the model's spectrum and statistics, at most 1e-3. Default 1e-4. */
  tolerance?: number;
  /** The correlation at which both decorrelation times are read. Default 1/2. */
  level?: number;
  /**
   * The geometry, for CkL or Cn²L and v_eff. Its `outerScale` stands for a fixed `muOuter`. Of `drift` and
   * `scanVelocity` only the direction counts; without them the scan is taken to cross the irregularities.
   */
  link?: ScanOptions & { outerScale?: Measure };
  /** Default 2 with a link, and otherwise 1. With a link, 1 takes the irregularities as infinitely long. */
  dim?: 1 | 2;
}

export interface Settings extends Omit<FitOptions, 'link'> {
  readonly components: 1 | 2 | 'auto';
  readonly tolerance: number;
  readonly level: number;
  readonly link?: InverseLink;
}

/** Along a line. */
const KOLMOGOROV_SLOPE = 8 / 3;
/** Far below the scatter of any measured spectrum, and fine enough for finite differences. */
const DEFAULT_TOLERANCE = 1e-4;

const checkSpelling = spellingCheck<keyof FitOptions>(
  [
    ...(['U', 'p', 'p1', 'p2', 'mu0', 'muOuter', 'fresnelTime', 'noiseFloor'] as const),
    ...(['detrend', 'segment', 'minFrequency', 'maxFrequency', 'maxGap'] as const),
    ...(['components', 'integration', 'tolerance', 'level', 'link', 'dim'] as const),
  ],
  { tol: 'tolerance' },
);

/** Checks all that needs no record, and fills in what the options imply. */
export function settleOptions(options: FitOptions): Settings {
  checkSpelling(options);
  const double = (['p1', 'p2', 'mu0'] as const).find((name) => options[name] !== undefined);
  const { components = double ? 2 : 1, integration = 0, p } = options;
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
  const level = requireNumber('level', options.level ?? DEFAULT_LEVEL, LEVEL);
  const link = options.link && invertLink(options.link);
  const dim = requireNumber('dim', options.dim ?? (link ? 2 : 1), { min: 1, max: 2, integer: true }) as 1 | 2;
  if (dim === 2 && !link) {
    throw new InputError('dim = 2 needs the geometry of a link: give at least its frequency', 'dim');
  }
  const settled = {
    ...options,
    ...(link?.medium === 'neutral' && components === 1 && { p: p ?? KOLMOGOROV_SLOPE }),
    components,
    tolerance,
    level,
    link,
    dim,
    muOuter: outerWavenumber(options, link),
  };
  requireConstraints(settled);
  return settled;
}

function outerWavenumber({ link: { outerScale } = {}, muOuter }: FitOptions, link: InverseLink | undefined) {
  if (!link || outerScale === undefined) return muOuter;
  if (muOuter !== undefined) throw new InputError('give either muOuter or outerScale, not both', 'muOuter');
  const atUnitWavenumber = link.scales({ U: 1, p: 3, muOuter: 1 }).outerScale as number;
  return atUnitWavenumber / readMeasure('outerScale', outerScale, 'length', { above: 0 });
}
