import { DEFAULT_LEVEL, type Quantity } from '@screen/core';
import type { Route } from '../route';
import { type Covariance, correlationLength, type Reading } from './length';
import { tableCost } from './table';
import { transformTable } from './transform';

type Reader = (R: Covariance, lags: readonly number[], level: number) => Reading[];

export const covarianceRoute = routeOf('covariance', 1, (R, lags) => {
  const scale = R.covariance(0).value;
  return lags.map((lag) => {
    const { value, error } = R.covariance(lag);
    return { value, error, scale, source: error };
  });
});

export const correlationRoute = routeOf('correlation', 2, (R, lags) => {
  const variance = R.covariance(0);
  return lags.map((lag) => {
    if (lag === 0) return { value: 1, error: 0, source: 0 };
    if (!(variance.value > variance.error)) return { value: 0, error: 1, scale: 1, source: variance.error };
    const value = R.covariance(lag).value / variance.value;
    const source = R.covariance(lag, value).error;
    return { value, error: source / (variance.value - variance.error), scale: 1, source };
  });
});

export const correlationLengthRoute = routeOf('correlation-length', 3, (R, _, level) => [
  correlationLength(R, level),
]);

/** A quantity that is read off the covariance, which at first is `margin` times finer than the tolerance. */
function routeOf(quantity: Quantity, margin: number, read: Reader): Route {
  return {
    cost: (problem) => (problem.quantity === quantity ? tableCost(problem) : undefined),
    solve(problem, context) {
      const { at = [], level = DEFAULT_LEVEL } = problem;
      const before = context.budget.spent;
      const estimates = transformTable(problem, margin, (R) => read(R, at, level), context);
      const evaluations = Math.ceil((context.budget.spent - before) / (at.length || 1));
      return estimates.map((estimate) => ({ ...estimate, evaluations }));
    },
  };
}
