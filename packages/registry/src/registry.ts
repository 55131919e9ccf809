import { type Answer, InputError, type Problem, type Solver } from '@screen/core';
import { type Job, tryInTurn } from './attempt';
import { type Explanation, verdicts } from './explain';
import { findSolver, noSolverError, rankSolvers, requestedCandidate } from './plan';
import { requireSolvers } from './plug-in';
import { classifyRegime } from './regime';
import { createContext, requireProblem, type SolveOptions } from './request';

/** A fixed set of solvers. Its functions may be passed around on their own. */
export interface Registry {
  readonly solvers: readonly Solver[];
  /** One answer for each point of a curve, or one for a scalar, from the cheapest solver that is good enough. */
  readonly solve: (problem: Problem, options?: SolveOptions) => Answer[];
  /** Solves, and also reports what was done with each solver. */
  readonly explain: (problem: Problem, options?: SolveOptions) => Explanation;
  /** A new registry that has these solvers too. */
  readonly with: (...solvers: Solver[]) => Registry;
}

export function createRegistry(...solvers: Solver[]): Registry {
  requireSolvers(solvers);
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

function createJob(problem: Problem, options: SolveOptions): Job {
  requireProblem(problem);
  const context = createContext(options);
  const requested = options.solver !== undefined;
  return { problem, context, regime: classifyRegime(problem.screen), requested, attempts: [] };
}

function run(solvers: readonly Solver[], job: Job, name: string | undefined): Answer[] {
  const { problem } = job;
  const { tolerance } = job.context;
  const requested = name === undefined ? undefined : findSolver(solvers, name);
  if (problem.at?.length === 0) return [];
  if (problem.screen.U === 0) return withoutScatter(problem);
  const candidates = requested
    ? [requestedCandidate(requested, solvers, problem, tolerance)]
    : rankSolvers(solvers, problem, tolerance);
  const answers = tryInTurn(candidates, job);
  if (answers.length === 0) throw noSolverError(solvers, problem, tolerance);
  return answers;
}

function withoutScatter({ quantity, at }: Problem): Answer[] {
  if (quantity === 'correlation' || quantity === 'correlation-length') {
    throw new InputError(
      `U = 0 is not allowed: a constant intensity has no ${quantity}, so U must be above 0`,
      'U',
    );
  }
  return Array.from({ length: at?.length ?? 1 }, () => ({
    value: 0,
    error: 0,
    converged: true,
    solver: 'none',
    regime: 'weak',
    reason: 'U = 0 leaves the intensity constant',
    evaluations: 0,
  }));
}
