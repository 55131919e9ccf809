import {
  Budget,
  DEFAULT_TOLERANCE,
  InputError,
  type Limits,
  type NumberRange,
  type Problem,
  type Quantity,
  requireNumber,
  type SolveContext,
} from '@screen/core';

export interface SolveOptions extends Limits {
  /** The relative error to reach, from 1e-13 to 0.1. Default 1e-6. */
  tolerance?: number;
  /** The name of the one solver to use. It answers with its own error, however large. */
  solver?: string;
}

export const TOLERANCE_RANGE = { min: 1e-13, max: 0.1 };
const POINT_COUNT = { max: 1e7 };

const WAVENUMBERS = { name: 'mu', range: { min: 1e-30, max: 1e30 } };
const LAGS = { name: 'lag', range: { min: 0, max: 1e30 } };

/** What each quantity is a function of, if anything. */
const ABSCISSA = new Map<Quantity, { name: string; range: NumberRange } | undefined>([
  ['s4', undefined],
  ['correlation-length', undefined],
  ['high-frequency-variance', undefined],
  ['spectrum', WAVENUMBERS],
  ['scan-spectrum', WAVENUMBERS],
  ['covariance', LAGS],
  ['correlation', LAGS],
]);

export function requireProblem(problem: Problem): void {
  const { quantity, screen, direction } = problem ?? {};
  if (!ABSCISSA.has(quantity)) {
    const known = [...ABSCISSA.keys()].join(', ');
    throw new InputError(`quantity = ${quantity} is not allowed: it must be one of ${known}`, 'quantity');
  }
  if (typeof screen?.shape?.density !== 'function') {
    throw new InputError('screen must come from a model, such as powerLaw({ U, p })', 'screen');
  }
  requireNumber('U', screen.U, { min: 0 });
  if (direction !== undefined && requireNumber('direction', direction) !== 0 && screen.dim === 1) {
    throw new InputError(
      `direction = ${direction} needs dim = 2: a one-dimensional screen has one direction`,
      'direction',
    );
  }
  requirePoints(problem);
}

function requirePoints({ quantity, at }: Problem): void {
  const abscissa = ABSCISSA.get(quantity);
  if (!abscissa) {
    if (at !== undefined) throw new InputError(`${quantity} is one number: it takes no points`, 'at');
    return;
  }
  if (!Array.isArray(at)) throw new InputError(`${quantity} needs an array of ${abscissa.name} values`, 'at');
  requireNumber('the number of points', at.length, POINT_COUNT);
  for (const point of at) requireNumber(abscissa.name, point, abscissa.range);
}

export function createContext(options: SolveOptions): SolveContext {
  const tolerance = requireNumber('tolerance', options.tolerance ?? DEFAULT_TOLERANCE, TOLERANCE_RANGE);
  return { tolerance, budget: new Budget(options) };
}

/** The problem in a few words, for messages. */
export function describeProblem({ quantity, screen }: Problem): string {
  const anisotropy = screen.form ? 'anisotropic ' : '';
  return `${quantity} of this ${anisotropy}${screen.shape.model} screen with dim = ${screen.dim}`;
}
