// Solvers come from anyone, so the registry checks what it is given and what comes back.
import {
  type Estimate,
  InputError,
  type Problem,
  ScreenError,
  type SolveContext,
  type Solver,
} from '@screen/core';
import { offers, PROPERTIES, supports } from '@screen/core/internal';
import { requireName } from './quantities';
import type { Request } from './request';

export function requireSolvers(solvers: readonly Solver[]): void {
  const names = new Set<string>();
  for (const solver of solvers) {
    const name = requireName('solver', solver?.name);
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

/** What the request asks that the solver has not declared, if anything. */
export function undeclared(solver: Solver, { quantity, demands }: Request): string | undefined {
  if (!offers(solver, quantity.name)) return quantity.name;
  return demands?.find((name) => !supports(solver, name, quantity));
}

/** The problem as a solver gets it: with every parameter that it supports, and no key that it does not. */
function problemFor(solver: Solver, { problem, quantity, demands }: Request): Problem {
  if (!demands) return problem;
  const { parameters } = quantity;
  const handed: Problem & Record<string, unknown> = { ...problem };
  for (const name of [...PROPERTIES, ...Object.keys(parameters ?? {})]) {
    if (!supports(solver, name, quantity)) delete handed[name];
    else if (parameters?.[name]) handed[name] ??= parameters[name].default;
  }
  return handed;
}

export function checkedCost(solver: Solver, request: Request, tolerance: number): number | undefined {
  if (undeclared(solver, request)) return undefined;
  const cost = solver.cost(problemFor(solver, request), tolerance);
  if (cost === undefined || (typeof cost === 'number' && cost >= 0)) return cost;
  throw new ScreenError(
    `solver "${solver.name}" gave the cost ${cost}: it must be a number ≥ 0, or undefined to decline`,
  );
}

export function checkedEstimates(solver: Solver, request: Request, context: SolveContext): Estimate[] {
  const estimates = solver.solve(problemFor(solver, request), context);
  const { quantity, at } = request.problem;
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
