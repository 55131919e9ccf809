// Adds up patterns until the tolerance is met, or is seen to be beyond reach.
import type { Estimate, SolveContext } from '@screen/core';
import { PathEnsemble } from '../split-step/ensemble';
import { ScreenEnsemble } from './ensemble';
import type { Grid, Sizing } from './grid';
import { Tally, varianceBias } from './statistic';
import type { Task } from './tasks';

export interface Run {
  readonly seed: number;
  /** Default: as many as the tolerance asks for. */
  readonly realisations: number | undefined;
  /** The most grid points to take through a screen. */
  readonly workLimit: number;
}

/**
 * `first` is the fewest patterns that give a trustworthy standard error, `growth` the factor on their number from one
 * look at it to the next, and `share` the part of the tolerance that it may have.
 */
const ONE_SCREEN = { first: 32, growth: 2, share: 1 };
/** Each pattern is a pair. No exact solver stands behind these answers, so two standard errors must fit. */
const SPLIT_STEP = { first: 12, growth: 1.25, share: 0.5 };
/** With this many grid points in all its layers, a pattern holds so many patches that the fewest will do. */
const LARGE_STACK = 2 ** 22;
export const FEWEST = 8;
/** The standard error to settle for when the tolerance is beyond reach: at first, and after long work. */
const settleFor = (points: number) => (points < 2 ** 24 ? 1e-3 : 5e-3);

/** Each error is one standard error plus the bias. */
export function simulate(
  { path, statistic }: Task,
  sizing: Sizing,
  grid: Grid,
  { seed, realisations, workLimit }: Run,
  { tolerance, budget }: SolveContext,
): Estimate[] {
  const { first, growth, share } = path.isBare ? ONE_SCREEN : SPLIT_STEP;
  const start = budget.spent;
  const ensemble = path.isBare
    ? new ScreenEnsemble(path.stack.layers[0], grid, seed, budget)
    : new PathEnsemble(path, grid, seed, budget);
  const tally = new Tally(statistic(ensemble, varianceBias(sizing.bias(grid), ensemble.graininess)));
  const isLarge = !path.isBare && ensemble.lattice.points * path.stack.layers.length >= LARGE_STACK;
  for (let goal = realisations ?? (isLarge ? FEWEST : first); ; ) {
    while (tally.count < goal) tally.add(ensemble.next());
    const evaluations = budget.spent - start;
    const most = realisations ?? Math.ceil((workLimit * goal) / evaluations);
    const estimates = tally.estimates();
    const done = estimates.every(({ value, scale = Math.abs(value), error: bias, standardError }) => {
      if (standardError <= Math.min(tolerance * scale - bias, share * tolerance * scale)) return true;
      const reachable = bias + standardError * Math.sqrt(goal / most) <= tolerance * scale;
      return (
        !reachable && standardError <= Math.max(settleFor(evaluations) * scale, tolerance * scale, bias / 5)
      );
    });
    if (done || goal >= most) {
      return estimates.map(({ standardError, error, ...rest }) => ({
        ...rest,
        error: error + standardError,
        evaluations,
      }));
    }
    goal = Math.min(most, Math.ceil(growth * goal));
  }
}
