import type { Ringing } from './ringing';
import { POLYNOMIAL_STEP, radialSteps, type StructureTable } from './structure-table';
import { secondDifference, TERMS } from './taylor';

const terms = new Float64Array(TERMS);

/** The part of the ringing at r that the table's polynomials leave out. */
function leftOut(ringing: Ringing, r: number): number {
  return r < ringing.resolvedTo ? 0 : ringing.at(r);
}

/** {@link StructureTable.value} with the ringing of every break. */
export function valueWithRinging(table: StructureTable, r: number, gauge: number): number {
  return table.ringings.reduce((sum, ringing) => sum + leftOut(ringing, r), table.value(r, gauge));
}

/** {@link StructureTable.gamma} with the ringing of every break. */
export function gammaWithRinging(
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
  for (const ringing of table.ringings) {
    gamma += leftOut(ringing, small);
    if (isShort && large < ringing.resolvedTo) continue;
    if (isShort && small * ringing.mu < POLYNOMIAL_STEP) {
      const { mu } = ringing;
      const [up, down, sum] = radialSteps(small, large, cosine);
      ringing.addTaylor(large, 1 / mu, terms.fill(0), 0);
      gamma -= 0.5 * secondDifference(terms, 0, 0, up * mu, down * mu, sum * mu);
    } else {
      const at = (r: number) => (isShort ? ringing.at(r) : leftOut(ringing, r));
      gamma += at(large) - 0.5 * (at(near) + at(far));
    }
  }
  return gamma;
}
