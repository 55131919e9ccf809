import { PANEL_SIZE } from '@screen/quadrature/internal';
import type { Ripple, StructureTable } from '@screen/structure/internal';
import { leftOut, rippleInGamma } from '../../envelope';
import { TAIL_START } from '../../fourier-pieces';
import {
  ANALYTIC_FACTOR,
  type Branch,
  cuspWeight,
  FAST_RIPPLES,
  OWN_RIPPLES,
  SLOW_RIPPLES,
} from '../../kernels';
import { placeNodes, positions, type Spacing } from '../../panel';

/** A ripple this many times slower than μ is just part of a smooth integrand. */
const SLOWER = 10;
/** Ripples closer in frequency than this ratio are averaged from one place on. */
const NEIGHBOURS = 8;

/** How one ripple is treated at one wavenumber. */
export interface PlannedRipple {
  readonly ripple: Ripple;
  /** The distance from a cusp beyond which it is averaged and its harmonics integrated apart; or ∞. */
  readonly averagedFrom: number;
}

export function planRipples({ ripples }: StructureTable, mu: number): PlannedRipple[] {
  const plan: PlannedRipple[] = [];
  ripples.forEach((ripple, i) => {
    const lower = i > 0 && ripples[i - 1].mu * NEIGHBOURS > ripple.mu ? plan[i - 1].averagedFrom : 0;
    const from = Math.max(ripple.resolvedTo, lower < Infinity ? lower : 0);
    plan.push({ ripple, averagedFrom: ripple.mu * SLOWER <= mu ? Infinity : from });
  });
  return plan;
}

/** The y = μx at which a branch has averaged every ripple that it will, and may end in an Abel tail. */
export function tailFrom(plan: readonly PlannedRipple[], mu: number): number {
  let end = TAIL_START;
  for (const { averagedFrom } of plan) if (averagedFrom < Infinity) end = Math.max(end, averagedFrom * mu);
  return end;
}

/** The frequency in y of the fastest ripple that has not been averaged by y. */
export function fastestRipple(plan: readonly PlannedRipple[], mu: number, y: number): number {
  let fastest = 0;
  for (const { ripple, averagedFrom } of plan) if (y < averagedFrom * mu) fastest = ripple.mu / mu;
  return fastest;
}

const rows = new Float64Array(3 * PANEL_SIZE);

/** What the table leaves out of γ at the nodes of a panel, in the rows that the kernels take; if anything. */
export function ripplesOnPanel(
  branch: Branch,
  plan: readonly PlannedRipple[],
  spacing: Spacing,
  from: number,
  to: number,
): Float64Array | undefined {
  const { U, mu, side } = branch;
  const longestLag = side === 0 ? mu + to / mu : 2 * mu + Math.max(0, (side * to) / mu);
  // At small μ the ripple of D(x) alone dwarfs that of γ, so it is split off only where it has to be.
  const separatesCusp = branch.subtracted >= ANALYTIC_FACTOR;
  let found = false;
  for (const { ripple, averagedFrom } of plan) {
    const isAveraged = from >= averagedFrom * mu;
    if ((isAveraged ? mu : longestLag) < ripple.resolvedTo) continue;
    if (!found) {
      rows.fill(0);
      placeNodes(spacing, from, to);
      found = true;
    }
    const constant = isAveraged ? U * leftOut(ripple, mu) : 0;
    const row = averagedFrom === Infinity ? SLOW_RIPPLES : FAST_RIPPLES;
    for (let i = 0; i < PANEL_SIZE; i++) {
      const x = positions[i] / mu;
      const own = isAveraged || !separatesCusp ? 0 : U * cuspWeight(side) * leftOut(ripple, x);
      rows[OWN_RIPPLES + i] += own;
      rows[row + i] += isAveraged ? constant : U * rippleInGamma(branch, ripple, x) - own;
    }
  }
  return found ? rows : undefined;
}

/** A slow ripple too has to be averaged somewhere, if a harmonic of another is followed that far. */
export function fadesAt({ ripple, averagedFrom }: PlannedRipple): number {
  return averagedFrom < Infinity ? averagedFrom : ripple.resolvedTo;
}

/** What the table leaves out of γ at x, once the ripples that are averaged there have been. */
export function meanRipples(branch: Branch, plan: readonly PlannedRipple[], x: number): number {
  let sum = 0;
  for (const planned of plan) {
    sum +=
      x >= fadesAt(planned) ? leftOut(planned.ripple, branch.mu) : rippleInGamma(branch, planned.ripple, x);
  }
  return branch.U * sum;
}
