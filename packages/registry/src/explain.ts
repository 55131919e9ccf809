import { type Answer, type Estimate, meetsTolerance, type Regime, type Solver } from '@screen/core';
import type { Attempt, Job } from './attempt';
import { waitsToBeAsked } from './plan';
import { checkedCost, undeclared } from './plug-in';

export type Outcome =
  /** It met the tolerance at one point or more. */
  | 'answered'
  /** It ran, and met the tolerance nowhere. */
  | 'missed'
  /** It takes the problem, but did not run. */
  | 'skipped'
  /** It does not take the problem. */
  | 'declined'
  /** It cannot run on this machine. */
  | 'unavailable';

/** What the registry did with one solver. */
export interface Verdict {
  readonly solver: string;
  readonly outcome: Outcome;
  /** Why, in one line. */
  readonly detail: string;
  /** The solver's own guess at the microseconds for one point, if it expects to answer. */
  readonly cost?: number;
}

export interface Explanation {
  readonly regime: Regime;
  /** One for each solver: first those that were reached, in order, then the rest. */
  readonly verdicts: readonly Verdict[];
  readonly answers: readonly Answer[];
}

export function verdicts(solvers: readonly Solver[], job: Job): Verdict[] {
  const { request, context, attempts } = job;
  const reached = attempts.map(({ solver }) => solver);
  return [...reached, ...solvers.filter((solver) => !reached.includes(solver))].map((solver, i) => {
    const cost = request.problem.screen.U > 0 ? checkedCost(solver, request, context.tolerance) : undefined;
    const [outcome, detail] = judge(solver, attempts[i], cost, job);
    return { solver: solver.name, outcome, detail, ...(Number.isFinite(cost) && { cost }) };
  });
}

function judge(
  solver: Solver,
  attempt: Attempt | undefined,
  cost: number | undefined,
  { request, context, requested }: Job,
): [Outcome, string] {
  const obstacle = solver.unavailable?.();
  if (obstacle) return ['unavailable', obstacle];
  if (request.problem.screen.U === 0) return ['skipped', 'U = 0 needs no solver'];
  const lacking = undeclared(solver, request);
  if (lacking) return ['declined', `it does not support ${lacking}`];
  if (cost === undefined) return ['declined', 'it does not take this problem'];
  if (attempt && 'estimates' in attempt) return judgeRun(attempt.estimates, context.tolerance);
  if (attempt && 'sameMethodAs' in attempt) {
    return ['skipped', `it has the same method as ${attempt.sameMethodAs.name}`];
  }
  if (requested) return ['skipped', 'another solver was asked for by name'];
  if (cost === Infinity) return ['skipped', 'it expects to miss the tolerance here, so it is a last resort'];
  return [
    'skipped',
    waitsToBeAsked(solver, request)
      ? 'it answers only when asked for by name'
      : 'a cheaper solver was enough',
  ];
}

function judgeRun(estimates: readonly Estimate[], tolerance: number): [Outcome, string] {
  const met = estimates.filter((estimate) => meetsTolerance(estimate, tolerance)).length;
  const outcome = met > 0 ? 'answered' : 'missed';
  if (estimates.length !== 1)
    return [outcome, `it met the tolerance at ${met} of ${estimates.length} points`];
  const [{ value, error }] = estimates;
  const side = met > 0 ? 'within' : 'beyond';
  return [outcome, `${value.toPrecision(7)} ± ${error.toExponential(1)} is ${side} the tolerance`];
}
