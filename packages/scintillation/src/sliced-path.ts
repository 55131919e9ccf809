// A statistic of a path that was cut into screens, with the error of the cuts. Weak scatter is summed over ever finer
// cuts. Beyond it the link's own few screens are solved, and weak scatter tells how far they are from the path.
// Manual: method-link.md.
import type { Answer, Problem } from '@screen/core';
import type { ScannedScreen, Slicing, Solve } from '@screen/link';
import { linkTolerance } from '@screen/link/internal';
import type { Registry, SolveOptions } from '@screen/registry';
import { weakSolver } from '@screen/solvers-asymptotic';

export type Statistic = (scanned: ScannedScreen, solve: Solve) => Answer[];

/** Weak scatter is summed over these counts of screens, and the powers of 2 between. */
const [FIRST_COUNT, LAST_COUNT] = [16, 128];
/** Cuts are fine enough when they take this share of the tolerance: for the weak sum, and for another solver. */
const [FINE_ENOUGH, COARSE_ENOUGH] = [0.1, 0.3];
/** The solver keeps at least this share of the tolerance, however coarse the cuts. */
const LEAST_SHARE = 0.5;
const SUMMED = 'scatter is weak enough to sum over the layers';

export function solveAlongPath(
  scanned: ScannedScreen,
  statistic: Statistic,
  registry: Registry,
  options: SolveOptions,
): Answer[] {
  const { slicing } = scanned;
  const solveWith = (more: SolveOptions) => (problem: Problem) =>
    registry.solve(problem, { ...options, ...more });
  const { tolerance = linkTolerance(scanned), solver } = options;
  if (!slicing) return statistic(scanned, solveWith(scanned.layers ? { tolerance } : {}));

  const isWeakListed = registry.solvers.some(({ name }) => name === weakSolver.name);
  const weakRegistry = isWeakListed ? registry : registry.with(weakSolver);
  const weak = (cut: ScannedScreen) =>
    statistic(cut, (problem) =>
      weakRegistry.solve(problem, { ...options, tolerance, solver: weakSolver.name }),
    );
  const summed = sumFinely(slicing, weak, tolerance);
  const isEnough =
    solver === undefined
      ? isWeakListed && summed.every(({ converged }) => converged)
      : solver === weakSolver.name;
  if (isEnough) return solver ? summed : summed.map((answer) => ({ ...answer, reason: SUMMED }));

  const { cut, errors } = cutCoarsely(slicing, weak, summed, tolerance);
  const least = errors.reduce((a, b) => Math.min(a, b));
  const answers = statistic(
    cut,
    solveWith({ tolerance: Math.max(tolerance - least, LEAST_SHARE * tolerance) }),
  );
  return answers.map((answer, i) => {
    const whole = judged(answer, answer.error + errors[i] * answer.value, tolerance);
    return solver === undefined && summed[i].error < whole.error
      ? {
          ...summed[i],
          reason: summed[i].converged
            ? SUMMED
            : 'no solver meets the tolerance, and weak has the least error',
        }
      : whole;
  });
}

/** Each error includes the change from half as many screens, which is three times what is left to change. */
function sumFinely(slicing: Slicing, weak: (cut: ScannedScreen) => Answer[], tolerance: number): Answer[] {
  if (!slicing.isContinuous) return weak(slicing.cut(slicing.finest));
  let coarse = weak(slicing.cut(FIRST_COUNT));
  for (let count = 2 * FIRST_COUNT; ; count *= 2) {
    const fine = weak(slicing.cut(count));
    const gaps = fine.map(({ value }, i) => Math.abs(value - coarse[i].value));
    const isFine = fine.every(
      ({ value, error }, i) => gaps[i] <= FINE_ENOUGH * Math.max(tolerance * value, error),
    );
    if (isFine || count >= Math.min(slicing.finest, LAST_COUNT)) {
      return fine.map((answer, i) =>
        gaps[i] > 0 ? judged(answer, answer.error + gaps[i], tolerance) : answer,
      );
    }
    coarse = fine;
  }
}

/** The first cut whose relative errors leave the solver its share of the tolerance, or else the last. */
function cutCoarsely(
  slicing: Slicing,
  weak: (cut: ScannedScreen) => Answer[],
  summed: Answer[],
  tolerance: number,
) {
  for (let i = 0; ; i++) {
    const count = slicing.counts[i];
    const cut = slicing.cut(count);
    const strongError = slicing.strongError(count);
    const errors = weak(cut).map(({ value }, j) => relativeGap(value, summed[j].value) + strongError);
    const isEnough = errors.every((error) => error <= COARSE_ENOUGH * tolerance);
    if (isEnough || i === slicing.counts.length - 1) return { cut, errors };
  }
}

function relativeGap(value: number, reference: number): number {
  return value === reference ? 0 : Math.abs(value - reference) / Math.max(value, reference);
}

function judged(answer: Answer, error: number, tolerance: number): Answer {
  const converged = error <= tolerance * answer.value;
  if (converged === answer.converged) return { ...answer, error };
  const reason = converged
    ? `${answer.solver} meets the tolerance`
    : `${answer.solver} meets it on its screens, but they are too few for the path: raise screens`;
  return { ...answer, error, converged, reason };
}
