import { Budget, meetsTolerance } from '@screen/core';
import {
  type Answer,
  DEFAULT_TOLERANCE,
  defaultRegistry,
  type Problem,
  powerLaw,
  type SolveOptions,
  WorkLimitError,
} from '@screen/scintillation';
import { strongSolver, weakSolver } from '@screen/solvers-asymptotic';
import { multipleScattering } from '@screen/solvers-quadrature/internal';
import type { Case } from './cases';

/** Each check, and what a pass means. */
export const CHECKS = {
  answered: 'a finite answer, not negative, within the work limit',
  converged: 'marked as converged at the default tolerance',
  compared: 'a solve at 1e-9 (5e-8 for most S4 with a break, 1e-7 for a length) ended within its work limit',
  right: 'if marked as converged, within the tolerance of that tighter solve',
  covered: 'its error covers the distance to that tighter solve',
  plain: 'WebAssembly and plain TypeScript agree within their errors',
  series: 'a spectrum on a line agrees with the multiple-scattering series at 1e-7, where that converges',
  limits: 'the weak and strong limits are within their errors of the tighter solve',
  integral: 'the integral of I agrees with S4² within their errors',
} as const;

export type Check = keyof typeof CHECKS;
export type Measured = 's4' | 'spectrum' | 'correlation-length';

export interface Finding {
  readonly check: Check;
  /** Absent for a pass. */
  readonly fault?: string;
}

export interface Trial {
  readonly quantity: Measured;
  readonly findings: readonly Finding[];
  /** The relative distance of a converged answer from the tighter solve, less that solve's own error. */
  readonly distance: number;
  readonly solver?: string;
}

const COMPARISON_LIMIT = 5e6;
/** A default call that needs more evaluations counts as a hang. */
const WORK_LIMIT = 1e8;
/** The slow comparisons are made on one case in so many; those on the whole spectrum depend on dim. */
const EVERY = { tightest: 19, plain: 11, series: 13, limits: 5, profile: { 1: 500, 2: 200 } };
const LIMITS = [weakSolver, strongSolver];

/** `index` counts from 1. */
export function tryCase(sample: Case, index: number): Trial[] {
  const screen = powerLaw(sample.model);
  const quantities: Measured[] = ['s4', 'spectrum'];
  if (index % EVERY.profile[screen.dim] === 0) quantities.push('correlation-length');
  return quantities.map((quantity) => {
    const at = quantity === 'spectrum' ? [sample.mu] : undefined;
    try {
      return compareRoutes({ quantity, screen, at, direction: sample.direction }, index);
    } catch (error) {
      return { quantity, findings: [{ check: 'answered', fault: String(error) }], distance: 0 };
    }
  });
}

function compareRoutes(problem: Problem & { quantity: Measured }, index: number): Trial {
  const { quantity, screen } = problem;
  const findings: Finding[] = [];
  const note = (check: Check, passed: boolean, ...answers: Answer[]) =>
    findings.push(passed ? { check } : { check, fault: answers.map(show).join(' against ') });

  const [answer] = defaultRegistry.solve(problem, { maxEvaluations: WORK_LIMIT });
  note('answered', answer.value >= 0 && Number.isFinite(answer.error), answer);
  note('converged', answer.converged, answer);
  const trial = { quantity, findings, distance: 0, solver: answer.solver };

  const tight = tighterSolve(problem, index);
  findings.push({
    check: 'compared',
    fault: tight ? undefined : 'the tighter solves ran past their work limit',
  });
  if (!tight) return trial;
  const beyondTight = Math.max(0, Math.abs(answer.value - tight.value) - tight.error);
  if (answer.converged) note('right', beyondTight <= DEFAULT_TOLERANCE * answer.value, answer, tight);
  note('covered', agree(answer, tight), answer, tight);

  if (index % EVERY.plain === 0) {
    const wasm = answer.solver === 'wasm' ? answer : withinLimit(problem, { solver: 'wasm' });
    const plain = withinLimit(problem, { solver: 'quadrature' });
    if (wasm && plain) note('plain', agree(wasm, plain), wasm, plain);
  }
  const series = index % EVERY.series === 0 ? fromSeries(problem, answer) : undefined;
  if (series) note('series', agree(answer, series), answer, series);
  if (index % EVERY.limits === 0) {
    for (const { name } of LIMITS.filter(({ cost }) => cost(problem, DEFAULT_TOLERANCE) !== undefined)) {
      const limit = withinLimit(problem, { solver: name });
      if (limit) note('limits', agree(limit, tight), limit, tight);
    }
  }
  if (quantity === 's4' && index % EVERY.profile[screen.dim] === 0) {
    const integral = withinLimit({ quantity: 'covariance', screen, at: [0] }, { solver: 'wasm' });
    const squared = {
      ...tight,
      value: tight.value ** 2,
      error: (2 * tight.value + tight.error) * tight.error,
    };
    if (integral) note('integral', agree(integral, squared), integral, squared);
  }
  return answer.converged && beyondTight > 0 ? { ...trial, distance: beyondTight / answer.value } : trial;
}

/** At 1e-9 where that is cheap. A correlation length stands on thousands of spectrum values, so never there. */
function tighterSolve(problem: Problem, index: number): Answer | undefined {
  const solver = 'wasm';
  if (problem.quantity === 'correlation-length') return withinLimit(problem, { solver, tolerance: 1e-7 });
  const isCheap = problem.quantity === 'spectrum' || problem.screen.shape.breaks.length === 0;
  const tightest =
    isCheap || index % EVERY.tightest === 0
      ? withinLimit(problem, { solver, tolerance: 1e-9, maxEvaluations: COMPARISON_LIMIT / 10 })
      : undefined;
  return tightest ?? withinLimit(problem, { solver, tolerance: 5e-8 });
}

/** The route that is kept for faint spectra, wherever it converges. */
function fromSeries({ quantity, screen, at = [] }: Problem, answer: Answer): Answer | undefined {
  if (quantity !== 'spectrum' || screen.dim !== 1 || answer.value === 0) return undefined;
  const tolerance = DEFAULT_TOLERANCE / 10;
  const series = multipleScattering(screen, at[0], answer.value, 0, { tolerance, budget: new Budget() });
  return series && meetsTolerance(series, tolerance)
    ? { ...answer, ...series, solver: 'multiple scattering' }
    : undefined;
}

/** An answer to compare with, unless it would hold up the campaign. */
function withinLimit(problem: Problem, options: SolveOptions): Answer | undefined {
  try {
    return defaultRegistry.solve(problem, { maxEvaluations: COMPARISON_LIMIT, ...options })[0];
  } catch (error) {
    if (error instanceof WorkLimitError) return undefined;
    throw error;
  }
}

function agree(a: Answer, b: Answer): boolean {
  const rounding = 4 * Number.EPSILON * Math.abs(a.value);
  return Math.abs(a.value - b.value) <= a.error + b.error + rounding;
}

function show({ solver, value, error }: Answer): string {
  return `${solver} ${value} ± ${error.toExponential(1)}`;
}
