// Solvers come from anyone, so the registry checks what it is given and what comes back.
import {
  type Estimate,
  InputError,
  type Problem,
  ScreenError,
  type SolveContext,
  type Solver,
} from '@screen/core';

export function requireSolvers(solvers: readonly Solver[]): void {
  const names = new Set<string>();
  for (const solver of solvers) {
    const name = solver?.name;
    if (typeof name !== 'string' || !/^[\p{L}\d][\p{L}\d_.-]*$/u.test(name)) {
      throw new InputError(
        `a solver's name = ${JSON.stringify(name)} is not allowed: it must be one word, such as "my-solver"`,
      );
    }
    if (typeof solver.description !== 'string') throw new InputError(`solver "${name}" needs a description`);
    if (typeof solver.cost !== 'function' || typeof solver.solve !== 'function') {
      throw new InputError(`solver "${name}" needs the functions cost(problem) and solve(problem, context)`);
    }
    if (solver.unavailable !== undefined && typeof solver.unavailable !== 'function') {
      throw new InputError(`solver "${name}" has an "unavailable" that is not a function`);
    }
    if (names.has(name)) throw new InputError(`two solvers are named "${name}": each needs its own name`);
    names.add(name);
  }
}

export function checkedCost(solver: Solver, problem: Problem, tolerance: number): number | undefined {
  const cost = solver.cost(problem, tolerance);
  if (cost === undefined || (typeof cost === 'number' && cost >= 0)) return cost;
  throw new ScreenError(
    `solver "${solver.name}" gave the cost ${cost}: it must be a number ≥ 0, or undefined to decline`,
  );
}

export function checkedEstimates(solver: Solver, problem: Problem, context: SolveContext): Estimate[] {
  const estimates = solver.solve(problem, context);
  const { quantity, at } = problem;
  const count = at?.length ?? 1;
  if (!Array.isArray(estimates) || estimates.length !== count) {
    throw new ScreenError(
      `solver "${solver.name}" must return an array with one { value, error } for each point, here ${count}`,
    );
  }
  for (let i = 0; i < count; i++) {
    const estimate = estimates[i];
    if (Number.isFinite(estimate?.value) && typeof estimate.error === 'number' && estimate.error >= 0)
      continue;
    throw new ScreenError(
      `solver "${solver.name}" gave ${estimate?.value} ± ${estimate?.error} for ${quantity}` +
        `${at ? ` at ${at[i]}` : ''}: the value must be finite and the error a number ≥ 0`,
    );
  }
  return estimates;
}
