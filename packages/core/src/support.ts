// What a problem asks beyond a bare screen, and whether a solver has said that it can give it.
import { InputError, requireNumber } from '@screen/structure';
import type { Problem } from './problem';
import { QUANTITIES, type QuantityDefinition } from './quantity';
import type { Solver } from './solver';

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

/** Whether a problem has no property and its quantity no parameter. Most have none, and skip all that follows. */
export function isBare(problem: Problem<string>, quantity: QuantityDefinition): boolean {
  const { aperture, sourceSize, frequencyRatio, layers } = problem;
  return (aperture ?? sourceSize ?? frequencyRatio ?? layers ?? quantity.parameters) === undefined;
}

/** The properties and parameters that are not at their defaults, and so change the answer. A bad parameter throws. */
export function demandsOf(problem: Problem<string>, quantity: QuantityDefinition): string[] {
  const { aperture = 0, sourceSize = 0, frequencyRatio = 1, layers } = problem;
  const demands: string[] = [];
  if (aperture !== 0) demands.push('aperture');
  if (sourceSize !== 0) demands.push('sourceSize');
  if (frequencyRatio !== 1) demands.push('frequencyRatio');
  if (layers !== undefined && layers?.length !== 0) demands.push('layers');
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
