import {
  createFitter,
  createInverter,
  type Fit,
  type FitOptions,
  type Fitter,
  type IntensitySeries,
  type Inversion,
  type Inverter,
  type InvertOptions,
  type Measurement,
  type ShapeLike,
  type Solve,
} from '@screen/estimate';
import { spellingCheck } from '@screen/structure/internal';
import { defaultRegistry } from './default-registry';
import type { QuantityOptions } from './quantities';

export type {
  Constraint,
  Fit,
  FitOptions,
  FittedModel,
  FittedParameter,
  Fitter,
  IntensitySeries,
  Interval,
  Inversion,
  Inverter,
  InvertOptions,
  Measurement,
  PhaseCaution,
  PhaseTime,
  ShapeLike,
  Solution,
} from '@screen/estimate';
export { IndexMeter, type IndexOptions, type Indices, type SignalSamples } from '@screen/estimate';

/** Which solvers answer. `maxEvaluations` bounds each of the many solves. */
type SolverChoice = Pick<QuantityOptions, 'registry' | 'solver' | 'signal' | 'maxEvaluations'>;

/** Every U at which a screen of this shape gives the measured S4. */
export function invert(
  shape: ShapeLike,
  measurement: Measurement,
  options?: InvertOptions & SolverChoice,
): Inversion {
  return inverter(shape, options)(measurement);
}

/** {@link invert} for many measurements: they share one tabulated S4(U). */
export function inverter(shape: ShapeLike, options: InvertOptions & SolverChoice = {}): Inverter {
  return createInverter(shape, bindSolve(options), options);
}

/** The power-law screen that best explains the spectrum of an intensity record. */
export function fit(record: IntensitySeries, options?: FitOptions & SolverChoice): Fit {
  return fitter(options)(record);
}

/** {@link fit} for many records or windows: the options are checked once, at this call. */
export function fitter(options: FitOptions & SolverChoice = {}): Fitter {
  return createFitter(bindSolve(options), options);
}

const checkSpelling = spellingCheck<keyof SolverChoice>(['registry', 'solver', 'signal', 'maxEvaluations']);

function bindSolve(options: SolverChoice): Solve {
  checkSpelling(options);
  const { registry = defaultRegistry, solver, signal, maxEvaluations } = options;
  return (problem, { tolerance }) => {
    // The choice is of who gives the intensity's statistics.
    const chosen = problem.quantity === 'sigma-phi' ? undefined : solver;
    return registry.solve(problem, { tolerance, solver: chosen, signal, maxEvaluations });
  };
}
