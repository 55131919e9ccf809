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

/** The keys of a problem that {@link demandsOf} looks at for every quantity. */
export const PROPERTIES = ['aperture', 'sourceSize', 'frequencyRatio', 'layers'] as const;

/** The properties and parameters that are not at their defaults, and so change the answer. */
export function demandsOf(problem: Problem<string>, quantity: QuantityDefinition | undefined): string[] {
  const { aperture = 0, sourceSize = 0, frequencyRatio = 1, layers } = problem;
  const demands: string[] = [];
  if (aperture !== 0) demands.push('aperture');
  if (sourceSize !== 0) demands.push('sourceSize');
  if (frequencyRatio !== 1) demands.push('frequencyRatio');
  if (layers !== undefined && layers?.length !== 0) demands.push('layers');
  for (const name in quantity?.parameters) {
    const value = Reflect.get(problem, name);
    if (value !== undefined && value !== quantity.parameters[name].default) demands.push(name);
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
export function supports(solver: Solver, name: string, quantity: QuantityDefinition | undefined): boolean {
  if (listed(solver.supports)?.includes(name)) return true;
  return !!quantity?.parameters?.[name] && !!listed(solver.quantities)?.includes(quantity);
}

export function requireParameters(problem: Problem<string>, quantity: QuantityDefinition | undefined): void {
  for (const name in quantity?.parameters) {
    const [spec, value] = [quantity.parameters[name], Reflect.get(problem, name)];
    requireNumber(name, value === undefined ? spec.default : value, spec);
  }
}

const BUILT_IN = new Map(QUANTITIES.map((quantity) => [quantity.name, quantity]));

/** The solver, made to keep to what it has declared even when it is called without a registry. */
export function strictSolver(solver: Solver): Solver {
  const unsupported = (problem: Problem) => {
    if (!offers(solver, problem.quantity)) return 'quantity';
    const quantity = BUILT_IN.get(problem.quantity);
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
      requireParameters(problem, BUILT_IN.get(problem.quantity));
      return solver.solve(problem, context);
    },
  };
}
