import type { Estimate, Quantity } from '@screen/core';
import type { Route } from '../route';
import { correlationLength } from './correlation-length';
import type { Profile, Reading } from './profile';
import { Survey } from './survey';
import { tableCost } from './table';

/** Each attempt tightens the one before by as much as that missed. */
const ATTEMPTS = 8;
/** Errors commonly add up to this much less than is allowed. Where samples are costly, it pays to count on that. */
const SLACK = 8;

type Reader = (profile: Profile, lags: readonly number[], level: number) => Reading[];

export const covarianceRoute = profileRoute('covariance', 1, (profile, lags) => {
  const scale = profile.covariance(0).value;
  return lags.map((lag) => {
    const { value, error } = profile.covariance(lag);
    return { value, error, scale, source: error };
  });
});

export const correlationRoute = profileRoute('correlation', 2, (profile, lags) => {
  const variance = profile.covariance(0);
  return lags.map((lag) => {
    if (lag === 0) return { value: 1, error: 0, source: 0 };
    if (!(variance.value > variance.error)) return { value: 0, error: 1, scale: 1, source: variance.error };
    const value = profile.covariance(lag).value / variance.value;
    const source = profile.covariance(lag, value).error;
    return { value, error: source / (variance.value - variance.error), scale: 1, source };
  });
});

export const correlationLengthRoute = profileRoute('correlation-length', 3, (profile, _, level) => [
  correlationLength(profile, level),
]);

/** A quantity that is read off the covariance, which at first is `margin` times finer than the tolerance. */
function profileRoute(quantity: Quantity, margin: number, read: Reader): Route {
  return {
    cost: (problem) => (problem.quantity === quantity ? tableCost(problem) : undefined),
    solve(problem, context) {
      const { screen, at = [], direction = 0, level = 0.5 } = problem;
      const { tolerance, budget } = context;
      const before = budget.spent;
      const survey = new Survey(screen, direction, context, (profile) => read(profile, at, level));
      const longestLag = at.reduce((a, b) => Math.max(a, b), 0);
      const isCostly = screen.form !== undefined;
      const slack = isCostly ? SLACK : 1;
      let goal = survey.firstGoal(tolerance / margin, longestLag);
      if (quantity === 'correlation-length') goal = survey.aimAtLength(goal, level);
      survey.tabulate(goal);
      goal = { ...goal, allowance: slack * goal.allowance };
      const guessedLag = goal.fromS4 ? goal.longestLag : Infinity;

      let best = { readings: [] as Reading[], factor: Infinity };
      for (let attempt = 0, stalls = 0; attempt < ATTEMPTS; attempt++) {
        const { readings, variance, longestLag, floor } = survey.take(goal);
        const misses = readings.map((reading) => miss(orUnknown(reading), tolerance));
        const factor = misses.reduce((a, b) => Math.max(a, b), 0);
        const progressed = factor < best.factor / 1.5;
        if (factor <= best.factor) best = { readings, factor };
        if (factor <= 1) break;
        const needed = readings[misses.indexOf(factor)].source / factor / 2;
        const isStuck = !progressed && goal.allowance <= 2 * needed;
        if (!(needed > floor / 2) || (isStuck && ++stalls > 2)) break;
        const allowance = Math.min(goal.allowance / Math.max(2, 1.5 * factor), slack * needed);
        goal = { ...goal, allowance, variance, longestLag };
        // What finer cells have not mended may lie in the samples.
        const wasMisled = isStuck && stalls === 1 && longestLag > 4 * guessedLag;
        if (wasMisled || needed / variance < survey.accuracy / (isStuck ? 2 : 8))
          survey.tabulate({ ...goal, allowance: Math.min(needed, (variance * survey.accuracy) / 4) });
      }
      const evaluations = Math.ceil((budget.spent - before) / (at.length || 1));
      return best.readings.map((reading) => ({ ...orUnknown(reading), evaluations }));
    },
  };
}

/** Arithmetic on infinite errors can leave no number at all. */
function orUnknown({ source: _, ...estimate }: Reading): Estimate {
  if (!Number.isFinite(estimate.value)) return { value: 0, error: Infinity };
  return estimate.error >= 0 ? estimate : { value: estimate.value, error: Infinity };
}

/** By what factor an estimate misses the tolerance. */
function miss({ value, error, scale = value }: Estimate, tolerance: number): number {
  return error > 0 ? error / (tolerance * Math.abs(scale)) : 0;
}
