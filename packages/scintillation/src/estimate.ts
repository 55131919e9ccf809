import {
  createInverter,
  type Inversion,
  type Inverter,
  type Measurement,
  type Solve,
} from '@screen/estimate';
import { type PowerLawOptions, powerLaw, type Screen } from '@screen/structure';
import { defaultRegistry } from './default-registry';
import type { QuantityOptions } from './quantities';

export type { Inversion, Inverter, Measurement, Solution } from '@screen/estimate';

/** A screen from any model, whose U is ignored, or the options of a power law without U. */
export type ShapeLike = Screen | Omit<PowerLawOptions, 'U'>;

/** Every U at which a screen of this shape gives the measured S4. */
export function invert(shape: ShapeLike, measurement: Measurement, options?: QuantityOptions): Inversion {
  return inverter(shape, options)(measurement);
}

/** {@link invert} for many measurements: they share one tabulated S4(U). */
export function inverter(shape: ShapeLike, options: QuantityOptions = {}): Inverter {
  const screen = shape && 'shape' in shape ? shape : powerLaw({ ...shape, U: 1 });
  return createInverter(screen, bindSolve(options), options);
}

function bindSolve(options: QuantityOptions): Solve {
  const { registry = defaultRegistry, solver, signal, maxEvaluations } = options;
  return (problem, { tolerance }) => registry.solve(problem, { tolerance, solver, signal, maxEvaluations });
}
