import type { Answer, Problem } from '@screen/core';

/** Answers a problem, as a registry's `solve` does. */
export type Solve = (problem: Problem, options: { tolerance: number }) => Answer[];
