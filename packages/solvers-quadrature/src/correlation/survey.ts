import type { Screen } from '@screen/structure';
import { lineRoutes } from '../line';
import { planeRoutes } from '../plane';
import { powerLawRoutes } from '../power-law';
import type { RouteContext } from '../route';
import { Axes } from './axes';
import { FarSpectrum } from './far-spectrum';
import type { Goal } from './goal';
import { lineAlong } from './line';
import type { Bounded } from './panel';
import { Profile, type Reading } from './profile';
import { FINEST_TOLERANCE, SpectrumTable } from './table';
import { WeakTail } from './weak-tail';

export interface Findings {
  readonly readings: Reading[];
  /** Better values for the next {@link Goal}. */
  readonly variance: number;
  readonly longestLag: number;
  /** The error that comes from an S4 that has missed its own tolerance. No finer table mends that. */
  readonly floor: number;
}

/** Profiles of one screen in one direction, which share a table of I and a value of S4. */
export class Survey {
  private readonly axes: Axes;
  private readonly direction: number;
  private readonly below: WeakTail;
  private readonly above: WeakTail;
  private table: SpectrumTable | undefined;
  private s4 = { tolerance: Infinity, variance: { value: 0, error: Infinity } };

  constructor(
    private readonly screen: Screen,
    direction: number,
    private readonly context: RouteContext,
    private readonly read: (profile: Profile) => Reading[],
  ) {
    this.axes = new Axes(screen);
    this.direction = direction - this.axes.turn;
    this.below = new WeakTail(this.axes, -1);
    this.above = new WeakTail(this.axes, 1);
  }

  /** The relative accuracy of the present table. */
  get accuracy(): number {
    return this.table?.accuracy ?? Infinity;
  }

  /** A relative `accuracy`, with the variance guessed from P. */
  firstGoal(accuracy: number, longestLag: number): Goal {
    const fresnel = Math.sqrt(this.axes.minor);
    const variance = Math.min(1, (this.below.mass(fresnel) + this.above.mass(fresnel)) / 2);
    return { allowance: accuracy * variance, variance, longestLag, fromS4: false };
  }

  /** Starts a new table, whose samples are fine enough for this goal. */
  tabulate(goal: Goal): SpectrumTable {
    const { axes, context, direction } = this;
    const accuracy = goal.variance > 0 ? goal.allowance / goal.variance : context.tolerance;
    this.table = new SpectrumTable(axes, context, accuracy, goal, axes.length(direction));
    return this.table;
  }

  /**
   * The goal for a correlation length. S4 stands in for the wavenumbers below its inverse where that saves much: on
   * an anisotropic screen, or if it saves the whole table. A user's spectrum needs S4 to vouch for the table instead.
   */
  aimAtLength(goal: Goal, level: number): Goal {
    const { axes, direction, below, above, context, screen } = this;
    const far = new FarSpectrum(axes, direction, context.budget);
    const isFar = far.gamma(Math.log(far.from) + 20) > 3;
    if (!screen.shape.segments || !(screen.form || isFar) || goal.variance === 0) return goal;
    // A long tail makes the correlation fall slowly, and then its length needs more digits of it.
    const flatness = Math.min(1, below.decay, above.decay);
    const accuracy = (flatness * goal.allowance) / goal.variance;
    const whole = this.variance(accuracy / 4).value;
    const variance = Math.min(whole, 1);
    const allowance = accuracy * variance;
    const { error } = this.variance(allowance / whole / 4);
    // A scan of a plane cannot cross a far spectrum, so there even a rough S4 is better than none.
    if (!(error <= (isFar && screen.dim === 2 ? whole : allowance))) return goal;
    // A guess on the long side: the stronger the focusing, the more coherence is lost within the length.
    const lost = -Math.log2(level) * whole * Math.max(1, Math.min(3, 2 * whole - 1));
    let x = 0;
    while (x < 700 && far.gamma(x + 1) > lost) x++;
    return { allowance, variance, longestLag: 2 * Math.exp(-x), fromS4: true };
  }

  take(goal: Goal): Findings {
    const { axes, direction, below, above, context } = this;
    const table = this.table ?? this.tabulate(goal);
    const { revision } = table;
    const line = lineAlong(table, direction, below, above, context.budget);
    const profile = new Profile(line, goal, context.budget, (tolerance) => this.variance(tolerance));
    const readings = this.read(profile);
    if (revision !== table.revision) return this.take(goal);
    const [variance, longestLag] = [
      Math.max(profile.tabulated, goal.allowance),
      Math.max(goal.longestLag, profile.longestLag),
    ];
    const { value, error } = this.s4.variance;
    const floor = goal.fromS4 && error > 4 * this.s4.tolerance * value ? error / 2 : 0;
    if (table.keeps(longestLag * axes.length(direction))) return { readings, variance, longestLag, floor };
    this.tabulate({ ...goal, allowance: table.accuracy * goal.variance, longestLag });
    return this.take({ ...goal, longestLag });
  }

  private variance(tolerance: number): Bounded {
    if (tolerance < this.s4.tolerance / 2) {
      const context = { ...this.context, tolerance: Math.max(tolerance, FINEST_TOLERANCE) };
      this.s4 = { tolerance, variance: varianceFromS4(this.screen, context) };
    }
    return this.s4.variance;
  }
}

function varianceFromS4(screen: Screen, context: RouteContext): Bounded {
  const problem = { quantity: 's4', screen } as const;
  const route = [...powerLawRoutes, ...lineRoutes, ...planeRoutes].find(
    (each) => each.cost(problem) !== undefined,
  );
  const { value, error } = route?.solve(problem, context)[0] ?? { value: 0, error: Infinity };
  return { value: value * value, error: error * (2 * value + error) };
}
