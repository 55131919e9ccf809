import type { Estimate, Quantity } from '@screen/core';

import type { Screen } from '@screen/structure';
import { lineRoutes } from '../line';
import { planeRoutes } from '../plane';
import { powerLawRoutes } from '../power-law';
import type { Route, RouteContext } from '../route';
import { Axes } from './axes';
import { halfWidth } from './correlation-length';
import { lineAlong } from './line';
import type { Bounded } from './panel';
import { Profile, type Reading } from './profile';
import { FINEST_TOLERANCE, SpectrumTable, tableCost } from './table';
import { WeakTail } from './weak-tail';

/** Each attempt tightens the one before by as much as that missed. */
const ATTEMPTS = 4;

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

export const correlationLengthRoute = profileRoute('correlation-length', 3, (profile) => [
  halfWidth(profile),
]);

/** A quantity that is read off the covariance, which at first is `margin` times finer than the tolerance. */
function profileRoute(
  quantity: Quantity,
  margin: number,
  read: (profile: Profile, lags: readonly number[]) => Reading[],
): Route {
  return {
    cost: (problem) => (problem.quantity === quantity ? tableCost(problem) : undefined),
    solve({ screen, at = [], direction = 0 }, context) {
      const { tolerance, budget } = context;
      const before = budget.spent;
      const axes = new Axes(screen);
      const [below, above] = [new WeakTail(axes, -1), new WeakTail(axes, 1)];
      const fresnel = Math.sqrt(axes.minor);
      const roughVariance = Math.min(1, (below.mass(fresnel) + above.mass(fresnel)) / 2);
      const heading = direction - axes.turn;
      const variance = (relative: number) =>
        varianceFromS4(screen, { ...context, tolerance: Math.max(relative, FINEST_TOLERANCE) });
      let longestLag = at.reduce((a, b) => Math.max(a, b), 0);
      const tabulate = (accuracy: number, scale: number) =>
        new SpectrumTable(axes, context, accuracy, scale, longestLag * axes.length(heading));
      let table = tabulate(tolerance / margin, roughVariance);
      let allowance = table.accuracy * roughVariance;

      function survey(): { profile: Profile; readings: Reading[] } {
        const { revision } = table;
        const profile = new Profile(
          lineAlong(table, heading, below, above, budget),
          allowance,
          budget,
          variance,
        );
        if (revision !== table.revision) return survey();
        const readings = read(profile, at);
        longestLag = Math.max(longestLag, profile.longestLag);
        if (table.keeps(longestLag * axes.length(heading))) return { profile, readings };
        table = tabulate(table.accuracy, profile.covariance(0).value);
        return survey();
      }

      let best = { readings: [] as Reading[], factor: Infinity };
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const { profile, readings } = survey();
        const misses = readings.map((reading) => miss(orUnknown(reading), tolerance));
        const factor = misses.reduce((a, b) => Math.max(a, b), 0);
        const progressed = factor < best.factor / 1.5;
        if (factor <= best.factor) best = { readings, factor };
        if (factor <= 1 || !progressed) break;
        const needed = readings[misses.indexOf(factor)].source / factor / 2;
        if (!(needed > 0)) break;
        const { value } = profile.covariance(0);
        allowance = Math.min(allowance / 2, needed);
        if (needed / value < table.accuracy / 8) table = tabulate(needed / value, value);
      }
      const evaluations = Math.ceil((budget.spent - before) / (at.length || 1));
      return best.readings.map((reading) => ({ ...orUnknown(reading), evaluations }));
    },
  };
}

function varianceFromS4(screen: Screen, context: RouteContext): Bounded {
  const problem = { quantity: 's4', screen } as const;
  const route = [...powerLawRoutes, ...lineRoutes, ...planeRoutes].find(
    (each) => each.cost(problem) !== undefined,
  );
  const { value, error } = route?.solve(problem, context)[0] ?? { value: 0, error: Infinity };
  return { value: value * value, error: error * (2 * value + error) };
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
