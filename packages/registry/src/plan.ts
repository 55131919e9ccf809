import { InputError, type Solver } from '@screen/core';
import { oneCarrierError, supports } from '@screen/core/internal';
import { checkedCost } from './plug-in';
import { describeProblem, type Request } from './request';

/** A solver that takes the problem. */
export interface Candidate {
  readonly solver: Solver;
  readonly cost: number;
}

export function waitsToBeAsked(solver: Solver, { problem }: Request): boolean {
  return !!solver.onRequest && !solver.volunteers?.(problem);
}

/** The solvers that take the problem unasked, cheapest first. Ties keep the order of registration. */
export function rankSolvers(solvers: readonly Solver[], request: Request, tolerance: number): Candidate[] {
  const ranked: Candidate[] = [];
  for (const solver of solvers) {
    const cost = waitsToBeAsked(solver, request) ? undefined : checkedCost(solver, request, tolerance);
    if (cost === undefined) continue;
    let place = ranked.length;
    for (; place > 0 && ranked[place - 1].cost > cost; place--) ranked[place] = ranked[place - 1];
    ranked[place] = { solver, cost };
  }
  return ranked;
}

export function findSolver(solvers: readonly Solver[], name: string): Solver {
  const solver = solvers.find((known) => known.name === name);
  if (solver) return solver;
  const known = solvers.map((each) => each.name).join(', ');
  throw new InputError(
    `solver = ${JSON.stringify(name)} is not allowed: it must be one of ${known}`,
    'solver',
  );
}

/** The solver that was asked for by name, if it can run and takes the problem. */
export function requestedCandidate(
  solver: Solver,
  solvers: readonly Solver[],
  request: Request,
  tolerance: number,
): Candidate {
  const obstacle = solver.unavailable?.();
  const cost = obstacle ? undefined : checkedCost(solver, request, tolerance);
  if (cost !== undefined) return { solver, cost };
  const fault = obstacle ? `is unavailable (${obstacle})` : `does not give the ${describeProblem(request)}`;
  throw new InputError(
    `solver "${solver.name}" ${fault}${alternatives(solvers, request, tolerance)}`,
    'solver',
  );
}

export function noSolverError(solvers: readonly Solver[], request: Request, tolerance: number): InputError {
  const { quantity, demands = [] } = request;
  const lacking = demands.find((name) => !solvers.some((solver) => supports(solver, name, quantity)));
  if (lacking) {
    return new InputError(
      `no solver gives the ${describeProblem(request)}: none supports ${lacking}`,
      lacking,
    );
  }
  return (
    oneCarrierError(request.problem) ??
    new InputError(
      `no solver gives the ${describeProblem(request)} by default${alternatives(solvers, request, tolerance)}`,
    )
  );
}

function alternatives(solvers: readonly Solver[], request: Request, tolerance: number): string {
  const able = solvers.filter(
    (solver) => !solver.unavailable?.() && checkedCost(solver, request, tolerance) !== undefined,
  );
  return able.length > 0 ? `: ask for ${able.map(({ name }) => name).join(' or ')}` : '';
}
