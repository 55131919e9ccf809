import {
  Budget,
  InputError,
  type Limits,
  type Problem,
  type QuantityDefinition,
  requireNumber,
  type SolveContext,
} from '@screen/core';
import { defaultTolerance, demandsOf, isBare, PROPERTIES, requireTwoCarriers } from '@screen/core/internal';
import type { Screen } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import type { KnownQuantity } from './quantities';

export interface SolveOptions extends Limits {
  /** The relative error to reach, from 1e-13 to 0.1. Default 1e-6; 1e-4 with an aperture, a source or two carriers; 0.01 with layers, or two carriers on a plane. */
  tolerance?: number;
  /** The name of the one solver to use. It answers with its own error, however large. */
  solver?: string;
}

/** A valid problem, with what the registry knows of it. */
export interface Request {
  readonly problem: Problem;
  readonly quantity: QuantityDefinition;
  /** The properties and parameters that a solver has to support. Absent if the problem is bare. */
  readonly demands: readonly string[] | undefined;
}

export const TOLERANCE_RANGE = { min: 1e-13, max: 0.1 };
const FILTER_SIZE = { min: 0, max: 1e9, because: 'in Fresnel scales' };
const POINT_COUNT = { max: 1e7 };

const OPTIONS = new Set(['tolerance', 'solver', 'signal', 'maxEvaluations']);
const checkOptionSpelling = spellingCheck([...OPTIONS], { tol: 'tolerance' });

export function readRequest(problem: Problem, quantities: ReadonlyMap<string, KnownQuantity>): Request {
  const known = quantities.get(problem?.quantity);
  if (!known) {
    const names = [...quantities.keys()].join(', ');
    throw new InputError(
      `quantity = ${problem?.quantity} is not allowed: it must be one of ${names}`,
      'quantity',
    );
  }
  known.checkSpelling(problem);
  const { screen, direction } = problem;
  requireScreen('screen', screen);
  if (direction !== undefined && requireNumber('direction', direction) !== 0 && screen.dim === 1) {
    throw new InputError(
      `direction = ${direction} needs dim = 2: a one-dimensional screen has one direction`,
      'direction',
    );
  }
  const quantity = known.definition;
  requirePoints(problem, quantity);
  if (isBare(problem, quantity)) return { problem, quantity, demands: undefined };
  requireProperties(problem);
  return { problem, quantity, demands: demandsOf(problem, quantity) };
}

function requireScreen(name: string, screen: Screen): void {
  if (typeof screen?.shape?.density !== 'function') {
    throw new InputError(`${name} must come from a model, such as powerLaw({ U, p })`, name);
  }
  requireNumber('U', screen.U, { min: 0 });
}

function requirePoints({ at }: Problem, { name, abscissa }: QuantityDefinition): void {
  if (!abscissa) {
    if (at !== undefined) throw new InputError(`${name} is one number: it takes no points`, 'at');
    return;
  }
  if (!Array.isArray(at)) throw new InputError(`${name} needs an array of ${abscissa.name} values`, 'at');
  requireNumber('the number of points', at.length, POINT_COUNT);
  for (const point of at) requireNumber(abscissa.name, point, abscissa);
}

function requireProperties(problem: Problem): void {
  const { screen, aperture = 0, sourceSize = 0, frequencyRatio = 1, layers = [] } = problem;
  requireNumber('aperture', aperture, FILTER_SIZE);
  requireNumber('sourceSize', sourceSize, FILTER_SIZE);
  if (!Array.isArray(layers))
    throw new InputError('layers must be an array of { screen, distance }', 'layers');
  layers.forEach((layer, i) => {
    requireScreen(`layers[${i}].screen`, layer?.screen);
    requireNumber(`layers[${i}].distance`, layer.distance, { above: 0 });
    requireNumber('U', Math.min(screen.U, layer.screen.U), { above: 0, because: 'leave out an empty layer' });
    if (layer.screen.dim !== screen.dim) {
      throw new InputError(`layers[${i}] must have dim = ${screen.dim}, as screen has`, 'layers');
    }
  });
  if (frequencyRatio !== 1) requireTwoCarriers(problem);
}

export function createContext(options: SolveOptions, { problem, quantity }: Request): SolveContext {
  checkOptionSpelling(options);
  for (const key in options) {
    if (OPTIONS.has(key) || !(PROPERTIES.some((name) => name === key) || quantity.parameters?.[key]))
      continue;
    if (Reflect.get(options, key) !== undefined && Reflect.get(options, key) !== Reflect.get(problem, key)) {
      throw new InputError(`${key} belongs in the problem, not in the options`, key);
    }
  }
  const tolerance = requireNumber(
    'tolerance',
    options.tolerance ?? defaultTolerance(problem, quantity),
    TOLERANCE_RANGE,
  );
  return { tolerance, budget: new Budget(options) };
}

/** The problem in a few words, for messages. */
export function describeProblem({ problem, demands = [] }: Request): string {
  const { quantity, screen } = problem;
  const anisotropy = screen.form ? 'anisotropic ' : '';
  const given = demands.map((name) => (name === 'layers' ? name : `${name} = ${Reflect.get(problem, name)}`));
  return `${quantity} of this ${anisotropy}${screen.shape.model} screen with ${[`dim = ${screen.dim}`, ...given].join(' and ')}`;
}
