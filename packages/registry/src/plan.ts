import { InputError, type Problem, type Solver } from '@screen/core';
import { checkedCost } from './plug-in';
import { describeProblem } from './request';

/** A solver that takes the problem. */
export interface Candidate {
  readonly solver: Solver;
  readonly cost: number;
}

/** The solvers that take the problem unasked, cheapest first. Ties keep the order of registration. */
export function rankSolvers(solvers: readonly Solver[], problem: Problem, tolerance: number): Candidate[] {
  const ranked: Candidate[] = [];
  for (const solver of solvers) {
    const cost = solver.onRequest ? undefined : checkedCost(solver, problem, tolerance);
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
  problem: Problem,
  tolerance: number,
): Candidate {
  const obstacle = solver.unavailable?.();
  const cost = obstacle ? undefined : checkedCost(solver, problem, tolerance);
  if (cost !== undefined) return { solver, cost };
  const fault = obstacle ? `is unavailable (${obstacle})` : `does not give the ${describeProblem(problem)}`;
  throw new InputError(
    `solver "${solver.name}" ${fault}${alternatives(solvers, problem, tolerance)}`,
    'solver',
  );
}

export function noSolverError(solvers: readonly Solver[], problem: Problem, tolerance: number): InputError {
  return new InputError(
    `no solver gives the ${describeProblem(problem)} by default${alternatives(solvers, problem, tolerance)}`,
  );
}

function alternatives(solvers: readonly Solver[], problem: Problem, tolerance: number): string {
  const able = solvers.filter(
    (solver) => !solver.unavailable?.() && checkedCost(solver, problem, tolerance) !== undefined,
  );
  return able.length > 0 ? `: ask for ${able.map(({ name }) => name).join(' or ')}` : '';
}
