// What a problem asks beyond a bare screen, and whether a solver has said that it can give it.
import { InputError, requireNumber } from '@screen/structure';
import type { Problem, ProblemProperties } from './problem';
import { QUANTITIES, type QuantityDefinition } from './quantity';
import { DEFAULT_TOLERANCE, type Solver } from './solver';
import { oneCarrierError } from './two-carriers';

/** What a solver that lists no `quantities` is offered. Released solvers rely on it, so it never grows. */
const UNLISTED = [
  's4',
  'correlation-length',
  'high-frequency-variance',
  'spectrum',
  'scan-spectrum',
  'covariance',
  'correlation',
];

/** What a problem in any quantity can carry. */
export const PROPERTIES = ['aperture', 'sourceSize', 'frequencyRatio', 'layers'] as const;
export type Property = (typeof PROPERTIES)[number];

/** What the methods for each property reach on everyday screens. Beyond weak scatter, layers are simulated. */
export const TOLERANCES: Record<Property, number> = {
  aperture: 1e-4,
  sourceSize: 1e-4,
  frequencyRatio: 1e-4,
  layers: 1e-2,
};

/** Whether a problem has no property and its quantity no parameter. Most have none, and skip all that follows. */
export function isBare(problem: Problem<string>, quantity: QuantityDefinition): boolean {
  const { aperture, sourceSize, frequencyRatio, layers } = problem;
  return (aperture ?? sourceSize ?? frequencyRatio ?? layers ?? quantity.parameters) === undefined;
}

/** The properties that are not at their defaults, and so change the answer. */
export function propertiesIn(problem: ProblemProperties): Property[] {
  const { aperture = 0, sourceSize = 0, frequencyRatio = 1, layers } = problem;
  const demands: Property[] = [];
  if (aperture !== 0) demands.push('aperture');
  if (sourceSize !== 0) demands.push('sourceSize');
  if (frequencyRatio !== 1) demands.push('frequencyRatio');
  if (layers !== undefined && layers?.length !== 0) demands.push('layers');
  return demands;
}

/** The tolerance when the caller gives none: the loosest that the quantity or any property has. */
export function defaultTolerance(
  problem: ProblemProperties & { readonly screen?: { readonly dim?: number } },
  quantity?: QuantityDefinition,
): number {
  // Two carriers behind a plane are simulated too.
  const isSimulated = (problem.frequencyRatio ?? 1) !== 1 && problem.screen?.dim === 2;
  let tolerance = Math.max(quantity?.tolerance ?? DEFAULT_TOLERANCE, isSimulated ? TOLERANCES.layers : 0);
  for (const name of propertiesIn(problem)) tolerance = Math.max(tolerance, TOLERANCES[name]);
  return tolerance;
}

/** The properties and parameters that are not at their defaults. A bad parameter throws. */
export function demandsOf(problem: Problem<string>, quantity: QuantityDefinition): string[] {
  const demands: string[] = propertiesIn(problem);
  for (const [name, spec] of Object.entries(quantity.parameters ?? {})) {
    const given = Reflect.get(problem, name);
    if (requireNumber(name, given === undefined ? spec.default : given, spec) !== spec.default)
      demands.push(name);
  }
  return demands;
}

/** A released solver may have a method of its own by the name of one of these lists. */
export function listed<Item>(list: readonly Item[] | undefined): readonly Item[] | undefined {
  return Array.isArray(list) ? list : undefined;
}

export function offers(solver: Solver, quantity: string): boolean {
  const list = listed(solver.quantities);
  if (!list) return UNLISTED.includes(quantity);
  return list.some((each) => (typeof each === 'string' ? each : each.name) === quantity);
}

/** Whether a solver takes a property, or a parameter of the quantity. Whoever defines a quantity takes its own. */
export function supports(solver: Solver, name: string, quantity: QuantityDefinition): boolean {
  if (listed(solver.supports)?.includes(name)) return true;
  return !!quantity.parameters?.[name] && !!listed(solver.quantities)?.includes(quantity);
}

/** A built-in solver, made to keep to what it has declared even when it is called without a registry. */
export function strictSolver(solver: Solver): Solver {
  const offered = new Map(
    QUANTITIES.filter(({ name }) => offers(solver, name)).map((each) => [each.name, each]),
  );
  const unsupported = (problem: Problem) => {
    const quantity = offered.get(problem.quantity);
    if (!quantity) return 'quantity';
    if (isBare(problem, quantity)) return undefined;
    if (oneCarrierError(problem)) return 'frequencyRatio';
    return demandsOf(problem, quantity).find((name) => !supports(solver, name, quantity));
  };
  return {
    ...solver,
    cost: (problem, tolerance) => (unsupported(problem) ? undefined : solver.cost(problem, tolerance)),
    solve(problem, context) {
      const key = unsupported(problem);
      if (key) {
        const what = key === 'quantity' ? `the quantity ${problem.quantity}` : key;
        throw new InputError(`solver "${solver.name}" does not support ${what}`, key);
      }
      return solver.solve(problem, context);
    },
  };
}
