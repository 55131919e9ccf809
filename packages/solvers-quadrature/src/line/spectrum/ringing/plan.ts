// Ringing that is much slower than μ is part of the integrand. Faster ringing is resolved as far as the table's
// polynomials hold it, and averaged from there on; harmonics.ts adds back what that leaves out. The two ratios are
// empirical: the tests check that I does not depend on how far the ringing is resolved.
import { PANEL_SIZE } from '@screen/quadrature/internal';
import type { Ringing, StructureTable } from '@screen/structure/internal';
import { TAIL_START } from '../../fourier-pieces';
import {
  ANALYTIC_FACTOR,
  type Branch,
  cuspWeight,
  FAST_RINGING,
  OWN_RINGING,
  SLOW_RINGING,
} from '../../kernels';
import { placeNodes, positions, type Spacing } from '../../panel';
import { leftOut, ringingInGamma } from './in-gamma';

/** Ringing this many times slower than μ is just part of a smooth integrand. */
const SLOWER = 10;
/** Breaks closer than this ratio are averaged from one place on. */
const NEIGHBOURS = 8;

/** How the ringing of one break is treated at one wavenumber. */
export interface PlannedRinging {
  readonly ringing: Ringing;
  /** The distance from a cusp beyond which it is averaged and its harmonics integrated apart; or ∞. */
  readonly averagedFrom: number;
}

/** Slowest first. */
export type Plan = readonly PlannedRinging[];

export function planRinging({ ringings }: StructureTable, mu: number): Plan {
  const plan: PlannedRinging[] = [];
  ringings.forEach((ringing, i) => {
    const lower = i > 0 && ringings[i - 1].mu * NEIGHBOURS > ringing.mu ? plan[i - 1].averagedFrom : 0;
    const from = Math.max(ringing.resolvedTo, lower < Infinity ? lower : 0);
    plan.push({ ringing, averagedFrom: ringing.mu * SLOWER <= mu ? Infinity : from });
  });
  return plan;
}

/** The y = μx at which a branch has averaged all the ringing that it will, and may end in an Abel tail. */
export function tailFrom(plan: Plan, mu: number): number {
  let end = TAIL_START;
  for (const { averagedFrom } of plan) if (averagedFrom < Infinity) end = Math.max(end, averagedFrom * mu);
  return end;
}

/** The frequency in y of the fastest ringing that has not been averaged by y. */
export function fastestRinging(plan: Plan, mu: number, y: number): number {
  let fastest = 0;
  for (const { ringing, averagedFrom } of plan) if (y < averagedFrom * mu) fastest = ringing.mu / mu;
  return fastest;
}

const rows = new Float64Array(3 * PANEL_SIZE);

/** What the table leaves out of γ at the nodes of a panel, in the rows that the kernels take; if anything. */
export function ringingOnPanel(
  branch: Branch,
  plan: Plan,
  spacing: Spacing,
  from: number,
  to: number,
): Float64Array | undefined {
  const { U, mu, side } = branch;
  const longestLag = side === 0 ? mu + to / mu : 2 * mu + Math.max(0, (side * to) / mu);
  // At small μ the ringing of D(x) alone dwarfs that of γ, so it is split off only where it has to be.
  const separatesCusp = branch.subtracted >= ANALYTIC_FACTOR;
  let found = false;
  for (const { ringing, averagedFrom } of plan) {
    const isAveraged = from >= averagedFrom * mu;
    if ((isAveraged ? mu : longestLag) < ringing.resolvedTo) continue;
    if (!found) {
      rows.fill(0);
      placeNodes(spacing, from, to);
      found = true;
    }
    const constant = isAveraged ? U * leftOut(ringing, mu) : 0;
    const row = averagedFrom === Infinity ? SLOW_RINGING : FAST_RINGING;
    for (let i = 0; i < PANEL_SIZE; i++) {
      const x = positions[i] / mu;
      const own = isAveraged || !separatesCusp ? 0 : U * cuspWeight(side) * leftOut(ringing, x);
      rows[OWN_RINGING + i] += own;
      rows[row + i] += isAveraged ? constant : U * ringingInGamma(branch, ringing, x) - own;
    }
  }
  return found ? rows : undefined;
}

/** Where ringing is averaged in a harmonic of another break, which may be followed further than even slow ringing. */
export function endOf({ ringing, averagedFrom }: PlannedRinging): number {
  return averagedFrom < Infinity ? averagedFrom : ringing.resolvedTo;
}

/** What the table leaves out of γ at x, once the ringing that is averaged there has been. */
export function meanRinging(branch: Branch, plan: Plan, x: number): number {
  let sum = 0;
  for (const planned of plan) {
    sum +=
      x >= endOf(planned) ? leftOut(planned.ringing, branch.mu) : ringingInGamma(branch, planned.ringing, x);
  }
  return branch.U * sum;
}
