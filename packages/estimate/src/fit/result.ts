import type { PowerLawOptions } from '@screen/structure';
import type { Goodness } from './goodness';

/** An estimate with its 95 % confidence interval. */
export interface Interval {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export interface FittedParameter extends Interval {
  /**
   * `unidentified`: the interval spans more than a factor of 10, or more than 1.5 in a slope, or for
   * the noise floor includes 0. `at-bound`: the best value is a bound, so the interval is one-sided.
   */
  readonly status: 'fitted' | 'fixed' | 'at-bound' | 'unidentified';
}

/** What a fit that is given a link adds. SI units. */
export interface LinkIntervals {
  /** In a plasma: the integrated strength at 1 km. */
  readonly ckl?: Interval;
  /** In air: the vertical integral of Cn². With a slope other than 8/3, that of equal power at μ = 1. */
  readonly cn2l?: Interval;
  /** v_eff. */
  readonly effectiveVelocity?: Interval;
  readonly breakScale?: Interval;
  readonly outerScale?: Interval;
}

/**
 * The screen that fits a record best. Given a link, the parameters are those of its `oneDimensional`
 * screen, while the spectrum and the statistics are those of its plane.
 */
export interface FittedModel extends LinkIntervals {
  readonly components: 1 | 2;
  /** Either `p`, or `p1`, `p2` and `mu0`. */
  readonly parameters: {
    readonly [Name in 'U' | 'fresnelTime' | 'noiseFloor']: FittedParameter;
  } & { readonly [Name in 'p' | 'p1' | 'p2' | 'mu0' | 'muOuter']?: FittedParameter };
  /** What `powerLaw` takes. */
  readonly screen: PowerLawOptions;
  /** Of the screen alone, without noise or detrending. */
  readonly s4: Interval;
  /** Of the screen alone, in seconds. */
  readonly decorrelationTime: Interval;
  readonly goodness: Goodness;
  /** With `components: 'auto'`: the information criterion of one component less that of two. Two win above 0. */
  readonly criterion?: number;
  /** Whether the search settled and the solvers met their tolerance. */
  readonly converged: boolean;
}

export interface Fit {
  /** Absent if the record holds no scintillation. */
  readonly model?: FittedModel;
  /** Of the detrended record, noise included. The time is absent if the autocorrelation never falls to the level. */
  readonly measured: { readonly s4: number; readonly decorrelationTime?: number };
  /** Two-sided, in 1/Hz, at frequencies in Hz. `model` is the expectation of `measured`, noise included. */
  readonly spectrum: {
    readonly frequency: number[];
    readonly measured: number[];
    readonly model?: number[];
    /** The standard error of `measured`. Present with `model`. */
    readonly error?: number[];
  };
  /** `bridged` of the `missing` were interpolated; `used` lie in stretches that hold a segment. */
  readonly samples: {
    readonly total: number;
    readonly missing: number;
    readonly bridged: number;
    readonly used: number;
  };
  /** The detrending cut-off in Hz and the segment length in seconds, as used. */
  readonly settings: { readonly detrend: number; readonly segment: number };
  /** What a reader of the numbers should know, one sentence each. */
  readonly notes: readonly string[];
}
