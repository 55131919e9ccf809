import type { Estimate } from '@screen/core';
import type { Screen } from '@screen/structure';
import {
  EARLIEST_TAPER,
  roughRytovVariance,
  type StructureTable,
  tabulateTapered,
} from '@screen/structure/internal';
import { type Taper, total } from '../../../ringing/taper';
import type { RouteContext } from '../../../route';

// These limits are empirical, and set only the cost. `npm run validate -- accuracy` shows a poor one as answers that
// are slow, or not converged.
/** Keeping the ringing past its resonance costs as μ₀⁴: little up to the first μ₀, too much beyond the second. */
const CHEAP = 4;
const AFFORDABLE = 32;
/** Nothing else is worth a centre beyond this, since the cost goes as its square. */
const LATEST_TAPER = 2000;
/** S4² may be off by twice the tolerance. Of the tolerance, one correction may take this share, and all of them that. */
const EACH_SHARE = 1 / 8;
const TOTAL_SHARE = 11 / 8;

/** Below this μ₀r a taper has removed next to nothing, and the series of an envelope is not summed. */
export const SERIES_FROM = 24;

export interface PlannedTaper extends Taper {
  /** From this centre on, the integral itself finds the resonances of the ringing. */
  readonly pastResonance: number;
  /** The latest centre that a remedy may ask for. */
  latest: number;
  /** The resonances by stationary phase, once they have been computed. */
  resonance?: Estimate;
  /** Whether the mean square that it removes is integrated, and not just bounded. */
  isAveraged?: boolean;
}

export interface Plan {
  readonly screen: Screen;
  readonly context: RouteContext;
  readonly tapers: readonly PlannedTaper[];
  /** The table under the first choice of tapers, which is good enough to weigh what any taper removes. */
  readonly table: StructureTable;
  /** An error in S4² that is not worth reducing. */
  readonly negligible: number;
}

/** A part of S4² that the tapers remove. Moving its `causes` outwards would lessen its error. */
export interface Correction extends Estimate {
  readonly causes: readonly Taper[];
}

export interface Remedy {
  /** Moves tapers outwards, where that is the cheapest way to a negligible error. */
  delay(plan: Plan): void;
  corrections(plan: Plan): Correction[];
  /** A further correction, too costly to repeat while the tapers still move. */
  finish?(plan: Plan): Estimate | undefined;
}

/** A taper leaks less the later it comes. */
export function earliestTaper(tolerance: number): number {
  return EARLIEST_TAPER * (tolerance < 1e-8 ? 2 : 1);
}

/** Tapers each ringing as early as the tolerance allows, and sums what that has `removed` from S4². */
export function placeTapers(screen: Screen, remedies: readonly Remedy[], context: RouteContext) {
  const earliest = earliestTaper(context.tolerance);
  // The farther resonance is at μ₀r = 2μ₀², and the rest is room for its width.
  const past = (mu: number) => earliest + 3.5 * mu * mu;
  const firstChoice = (mu: number) => (mu > CHEAP ? earliest : past(mu));
  const table = tabulateTapered(screen.shape, firstChoice);
  const tapers = table.tapered.map((ringing) => ({
    ringing,
    centre: firstChoice(ringing.mu),
    pastResonance: past(ringing.mu),
    latest: 0,
  }));
  if (tapers.length === 0) return { tapers, removed: total([]) };
  const tolerated = context.tolerance * -Math.expm1(-roughRytovVariance(screen));
  const plan = { screen, context, tapers, table, negligible: EACH_SHARE * tolerated };

  // The last resort is to keep a ringing past its resonance: one at a time, the chief source of error first.
  for (;;) {
    for (const taper of tapers) taper.latest = LATEST_TAPER;
    for (const remedy of remedies) remedy.delay(plan);
    const corrections = remedies.flatMap((remedy) => remedy.corrections(plan));
    const errorOf = (taper: Taper) => total(corrections.filter(({ causes }) => causes.includes(taper))).error;
    const open = tapers.filter((each) => each.ringing.mu <= AFFORDABLE && each.centre < each.pastResonance);
    const worst = open.sort((a, b) => errorOf(b) - errorOf(a))[0];
    const { error } = total(corrections);
    if (!worst || error <= TOTAL_SHARE * tolerated || errorOf(worst) < error / (4 * tapers.length)) {
      const rest = remedies.flatMap((remedy) => remedy.finish?.(plan) ?? []);
      return { tapers, removed: total([...corrections, ...rest]) };
    }
    // A slower ringing then costs nothing more to keep.
    for (const taper of open) if (taper.ringing.mu <= worst.ringing.mu) taper.centre = taper.pastResonance;
  }
}
