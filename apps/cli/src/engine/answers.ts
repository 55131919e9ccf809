import { type Answer, DEFAULT_TOLERANCE } from '@screen/core';
import type { OutputColumn } from '@screen/formats';
import type { Context } from '../frame/command';

/** The estimated absolute error. A table shows the two digits of it that mean something. */
export function errorColumn(name = 'error'): OutputColumn {
  return { name, digits: 2 };
}

/** Warns, and fails the run, if an answer missed the tolerance. Also tells of a solver that cannot run here. */
export function checkAnswers(
  { flags, fail, note }: Context<{ tol?: number }>,
  answers: readonly Answer[],
): void {
  const missed = answers.filter(({ converged }) => !converged);
  if (missed.length > 0) {
    const where = answers.length > 1 ? ` at ${missed.length} of ${answers.length} points` : '';
    fail(
      `the tolerance ${(flags.tol ?? DEFAULT_TOLERANCE).toExponential()} was not met${where}: ${missed[0].reason}`,
    );
  } else if (answers[0]?.reason.includes(' is unavailable ')) note(answers[0].reason);
}
