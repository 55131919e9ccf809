import type { Answer, Problem } from '@screen/core';

/** Answers a problem, as a registry's `solve` does. */
export type Solve = (problem: Problem, options: { tolerance: number }) => Answer[];

/** A {@link Solve} with its tolerance settled. */
export type BoundSolve = (problem: Problem) => Answer[];

/** All that an inverter needs of a {@link Solve}: values and their errors. */
export type SolveValues = (...args: Parameters<Solve>) => readonly Pick<Answer, 'value' | 'error'>[];
