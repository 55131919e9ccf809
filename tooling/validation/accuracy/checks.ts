import {
  type Answer,
  DEFAULT_TOLERANCE,
  defaultRegistry,
  type Problem,
  powerLaw,
  type SolveOptions,
} from '@screen/scintillation';
import type { Case } from './cases';

/** Each check, and what a pass means. */
export const CHECKS = {
  answered: 'a finite answer, not negative, within the work limit',
  converged: 'marked as converged at the default tolerance',
  right: 'if marked as converged, within the tolerance of a solve at 1e-9 (1e-7 for a correlation length)',
  covered: 'its error covers the distance to that tighter solve',
  plain: 'WebAssembly and plain TypeScript agree within their errors',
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

/** A correlation length stands on thousands of spectrum values, each tighter still. */
const TIGHT: Record<Measured, number> = { s4: 1e-9, spectrum: 1e-9, 'correlation-length': 1e-7 };
/** A call that needs more counts as a hang. */
const WORK_LIMIT = 1e9;
/** The slow comparisons are made on one case in so many. */
const EVERY = { plain: 2, limits: 5, profile: 25 };

export function tryCase(sample: Case, index: number): Trial[] {
  const quantities: Measured[] = ['s4', 'spectrum'];
  if (index % EVERY.profile === 0) quantities.push('correlation-length');
  const screen = powerLaw(sample.model);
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

  const answer = solve(problem);
  const tight = solve(problem, { solver: 'wasm', tolerance: TIGHT[quantity] });
  const beyondTight = Math.max(0, Math.abs(answer.value - tight.value) - tight.error);
  note('answered', answer.value >= 0 && Number.isFinite(answer.error), answer);
  note('converged', answer.converged, answer);
  if (answer.converged) note('right', beyondTight <= DEFAULT_TOLERANCE * answer.value, answer, tight);
  note('covered', agree(answer, tight), answer, tight);

  if (index % EVERY.plain === 0) {
    const wasm = answer.solver === 'wasm' ? answer : solve(problem, { solver: 'wasm' });
    const plain = solve(problem, { solver: 'quadrature' });
    note('plain', agree(wasm, plain), wasm, plain);
  }
  if (index % EVERY.limits === 0) {
    for (const solver of defaultRegistry.solvers.filter(({ name }) => name === 'weak' || name === 'strong')) {
      if (solver.cost(problem, DEFAULT_TOLERANCE) === undefined) continue;
      const limit = solve(problem, { solver: solver.name });
      note('limits', agree(limit, tight), limit, tight);
    }
  }
  if (quantity === 's4' && index % EVERY.profile === 0) {
    const integral = solve({ quantity: 'covariance', screen, at: [0] }, { solver: 'wasm' });
    const squared = {
      ...tight,
      value: tight.value ** 2,
      error: (2 * tight.value + tight.error) * tight.error,
    };
    note('integral', agree(integral, squared), integral, squared);
  }
  const distance = answer.converged && beyondTight > 0 ? beyondTight / tight.value : 0;
  return { quantity, findings, distance, solver: answer.solver };
}

function solve(problem: Problem, options: SolveOptions = {}): Answer {
  return defaultRegistry.solve(problem, { maxEvaluations: WORK_LIMIT, ...options })[0];
}

function agree(a: Answer, b: Answer): boolean {
  const rounding = 4 * Number.EPSILON * Math.abs(a.value);
  return Math.abs(a.value - b.value) <= a.error + b.error + rounding;
}

function show({ solver, value, error }: Answer): string {
  return `${solver} ${value} ± ${error.toExponential(1)}`;
}
