import { type Answer, DEFAULT_TOLERANCE, defaultTolerance, type ProblemProperties } from '@screen/core';
import type { OutputColumn } from '@screen/formats';
import type { Context } from '../frame/command';
import { type Output, writeRecord, writeRows } from '../frame/output';

/** The estimated absolute error. A table shows the two digits of it that mean something. */
export function errorColumn(name = 'error'): OutputColumn {
  return { name, digits: 2 };
}

export function missedTolerance(what: string, tolerance = DEFAULT_TOLERANCE): string {
  return `${what} missed the tolerance ${tolerance.toExponential()}`;
}

/** Warns, and fails the run, if an answer missed the tolerance. Also tells of a solver that cannot run here. */
export function checkAnswers(
  { flags, fail, note }: Context<{ tol?: number; dim?: unknown }>,
  answers: readonly Answer[],
  tolerance = flags.tol ??
    defaultTolerance({ ...(flags as ProblemProperties), screen: { dim: Number(flags.dim) } }),
): void {
  const missed = answers.filter(({ converged }) => !converged);
  if (missed.length > 0) {
    const what = answers.length > 1 ? `${missed.length} of ${answers.length} values` : 'the answer';
    fail(`${missedTolerance(what, tolerance)}: ${missed[0].reason}`);
  } else if (answers[0]?.reason.includes(' is unavailable ')) note(answers[0].reason);
}

export function writeAnswer(context: Output, name: string, answer: Answer): Promise<void> {
  return writeRecord(
    context,
    [name, errorColumn(), 'converged', 'solver', 'regime'],
    [answer.value, answer.error, answer.converged, answer.solver, answer.regime],
  );
}

export function writeCurve(context: Output, names: [x: string, y: string], at: number[], answers: Answer[]) {
  const rows = answers.map(({ value, error }, i) => [at[i], value, error]);
  return writeRows(context, [...names, errorColumn()], rows);
}
