import type { Answer, Problem } from '@screen/core';

/** Answers a problem, as a registry's `solve` does. */
export type Solve = (problem: Problem, options: { tolerance: number }) => Answer[];

/** A {@link Solve} with its tolerance settled. */
export type BoundSolve = (problem: Problem) => Answer[];
