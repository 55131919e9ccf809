import { InputError, type QuantityDefinition } from '@screen/core';
import type { Catalog } from './catalog';

/** The numbers that a problem in this quantity gives beside its screen. */
export function parametersOf({ parameters = {} }: QuantityDefinition): string[] {
  return Object.keys(parameters);
}

/** Refuses a `--level` that would change nothing. */
export function requireUseOfLevel(level: unknown, parameters: readonly string[], advice: string): void {
  if (level !== undefined && !parameters.includes('level')) {
    throw new InputError(`--level defines a correlation length, and none is asked for: ${advice}`);
  }
}

/** Parts what `--param` gave into the model's share and the quantities' values. A name that both have goes to both. */
export function splitParameters(given: [string, number][], names: readonly string[], catalog: Catalog) {
  // A model may have a parameter named level: the correlation length has a flag of its own.
  const taken = given.filter(([key]) => key !== 'level' && names.includes(key));
  const param = given.filter((each) => !taken.includes(each) || catalog.ownParameters.includes(each[0]));
  return { param, values: Object.fromEntries(taken) };
}
