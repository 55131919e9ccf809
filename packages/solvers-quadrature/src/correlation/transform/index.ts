import { DEFAULT_LEVEL, type Estimate, type Problem } from '@screen/core';
import type { Screen } from '@screen/structure';
import { lineRoutes } from '../../line';
import { planeS4 } from '../../plane/s4';
import { powerLawRoutes } from '../../power-law';
import type { RouteContext } from '../../route';
import { Axes } from '../axes';
import { FarSpectrum } from '../far-ends/far-spectrum';
import { roughVariance } from '../far-ends/rough-variance';
import { WeakTail } from '../far-ends/weak-tail';
import type { Covariance, Reading } from '../length';
import { FINEST_TOLERANCE, SpectrumTable } from '../table';
import type { Goal } from '../table/goal';
import { lineAlong } from './line';
import { Profile } from './profile';

/** Each attempt tightens the one before by as much as that missed. */
const ATTEMPTS = 8;
/** Empirical: errors add up to about this much less than is allowed. Too high a value only costs an attempt. */
const SLACK = 8;

type Reader = (R: Covariance) => Reading[];

/**
 * R(ξ) = ∫ S(k) cos(kξ) dk/π over k > 0, from an adaptive table of I. An answer that misses the tolerance is made
 * again from finer cells, and if need be from finer samples.
 */
export function transformTable(
  problem: Problem,
  margin: number,
  read: Reader,
  context: RouteContext,
): Estimate[] {
  const { quantity, screen, at = [], direction = 0, level = DEFAULT_LEVEL } = problem;
  const { tolerance } = context;
  const profiles = new Profiles(screen, direction, context, read);
  const longestLag = at.reduce((a, b) => Math.max(a, b), 0);
  const isCostly = screen.form !== undefined;
  const slack = isCostly ? SLACK : 1;
  let goal = profiles.firstGoal(tolerance / margin, longestLag);
  if (quantity === 'correlation-length') goal = profiles.aimAtLength(goal, level);
  profiles.tabulate(goal);
  goal = { ...goal, maxError: slack * goal.maxError };
  const guessedLag = goal.fromS4 ? goal.longestLag : Infinity;

  let best = { readings: [] as Reading[], factor: Infinity };
  for (let attempt = 0, stalls = 0; attempt < ATTEMPTS; attempt++) {
    const { readings, variance, longestLag, floor } = profiles.take(goal);
    const misses = readings.map((reading) => miss(orUnknown(reading), tolerance));
    const factor = misses.reduce((a, b) => Math.max(a, b), 0);
    const progressed = factor < best.factor / 1.5;
    if (factor <= best.factor) best = { readings, factor };
    if (factor <= 1) break;
    const needed = readings[misses.indexOf(factor)].source / factor / 2;
    const isStuck = !progressed && goal.maxError <= 2 * needed;
    if (!(needed > floor / 2) || (isStuck && ++stalls > 2)) break;
    const maxError = Math.min(goal.maxError / Math.max(2, 1.5 * factor), slack * needed);
    goal = { ...goal, maxError, variance, longestLag };
    // What finer cells have not mended may lie in the samples.
    const wasMisled = isStuck && stalls === 1 && longestLag > 4 * guessedLag;
    if (wasMisled || needed / variance < profiles.accuracy / (isStuck ? 2 : 8))
      profiles.tabulate({ ...goal, maxError: Math.min(needed, (variance * profiles.accuracy) / 4) });
  }
  return best.readings.map(orUnknown);
}

/** Arithmetic on infinite errors can leave no number at all. */
export function orUnknown({ source: _, ...estimate }: Estimate & Partial<Reading>): Estimate {
  if (!Number.isFinite(estimate.value)) return { value: 0, error: Infinity };
  return estimate.error >= 0 ? estimate : { value: estimate.value, error: Infinity };
}

/** By what factor an estimate misses the tolerance. */
export function miss({ value, error, scale = value }: Estimate, tolerance: number): number {
  return error > 0 ? error / (tolerance * Math.abs(scale)) : 0;
}

/** Profiles of one screen in one direction, which share a table of I and a value of S4. */
class Profiles {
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
    private readonly read: Reader,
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
    const variance = roughVariance(this.axes, undefined, this.below, this.above);
    return { maxError: accuracy * variance, variance, longestLag, fromS4: false };
  }

  /** Starts a new table, whose samples are fine enough for this goal. */
  tabulate(goal: Goal): SpectrumTable {
    const { axes, context, direction } = this;
    const accuracy = goal.variance > 0 ? goal.maxError / goal.variance : context.tolerance;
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
    const accuracy = (flatness * goal.maxError) / goal.variance;
    const whole = this.variance(accuracy / 4).value;
    const variance = Math.min(whole, 1);
    const maxError = accuracy * variance;
    const { error } = this.variance(maxError / whole / 4);
    // A scan of a plane cannot cross a far spectrum, so there even a rough S4 is better than none.
    if (!(error <= (isFar && screen.dim === 2 ? whole : maxError))) return goal;
    // A guess on the long side: the stronger the focusing, the more coherence is lost within the length.
    const lost = -Math.log2(level) * whole * Math.max(1, Math.min(3, 2 * whole - 1));
    let x = 0;
    while (x < 700 && far.gamma(x + 1) > lost) x++;
    return { maxError, variance, longestLag: 2 * Math.exp(-x), fromS4: true };
  }

  /**
   * The readings, and better values for the next goal. `floor` is the error that comes from an S4 that has missed its
   * own tolerance: no finer table mends that.
   */
  take(goal: Goal): { readings: Reading[]; variance: number; longestLag: number; floor: number } {
    const { axes, direction, below, above, context } = this;
    const table = this.table ?? this.tabulate(goal);
    const { revision } = table;
    const line = lineAlong(table, direction, below, above, context.budget);
    const profile = new Profile(line, goal, context.budget, (tolerance) => this.variance(tolerance));
    const readings = this.read(profile);
    if (revision !== table.revision) return this.take(goal);
    const [variance, longestLag] = [
      Math.max(profile.tabulated, goal.maxError),
      Math.max(goal.longestLag, profile.longestLag),
    ];
    const { value, error } = this.s4.variance;
    const floor = goal.fromS4 && error > 4 * this.s4.tolerance * value ? error / 2 : 0;
    if (table.keeps(longestLag * axes.length(direction))) return { readings, variance, longestLag, floor };
    this.tabulate({ ...goal, maxError: table.accuracy * goal.variance, longestLag });
    return this.take({ ...goal, longestLag });
  }

  private variance(tolerance: number): Estimate {
    if (tolerance < this.s4.tolerance / 2) {
      const context = { ...this.context, tolerance: Math.max(tolerance, FINEST_TOLERANCE) };
      this.s4 = { tolerance, variance: varianceFromS4(this.screen, context) };
    }
    return this.s4.variance;
  }
}

function varianceFromS4(screen: Screen, context: RouteContext): Estimate {
  const problem = { quantity: 's4', screen } as const;
  const route = [...powerLawRoutes, ...lineRoutes].find((each) => each.cost(problem) !== undefined);
  const { value, error } = route?.solve(problem, context)[0] ?? planeS4(screen, context);
  return { value: value * value, error: error * (2 * value + error) };
}
