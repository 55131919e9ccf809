import type { Ripple } from './ripple';
import { POLYNOMIAL_STEP, radialSteps, type StructureTable } from './structure-table';
import { secondDifference, TERMS } from './taylor';

const terms = new Float64Array(TERMS);

/** The part of a ripple at r that the table's polynomials leave out. */
function leftOut(ripple: Ripple, r: number): number {
  return r < ripple.resolvedTo ? 0 : ripple.at(r);
}

/** {@link StructureTable.value} with every ripple. */
export function rippledValue(table: StructureTable, r: number, gauge: number): number {
  return table.ripples.reduce((sum, ripple) => sum + leftOut(ripple, r), table.value(r, gauge));
}

/** {@link StructureTable.gamma} with every ripple. */
export function rippledGamma(
  table: StructureTable,
  small: number,
  large: number,
  near: number,
  far: number,
  cosine: number,
): number {
  // A short step is taken on the polynomial of `large`, even where it ends in the next octave.
  const isShort = table.isShortStep(small, large);
  let gamma = table.gamma(small, large, near, far, cosine);
  for (const ripple of table.ripples) {
    gamma += leftOut(ripple, small);
    if (isShort && large < ripple.resolvedTo) continue;
    if (isShort && small * ripple.mu < POLYNOMIAL_STEP) {
      const { mu } = ripple;
      const [up, down, sum] = radialSteps(small, large, cosine);
      ripple.addTaylor(large, 1 / mu, terms.fill(0), 0);
      gamma -= 0.5 * secondDifference(terms, 0, 0, up * mu, down * mu, sum * mu);
    } else {
      const at = (r: number) => (isShort ? ripple.at(r) : leftOut(ripple, r));
      gamma += at(large) - 0.5 * (at(near) + at(far));
    }
  }
  return gamma;
}
