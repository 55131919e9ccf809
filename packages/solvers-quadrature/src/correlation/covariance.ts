import { DEFAULT_LEVEL, type Estimate, type Quantity } from '@screen/core';
import { squareRoot } from '@screen/numerics';
import { AveragingFilter } from '@screen/structure/internal';
import { planeS4 } from '../plane/s4';
import { FILTERS, type Route } from '../route';
import { filteredTransform } from './filtered/covariance';
import { type Covariance, correlationLength, type Reading } from './length';
import { productCovariance } from './product';
import { tableCost } from './table';
import { transformTable } from './transform';

type Reader = (R: Covariance, lags: readonly number[], level: number) => Reading[];

/** Below this tolerance the plane's own route for S4 has the safer error, and is no slower if the screen is elongated. */
const FINEST = 3e-5;

/** S4² of a plane is R(0). */
export const planeS4Route: Route = {
  cost: ({ quantity, screen }) => (quantity === 's4' && screen.dim === 2 ? 50_000 : undefined),
  solve({ screen }, context) {
    const before = context.budget.spent;
    const found =
      context.tolerance >= FINEST
        ? productCovariance(screen, 0, 0, 1, (R) => [squareRoot(R.covariance(0))], context)
        : undefined;
    return [{ ...(found?.[0] ?? planeS4(screen, context)), evaluations: context.budget.spent - before }];
  },
};

/** The routes of a bare S4 come first. Behind a filter there is no shorter way to it than R(0). */
export const filteredS4Route = routeOf('s4', 0.5, (R) => {
  const variance = R.covariance(0);
  return [{ ...squareRoot(variance), source: variance.error }];
});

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
    supports: FILTERS,
    cost: (problem) => (problem.quantity === quantity ? tableCost(problem) : undefined),
    solve(problem, context) {
      const { screen, direction = 0, at = [], level = DEFAULT_LEVEL } = problem;
      const before = context.budget.spent;
      const longestLag =
        quantity === 'correlation-length' ? undefined : at.reduce((a, b) => Math.max(a, b), 0);
      const reader = (R: Covariance) => read(R, at, level);
      const filter = AveragingFilter.of(screen.dim, problem);
      const filtering = filter && { filter, lags: longestLag === undefined ? undefined : at };
      const estimates =
        productCovariance(screen, direction, longestLag, margin, reader, context, filtering) ??
        (filter
          ? filteredTransform(problem, filter, margin, reader, context)
          : transformTable(problem, margin, reader, context));
      const evaluations = Math.ceil((context.budget.spent - before) / (at.length || 1));
      return estimates.map(({ source: _, ...estimate }: Estimate & Partial<Reading>) => ({
        ...estimate,
        evaluations,
      }));
    },
  };
}
