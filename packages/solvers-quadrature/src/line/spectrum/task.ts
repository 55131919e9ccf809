import type { Screen } from '@screen/structure';
import type { StructureTable } from '@screen/structure/internal';
import { FRESNEL_SPLIT, type RouteContext } from '../../route';
import { type Branch, tabulatedGamma } from '../kernels';
import { type Plan, planRinging } from './ringing/plan';

/** One value of I that is wanted, and the work spent on it. */
export class Task {
  readonly plan: Plan;
  /** Whether the cusps are far enough apart, for the ringing of D as well, to end in Abel tails of their own. */
  readonly isApart: boolean;
  /** γ(μ, μ), which damps the Fresnel oscillation. */
  readonly atCusp: number;
  evaluations = 0;
  /** The absolute error to reach, by the best guess so far at the answer. */
  allowed = 0;

  constructor(
    readonly screen: Screen,
    readonly table: StructureTable,
    readonly mu: number,
    readonly negligible: number,
    readonly context: RouteContext,
  ) {
    this.plan = planRinging(table, mu);
    this.atCusp = this.gammaAt(1, 0);
    this.isApart =
      mu >= FRESNEL_SPLIT &&
      this.plan.every(({ averagedFrom }) => averagedFrom === Infinity || 4 * averagedFrom <= mu);
  }

  /** P(χ). */
  density(chi: number): number {
    return this.screen.U * this.screen.shape.density(chi);
  }

  /** γ at the distance x from a cusp, on the given side of it. */
  gammaAt(side: Branch['side'], x: number): number {
    return this.screen.U * tabulatedGamma({ table: this.table, mu: this.mu, side }, x);
  }

  spend(evaluations: number): void {
    this.evaluations += evaluations;
    this.context.budget.spend(evaluations);
  }
}
