// The first order is ∫ δD(a) W(a) exp(−ik·a) d²a, for a weight W that is a sum of terms.
import { add, type Complex, scale, ZERO } from '@screen/numerics/internal';
import { exponentialGap } from '@screen/special-functions/internal';
import { gammaAt, type Slice } from '../integral/task';

/** factor · [exp(−γ(a + shift)) − exp(−level)], with the shift along x. The level's part is in closed form already. */
export interface Term {
  readonly shift: number;
  readonly factor: Complex;
  readonly level: number;
}

/** W at a = (x, y). */
export function weightAt(slice: Slice, terms: readonly Term[], x: number, y: number): Complex {
  let sum = ZERO;
  for (const { shift, factor, level } of terms) {
    sum = add(sum, scale(factor, exponentialGap(gammaAt(slice, x + shift, y), level)));
  }
  return sum;
}

/** The mean of W at the two points that lie `along` k, and `across` it to either side. */
export function weightBesideRay(
  slice: Slice,
  terms: readonly Term[],
  along: number,
  across: number,
): Complex {
  const { k, kx, ky } = slice;
  const at = (side: number) =>
    weightAt(slice, terms, (kx * along - ky * side) / k, (ky * along + kx * side) / k);
  return ky === 0 ? at(across) : scale(add(at(across), at(-across)), 1 / 2);
}

/** μ₀ − k. On the break itself, P has its value from below. */
export function beatOf(mu: number, { k }: Slice): number {
  return mu - k || mu * Number.EPSILON;
}
