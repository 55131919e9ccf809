import { powerLaw } from '@screen/structure';
import { vi } from 'vitest';

export const screen = powerLaw({ U: 1, p: 3 });
export const S4 = { quantity: 's4', screen };
export const curve = (...at) => ({ quantity: 'spectrum', screen, at });

/** Answers 1 everywhere, with the error `errorAt(point)`. */
export function toy(name, cost, errorAt = () => 0, rest = {}) {
  return {
    name,
    description: 'a toy',
    cost: () => cost,
    solve: vi.fn(({ at = [0] }) => at.map((point) => ({ value: 1, error: errorAt(point) }))),
    ...rest,
  };
}
