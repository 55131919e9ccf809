import {
  type Answer,
  type AnyProblem,
  InputError,
  type Problem,
  type QuantityDefinition,
  type Solver,
} from '@screen/core';
import { type Job, tryInTurn } from './attempt';
import { type Explanation, verdicts } from './explain';
import { findSolver, noSolverError, rankSolvers, requestedCandidate } from './plan';
import { requireSolvers } from './plug-in';
import { collectQuantities } from './quantities';
import { classifyRegime } from './regime';
import { createContext, type Request, readRequest, type SolveOptions } from './request';

/** A fixed set of solvers. Its functions may be passed around on their own. */
export interface Registry {
  readonly solvers: readonly Solver[];
  /** One answer for each point of a curve, or one for a scalar, from the cheapest solver that is good enough. */
  solve(problem: AnyProblem, options?: SolveOptions): Answer[];
  /** Solves, and also reports what was done with each solver. */
  explain(problem: AnyProblem, options?: SolveOptions): Explanation;
  /** A new registry that has these solvers too. */
  readonly with: (...solvers: Solver[]) => Registry;
}

export function createRegistry(...solvers: Solver[]): Registry {
  requireSolvers(solvers);
  const quantities = collectQuantities(solvers);
  const createJob = (problem: AnyProblem, options: SolveOptions): Job => {
    const request = readRequest(problem as Problem, quantities);
    const context = createContext(options, request);
    const requested = options.solver !== undefined;
    return {
      request,
      context,
      regime: classifyRegime(problem.screen, problem.layers),
      requested,
      attempts: [],
    };
  };
  return {
    solvers: Object.freeze([...solvers]),
    solve: (problem, options = {}) => run(solvers, createJob(problem, options), options.solver),
    explain(problem, options = {}) {
      const job = createJob(problem, options);
      const answers = run(solvers, job, options.solver);
      return { regime: job.regime, verdicts: verdicts(solvers, job), answers };
    },
    with: (...more) => createRegistry(...solvers, ...more),
  };
}

/** What a registry can be asked for: the quantities of the contract, and those that its solvers define. */
export function quantitiesOf({ solvers }: Registry): QuantityDefinition[] {
  return [...collectQuantities(solvers).values()].map(({ definition }) => definition);
}

function run(solvers: readonly Solver[], job: Job, name: string | undefined): Answer[] {
  const { request } = job;
  const { problem } = request;
  const { tolerance } = job.context;
  const requested = name === undefined ? undefined : findSolver(solvers, name);
  if (problem.at?.length === 0) return [];
  if (problem.screen.U === 0) return withoutScatter(request);
  const candidates = requested
    ? [requestedCandidate(requested, solvers, request, tolerance)]
    : rankSolvers(solvers, request, tolerance);
  const answers = tryInTurn(candidates, job);
  if (answers.length === 0) throw noSolverError(solvers, request, tolerance);
  return answers;
}

function withoutScatter({ problem: { at }, quantity: { name, withoutScatter: value } }: Request): Answer[] {
  if (value === undefined) {
    throw new InputError(
      `U = 0 is not allowed: a constant intensity has no ${name}, so U must be above 0`,
      'U',
    );
  }
  return Array.from({ length: at?.length ?? 1 }, () => ({
    value,
    error: 0,
    converged: true,
    solver: 'none',
    regime: 'weak',
    reason: 'U = 0 leaves the intensity constant',
    evaluations: 0,
  }));
}
