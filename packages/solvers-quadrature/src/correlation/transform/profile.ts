import type { Budget, Estimate } from '@screen/core';
import { FRESNEL_SPLIT } from '../../route';
import { FarTail } from '../far-ends/far-tail';
import { type Density, extrapolate, powerTail, type Tail } from '../far-ends/tail';
import type { Covariance } from '../length';
import { subdivide, worstOf } from '../resolution';
import { type Goal, weightAt } from '../table/goal';
import type { Line } from './line';
import { Panel } from './panel';

const RATIO = 3;
/** The wavenumbers between which the methods for I hold. */
const REACH = { low: 1e-74, high: 1e100 };
/** Beyond this wavenumber or its inverse, a method for I that fails is not expected to recover. */
const FAR = 1e12;
/** A profile is made of about this many parts that matter, which share its error. */
const SHARES = 10;
/** The halvings that one step outward may spend. */
const HALVINGS = 600;

/** S4² from a route of its own, to about the given relative error. */
export type Variance = (tolerance: number) => Estimate;

/** The one end whose shape is unknown. Its mass is what the rest leaves of the `whole` variance. */
interface OpenEnd {
  readonly side: -1 | 1;
  readonly whole: Estimate;
  from: number;
}

/** A line spectrum over all wavenumbers: panels, and a tail at each end. Any lag is then cheap. */
export class Profile implements Covariance {
  /** The longest lag that has been asked for. */
  longestLag = 0;
  private readonly panels: Panel[] = [];
  private readonly tails = new Map<-1 | 1, Tail>();
  private open: OpenEnd | undefined;
  private whole: Estimate | undefined;
  private missing = 0;
  private readonly maxError: number;

  constructor(
    private readonly line: Line,
    private readonly goal: Goal,
    private readonly budget: Budget,
    private readonly variance: Variance,
  ) {
    this.maxError = goal.maxError;
    const start = goal.fromS4 ? Math.max(1, Math.min(1 / (RATIO * goal.longestLag), line.far.from)) : 1;
    if (start === line.far.from) this.tails.set(1, new FarTail(line.far, start, this.maxError / 4));
    else this.extend(start, 1);
    if (goal.fromS4) this.leaveOpen(-1, start);
    else this.extend(start, -1);
    if (!this.open) this.complete();
    if (!line.axes.screen.shape.segments && !this.open) this.verify();
  }

  /** R(lag) = ∫ S(k) cos(k lag) dk/π over k > 0. */
  covariance(lag: number, share = 0): Estimate {
    const { open } = this;
    this.longestLag = Math.max(this.longestLag, lag);
    const shapeError = open && lag > 0 ? this.openError(open, lag) : 0;
    // The cosine is 1 on a low end that is open, and averages to 0 on a high one.
    const level = open ? Number(open.side < 0 || lag === 0) : share;
    const whole = open?.whole ?? { value: 0, error: 0 };
    const sum = {
      value: (level - share) * whole.value,
      error: Math.abs(level - share) * whole.error + shapeError + this.missing * (1 + Math.abs(share)),
    };
    const add = (part: Estimate, mass: Estimate, error: number, from: number, to: number) => {
      const weight = lag === 0 ? Math.abs(1 - level) : meanSwing(level, from * lag, to * lag);
      sum.value += part.value - level * mass.value;
      if (weight > 0) sum.error += part.error + Math.abs(level) * mass.error + weight * error;
    };
    this.budget.spend(this.panels.length);
    for (const [side, tail] of this.tails) {
      const [from, to] = side < 0 ? [0, tail.from] : [tail.from, Infinity];
      add(tail.transform(lag), tail.transform(0), tail.error, from, to);
    }
    for (const panel of this.panels)
      add(panel.transform(lag), panel.variance, panel.misfit + panel.noise, panel.from, panel.to);
    return sum;
  }

  wavenumberBelowLast(mass: number): number {
    const high = this.tails.get(1);
    if (high && high.mass > mass) return high.wavenumberBelowLast(mass);
    let beyond = high?.mass ?? this.covariance(0).value - this.mass();
    if (beyond > mass) return Infinity;
    const panels = this.panels.toSorted((a, b) => b.from - a.from);
    const last = panels.find((panel) => {
      beyond += panel.variance.value;
      return beyond > mass;
    });
    return last?.to ?? panels.at(-1)?.from ?? high?.from ?? 1;
  }

  /** The variance in the panels, which is all that comes straight from the table. */
  get tabulated(): number {
    return this.panels.reduce((sum, { variance }) => sum + variance.value, 0);
  }

  /** The variance in the panels and the tails. */
  private mass(): number {
    return [...this.tails.values()].reduce((sum, { mass }) => sum + mass, this.tabulated);
  }

  private wholeVariance(): Estimate {
    this.whole ??= this.variance(this.maxError / (8 * Math.max(this.mass(), this.goal.variance)));
    return this.whole;
  }

  /** Leaves a tail open if it alone reaches beyond the methods for I, and S4 tells its mass better. */
  private complete(): void {
    const [end, ...more] = [...this.tails].filter(([, { error }]) => error > this.maxError / 4);
    if (!end || more.length > 0) return;
    const [side, { from, error }] = end;
    if (this.wholeVariance().error < error) this.leaveOpen(side, from);
  }

  private leaveOpen(side: -1 | 1, from: number): void {
    this.tails.delete(side);
    this.open = { side, from, whole: this.wholeVariance() };
  }

  /** How far the shape of the open end can move R, since S falls. A low end first recedes as the lag needs. */
  private openError(open: OpenEnd, lag: number): number {
    const shapeError = () => {
      const z = open.from * lag;
      return 2 * open.whole.value * Math.min(1, open.side < 0 ? (z * z) / 4 : 2 / z);
    };
    while (open.side < 0 && shapeError() > this.maxError / SHARES && open.from > REACH.low)
      open.from = this.step(open.from, -1);
    return shapeError();
  }

  /** Counts as error whatever part of the variance lies between the samples, as a narrow spectral line can. */
  private verify(): void {
    const [whole, found] = [this.wholeVariance(), this.covariance(0)];
    const gap = Math.abs(whole.value - found.value);
    if (gap > whole.error + found.error) this.missing = gap + whole.error;
  }

  /** Adds panels from k = `start` downward or upward, until something else describes the rest well enough. */
  private extend(start: number, side: -1 | 1): void {
    const { line, maxError, panels, tails } = this;
    let near = this.density(start);
    let lastError = Infinity;
    let best = { tail: powerTail(start, 0, 1, Infinity), panels: panels.length };
    const consider = (tail: Tail) => {
      if (tail.error <= best.tail.error) best = { tail, panels: panels.length };
    };
    for (let k = start; ; ) {
      const next = this.step(k, side);
      const far = this.density(next);
      const tail = extrapolate(line, near, far, maxError);
      const isClear = side < 0 || next > FRESNEL_SPLIT;
      // A slope can pass through its final value by chance, but not at two steps in a row.
      if (isClear && tail.error <= maxError / SHARES && lastError <= maxError) {
        tails.set(side, tail);
        return;
      }
      if (far.error < Infinity && isClear) consider({ ...tail, error: Math.max(tail.error, lastError) });
      // The panels have gone as far as they, or the method for I, can.
      const isLost = next ** side > FAR && far.error > far.value / 4 && far.error > maxError;
      const isOver = isLost || next < REACH.low || next > REACH.high;
      if (side > 0 && next >= line.far.from && (k < line.far.from || isOver)) {
        consider(new FarTail(line.far, next, maxError / 4));
        if (best.tail.error <= maxError / 4) break;
      }
      if (side < 0 && next < 1 / FAR && this.mayLeaveLowOpen()) {
        this.leaveOpen(side, next);
        return;
      }
      if (isOver) break;
      [k, near, lastError] = [next, far, tail.error];
    }
    panels.length = best.panels;
    tails.set(side, best.tail);
  }

  /** A user's spectrum is followed to the end, so that S4 can vouch for it. */
  private mayLeaveLowOpen(): boolean {
    const { line, tails, maxError } = this;
    const hasHighEnd = (tails.get(1)?.error ?? Infinity) <= maxError;
    return hasHighEnd && !!line.axes.screen.shape.segments && this.wholeVariance().error <= 4 * maxError;
  }

  /** Adds the panels of one step from k, and returns where they end. */
  private step(k: number, side: -1 | 1): number {
    const next = k * RATIO ** side;
    const [from, to] = side < 0 ? [next, k] : [k, next];
    const stops = [FRESNEL_SPLIT, ...this.line.breaks].filter((stop) => stop > from && stop < to);
    const edges = [from, ...stops.sort((a, b) => a - b), to];
    for (let i = 1; i < edges.length; i++) this.cover(edges[i - 1], edges[i]);
    return next;
  }

  private sample(k: number) {
    this.budget.spend(1);
    return this.line.spectrum(k, (Math.PI * this.maxError) / (SHARES * k * weightAt(this.goal, k)));
  }

  private density(k: number): Density {
    const { smooth, re, im, error } = this.sample(k);
    return {
      k,
      value: (k * smooth) / Math.PI,
      error: (k * error) / Math.PI,
      oscillation: Math.hypot(re, im),
    };
  }

  /** Halves the worst panel first, so that faint ringing too fine to follow cannot starve the rest. */
  private cover(from: number, to: number): void {
    const create = (a: number, b: number) =>
      new Panel((k) => this.sample(k), a, b, this.maxError / SHARES ** 2);
    const panels = [create(from, to)];
    const allowed = this.maxError / (2 * SHARES * weightAt(this.goal, to));
    for (let halvings = 0; halvings < HALVINGS; halvings++) {
      const worst = worstOf(panels, allowed);
      if (!worst) break;
      const edges = subdivide(worst.from, worst.to, to <= FRESNEL_SPLIT);
      panels.splice(panels.indexOf(worst), 1, ...edges.slice(1).map((edge, i) => create(edges[i], edge)));
    }
    this.panels.push(...panels);
  }
}

/** A bound on the mean of |cos z − level| from z = `from` to `to`, under a weight that varies slowly. */
function meanSwing(level: number, from: number, to: number): number {
  if (Math.min(from, to - from) > 4 * Math.PI) return Math.sqrt(1 / 2 + level * level);
  const least = 1 - Math.min(2, (to * to) / 2);
  return Math.max(Math.abs(1 - level), Math.abs(least - level));
}
