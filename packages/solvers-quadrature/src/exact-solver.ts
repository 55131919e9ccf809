import { type Problem, ScreenError, type Solver } from '@screen/core';
import { propertiesIn } from '@screen/core/internal';
import { correlationRoutes } from './correlation';
import type { Kernels } from './kernels';
import { lineRoutes } from './line';
import { powerLawRoutes } from './power-law';
import type { Route } from './route';
import { spectrumRoute } from './spectrum';
import { twoCarrierRoutes } from './two-carriers';

/** The first that applies answers, so the specific come before the general. */
const ROUTES: Route[] = [
  spectrumRoute,
  ...powerLawRoutes,
  ...lineRoutes,
  ...correlationRoutes,
  ...twoCarrierRoutes(routeFor),
];

function routeFor(problem: Problem): Route | undefined {
  const properties = propertiesIn(problem);
  return ROUTES.find(
    (route) =>
      properties.every((name) => route.supports?.includes(name)) && route.cost(problem) !== undefined,
  );
}

/** The exact routes on one set of kernels, which run `speed` times as fast as the plain ones. */
export function exactMethods(
  kernels: Kernels,
  speed: number,
): Pick<Solver, 'method' | 'supports' | 'cost' | 'solve'> {
  return {
    method: 'exact integrals',
    supports: ['level', ...new Set(ROUTES.flatMap(({ supports = [] }) => supports))],
    cost(problem) {
      const cost = routeFor(problem)?.cost(problem);
      return cost === undefined ? undefined : cost / speed;
    },
    solve(problem, { tolerance, budget }) {
      const route = routeFor(problem);
      if (!route) throw new ScreenError(`the exact solvers have no route to ${problem.quantity}`);
      return route.solve(problem, { tolerance, budget, kernels });
    },
  };
}
