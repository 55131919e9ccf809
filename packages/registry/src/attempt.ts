import {
  type Answer,
  type Estimate,
  meetsTolerance,
  type Regime,
  type SolveContext,
  type Solver,
} from '@screen/core';
import type { Candidate } from './plan';
import { checkedCost, checkedEstimates } from './plug-in';
import { type Request, TOLERANCE_RANGE } from './request';

/** What became of one candidate. */
export type Attempt =
  | { readonly solver: Solver; readonly unavailable: string }
  | { readonly solver: Solver; readonly sameMethodAs: Solver }
  | { readonly solver: Solver; readonly estimates: readonly Estimate[] };

/** One problem on its way through the candidates. */
export interface Job {
  readonly request: Request;
  readonly context: SolveContext;
  readonly regime: Regime;
  /** Whether the one candidate was asked for by name. */
  readonly requested: boolean;
  /** Gains an entry for each candidate that the job reaches. */
  readonly attempts: Attempt[];
}

/**
 * Hands each candidate the points that those before it missed. A point that all miss keeps the estimate
 * with the least error. The result is empty if no candidate could run.
 */
export function tryInTurn(candidates: readonly Candidate[], job: Job): Answer[] {
  const { request, context, regime, attempts } = job;
  const answers: Answer[] = [];
  let open: number[] | undefined;
  let shortfall = Infinity;
  for (const { solver, cost } of candidates) {
    const rest = restrict(request, open);
    if (cost === Infinity && !mayImprove(solver, rest, shortfall)) continue;
    const skipped = reasonToSkip(solver, attempts);
    if (skipped) {
      attempts.push(skipped);
      continue;
    }
    context.budget.spend(0);
    const estimates = checkedEstimates(solver, rest, context);
    const reason = job.requested ? `${solver.name} was asked for by name` : success(solver, attempts);
    attempts.push({ solver, estimates });
    const missed: number[] = [];
    let worst = 0;
    for (let i = 0; i < estimates.length; i++) {
      const index = open ? open[i] : i;
      const { value, error, scale = Math.abs(value), evaluations = 0 } = estimates[i];
      const converged = meetsTolerance(estimates[i], context.tolerance);
      if (!converged) {
        missed.push(index);
        worst = Math.max(worst, error / scale);
      }
      if (converged || !open || error < answers[index].error) {
        answers[index] = { value, error, converged, solver: solver.name, regime, reason, evaluations };
      }
    }
    if (missed.length === 0) return answers;
    open = missed;
    shortfall = Math.min(shortfall, worst);
  }
  for (const index of open ?? [])
    answers[index] = { ...answers[index], reason: failure(answers[index], job) };
  return answers;
}

/** A last resort is worth its time if it expects to beat the relative error so far, or if that is hopeless. */
function mayImprove(solver: Solver, request: Request, shortfall: number): boolean {
  return !(shortfall <= TOLERANCE_RANGE.max) || Number.isFinite(checkedCost(solver, request, shortfall));
}

function reasonToSkip(solver: Solver, attempts: readonly Attempt[]): Attempt | undefined {
  const unavailable = solver.unavailable?.();
  if (unavailable) return { solver, unavailable };
  if (solver.method === undefined) return undefined;
  const twin = attempts.find((attempt) => 'estimates' in attempt && attempt.solver.method === solver.method);
  return twin && { solver, sameMethodAs: twin.solver };
}

function restrict(request: Request, open: readonly number[] | undefined): Request {
  const { at } = request.problem;
  if (!at || !open || open.length === at.length) return request;
  return { ...request, problem: { ...request.problem, at: open.map((index) => at[index]) } };
}

function success(solver: Solver, earlier: readonly Attempt[]): string {
  let reason = `${solver.name} is the cheapest solver that meets the tolerance`;
  for (const attempt of earlier) if ('estimates' in attempt) reason += `; ${attempt.solver.name} missed it`;
  return reason + unavailableNotes(earlier);
}

function failure({ solver }: Answer, { requested, attempts }: Job): string {
  if (requested) return `${solver} was asked for by name, and misses the tolerance`;
  return `no solver meets the tolerance, and ${solver} has the least error${unavailableNotes(attempts)}`;
}

function unavailableNotes(attempts: readonly Attempt[]): string {
  let notes = '';
  for (const attempt of attempts) {
    if ('unavailable' in attempt) notes += `; ${attempt.solver.name} is unavailable (${attempt.unavailable})`;
  }
  return notes;
}
