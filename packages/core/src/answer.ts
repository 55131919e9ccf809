/** What a solver returns for one point. Never NaN. */
export interface Estimate {
  readonly value: number;
  /** The estimated absolute error. */
  readonly error: number;
  /** What the tolerance is relative to, if not |value|: a covariance crosses zero, so it gives S4². */
  readonly scale?: number;
  /** How many integrand evaluations (or samples) it took. */
  readonly evaluations?: number;
}

export type Regime = 'weak' | 'intermediate' | 'strong';

/** What the registry returns for one point. */
export interface Answer {
  readonly value: number;
  /** The estimated absolute error. */
  readonly error: number;
  /** Whether the error is within the tolerance. */
  readonly converged: boolean;
  /** The name of the solver that gave the value. */
  readonly solver: string;
  readonly regime: Regime;
  /** Why that solver answered, in one line. */
  readonly reason: string;
  /** Integrand evaluations of that solver; 0 for a closed form. */
  readonly evaluations: number;
}

export function meetsTolerance({ value, error, scale }: Estimate, tolerance: number): boolean {
  return error <= tolerance * (scale ?? Math.abs(value));
}
