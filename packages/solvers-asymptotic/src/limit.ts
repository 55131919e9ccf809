import {
  DEFAULT_LEVEL,
  type Estimate,
  type Problem,
  ScreenError,
  type SolveContext,
  type Solver,
} from '@screen/core';
import { squareRoot } from '@screen/numerics';
import { correlationLength } from './correlation-length';
import { RoughScreen } from './rough-screen';

/** A function of wavenumber or lag, along one direction. */
export type Profile = (at: number) => Estimate;

/** What one limit knows. S4, the correlation and its length all follow from the covariance. */
export interface Limit {
  /** As for `Solver.cost`. */
  cost(rough: RoughScreen, problem: Problem, tolerance: number): number | undefined;
  spectrum(rough: RoughScreen, direction: number, context: SolveContext): Profile;
  covariance(rough: RoughScreen, direction: number, context: SolveContext): Profile;
  highFrequencyVariance?(rough: RoughScreen): Estimate;
}

export function limitMethods(limit: Limit): Pick<Solver, 'supports' | 'cost' | 'solve'> {
  return {
    supports: ['level'],
    cost(problem, tolerance) {
      if (problem.quantity === 'scan-spectrum' && problem.screen.dim === 2) return undefined;
      if (problem.quantity === 'high-frequency-variance' && !limit.highFrequencyVariance) return undefined;
      const rough = RoughScreen.of(problem.screen);
      return rough.pieces.length > 0 ? limit.cost(rough, problem, tolerance) : undefined;
    },
    solve: (problem, context) => estimatesOf(profileOf(limit, problem, context), problem, context),
  };
}

/** A profile at each point of a problem, or once for a scalar. */
export function estimatesOf(profile: Profile, problem: Problem, { budget }: SolveContext): Estimate[] {
  return (problem.at ?? [0]).map((at) => {
    const before = budget.spent;
    const { value, error, scale } = profile(at);
    // Far outside its regime an error can overflow, and JSON has no infinity.
    return { value, error: Math.min(error, Number.MAX_VALUE), scale, evaluations: budget.spent - before };
  });
}

function profileOf(
  limit: Limit,
  { quantity, screen, direction = 0, level = DEFAULT_LEVEL }: Problem,
  context: SolveContext,
): Profile {
  const rough = RoughScreen.of(screen);
  if (quantity === 'spectrum' || quantity === 'scan-spectrum')
    return limit.spectrum(rough, direction, context);
  if (quantity === 'high-frequency-variance') {
    const part = limit.highFrequencyVariance?.(rough);
    if (!part) throw new ScreenError('only the strong-scatter limit has a high-frequency part');
    return () => part;
  }
  const covariance = limit.covariance(rough, direction, context);
  if (quantity === 's4') return () => squareRoot(covariance(0));
  const variance = covariance(0);
  const at = (lag: number) => (lag === 0 ? variance : covariance(lag));
  if (quantity === 'covariance') return (lag) => ({ ...at(lag), scale: variance.value });
  const correlation: Profile = (lag) => (lag === 0 ? { value: 1, error: 0 } : normalise(at(lag), variance));
  return quantity === 'correlation' ? correlation : () => correlationLength(correlation, level);
}

function normalise(covariance: Estimate, variance: Estimate): Estimate {
  const value = covariance.value / variance.value;
  const error =
    (covariance.error + Math.abs(value) * variance.error) / Math.max(0, variance.value - variance.error);
  return { value, error: Math.min(error, 1 + Math.abs(value)), scale: 1 };
}
