import { InputError, type QuantityDefinition, requireNumber, type Solver } from '@screen/core';
import { listed, PROPERTIES, QUANTITIES } from '@screen/core/internal';
import { spellingCheck } from '@screen/structure/internal';

/** A quantity that a registry can be asked for. */
export interface KnownQuantity {
  readonly definition: QuantityDefinition;
  readonly checkSpelling: (problem: object) => void;
}

const PROBLEM_KEYS = ['quantity', 'screen', 'at', 'direction', 'medium', ...PROPERTIES];
/** The short functions take a problem's parameters and these options in one object. */
const RESERVED = [...PROBLEM_KEYS, 'tolerance', 'solver', 'signal', 'maxEvaluations', 'registry'];

/** The quantities of the contract, and those that the solvers define, by name. */
export function collectQuantities(solvers: readonly Solver[]): Map<string, KnownQuantity> {
  const entries = solvers.flatMap((solver) => listed(solver.quantities) ?? []);
  const known = new Map<string, KnownQuantity>();
  for (const definition of new Set([...QUANTITIES, ...entries.filter((each) => typeof each !== 'string')])) {
    requireDefinition(definition);
    const { name, parameters = {} } = definition;
    if (known.has(name)) {
      throw new InputError(`two quantities are named "${name}": define it once, and elsewhere list its name`);
    }
    known.set(name, {
      definition,
      checkSpelling: spellingCheck([...PROBLEM_KEYS, ...Object.keys(parameters)]),
    });
  }
  return known;
}

export function requireName(kind: string, name: unknown): string {
  if (typeof name === 'string' && /^[\p{L}\d][\p{L}\d_.-]*$/u.test(name)) return name;
  throw new InputError(
    `a ${kind}'s name = ${JSON.stringify(name)} is not allowed: it must be one word, such as "my-${kind}"`,
  );
}

function requireDefinition(definition: QuantityDefinition): void {
  const name = requireName('quantity', definition?.name);
  const { description, abscissa, parameters = {}, withoutScatter = 0 } = definition;
  if (typeof description !== 'string') throw new InputError(`quantity "${name}" needs a description`);
  if (abscissa !== undefined && typeof abscissa?.name !== 'string') {
    throw new InputError(`the abscissa of quantity "${name}" needs a name, as in { name: 'lag', min: 0 }`);
  }
  requireNumber(`withoutScatter of quantity "${name}"`, withoutScatter);
  if (definition.tolerance !== undefined)
    requireNumber(`tolerance of quantity "${name}"`, definition.tolerance, { above: 0, below: 1 });
  for (const key in parameters) {
    if (RESERVED.includes(key)) throw new InputError(`quantity "${name}" cannot name a parameter ${key}`);
    if (typeof parameters[key] !== 'object' || parameters[key] === null) {
      throw new InputError(
        `parameter ${key} of quantity "${name}" must be a range, as in { min: 0, default: 1 }`,
      );
    }
  }
}
