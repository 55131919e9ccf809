import { requireNumber, ScreenError } from '@screen/structure';

/** Ways to bound a long call. */
export interface Limits {
  /** Once it is aborted, the call throws its reason. */
  signal?: AbortSignal;
  /** The call throws a {@link WorkLimitError} past this many integrand evaluations or samples. */
  maxEvaluations?: number;
}

export class WorkLimitError extends ScreenError {
  override name = 'WorkLimitError';
}

/** Counts the work of one call, and stops the call at its {@link Limits}. */
export class Budget {
  spent = 0;
  private readonly signal: AbortSignal | undefined;
  private readonly limit: number;

  constructor({ signal, maxEvaluations }: Limits = {}) {
    this.signal = signal;
    this.limit =
      maxEvaluations === undefined ? Infinity : requireNumber('maxEvaluations', maxEvaluations, { min: 1 });
  }

  spend(evaluations: number): void {
    this.spent += evaluations;
    this.signal?.throwIfAborted();
    if (this.spent > this.limit) {
      throw new WorkLimitError(`stopped at the limit of ${this.limit} evaluations (maxEvaluations)`);
    }
  }
}
