import type { Budget } from '@screen/core';
import { FRESNEL_SPLIT } from '../route';
import type { Line } from './line';
import { type Bounded, Panel } from './panel';
import { highTailCosine, lowTailCosine } from './power-tail';
import { subdivide } from './resolution';
import { type Density, extrapolate, type Tail } from './tail';

const RATIO = 3;
/** The wavenumbers between which the methods for I hold. */
const REACH = { low: 1e-74, high: 1e100 };
/** Beyond this wavenumber or its inverse, a method for I that fails is not expected to recover. */
const FAR = 1e12;
/** A profile is made of about this many parts that matter, which share its allowance. */
const SHARES = 10;
/** The halvings that one step of the walk may spend. */
const HALVINGS = 300;

/** A line spectrum over all wavenumbers: panels, and a power law at each end. Any lag is then cheap. */
export class Profile {
  private readonly panels: Panel[] = [];
  private low: Tail;
  private high: Tail;
  private missing = 0;

  /** `allowance` is the absolute error to aim for in the covariance. */
  constructor(
    private readonly line: Line,
    private readonly allowance: number,
    private readonly budget: Budget,
  ) {
    this.low = this.walk(-1);
    this.high = this.walk(1);
    this.panels.sort((a, b) => a.from - b.from);
  }

  /** If just one tail reaches beyond the methods for I, its mass is what the rest leaves of the variance. */
  complete(variance: () => Bounded): void {
    const [open, ...more] = (['low', 'high'] as const).filter((end) => this[end].error > this.allowance / 4);
    if (!open || more.length > 0) return;
    const tail = this[open];
    this[open] = { ...tail, mass: 0, error: 0 };
    const [whole, rest] = [variance(), this.covariance(0)];
    const [mass, error] = [whole.value - rest.value, whole.error + rest.error];
    // Its shape is unknown: it moves R by less than this, since S falls.
    const doubt = (lag: number) => {
      const z = tail.from * lag;
      return 2 * whole.value * Math.min(1, open === 'low' ? z * z : 2 / z);
    };
    this[open] = error < tail.error ? { from: tail.from, mass, decay: 1, error, doubt } : tail;
  }

  /** Counts as error whatever part of the variance lies between the samples, as a narrow spectral line can. */
  verify(variance: Bounded): void {
    const found = this.covariance(0);
    const gap = Math.abs(variance.value - found.value);
    if (gap > variance.error + found.error) this.missing = gap + variance.error;
  }

  /** R(lag) = ∫ S(k) cos(k lag) dk/π over k > 0. */
  covariance(lag: number): Bounded {
    const { low, high } = this;
    this.budget.spend(this.panels.length);
    const sum = { value: 0, error: low.error + high.error + this.missing };
    if (lag > 0) sum.error += (low.doubt?.(lag) ?? 0) + (high.doubt?.(lag) ?? 0);
    if (low.mass !== 0) sum.value += low.mass * lowTailCosine(low.decay, low.from * lag);
    if (high.mass !== 0) sum.value += high.mass * highTailCosine(high.decay, high.from * lag);
    for (const panel of this.panels) {
      const { value, error } = panel.transform(lag, this.allowance / SHARES ** 2);
      sum.value += value;
      sum.error += error + panel.misfit + panel.noise;
    }
    return sum;
  }

  /** A wavenumber beyond which lies no more than `mass` of the variance. */
  wavenumberBelowLast(mass: number): number {
    const { high, panels } = this;
    if (high.mass > mass) return Math.min(1e300, high.from * (high.mass / mass) ** (1 / high.decay));
    let beyond = high.mass;
    const last = panels.findLast((panel) => {
      beyond += panel.mass;
      return beyond > mass;
    });
    return last?.to ?? this.low.from;
  }

  /** Adds panels from k = 1 downward or upward, until a power law describes the rest well enough. */
  private walk(side: -1 | 1): Tail {
    const stops = [FRESNEL_SPLIT, ...this.line.breaks];
    let near = this.density(1);
    let last = {
      from: 1,
      mass: 0,
      decay: 1,
      error: Infinity,
      panels: this.panels.length,
    };
    let best = last;
    for (let k = 1; ; ) {
      const next = k * RATIO ** side;
      const [from, to] = side < 0 ? [next, k] : [k, next];
      const edges = [from, ...stops.filter((stop) => stop > from && stop < to).sort((a, b) => a - b), to];
      for (let i = 1; i < edges.length; i++) this.cover(edges[i - 1], edges[i]);
      const far = this.density(next);
      const tail = { ...extrapolate(this.line, near, far, this.allowance), panels: this.panels.length };
      // A slope can pass through its final value by chance, but not at two steps in a row.
      const settled = tail.error <= this.allowance / SHARES && last.error <= this.allowance;
      const isClear = side < 0 || next > FRESNEL_SPLIT;
      if (settled && isClear) return tail;
      if (far.error < Infinity && isClear && Math.max(tail.error, last.error) <= best.error) {
        best = { ...tail, error: Math.max(tail.error, last.error) };
      }
      // The walk has gone as far as it, or the method for I, can.
      if (
        next < REACH.low ||
        next > REACH.high ||
        (next ** side > FAR && far.error > far.value / 4 && far.error > this.allowance)
      ) {
        this.panels.length = best.panels;
        return best;
      }
      [k, near, last] = [next, far, tail];
    }
  }

  private sample(k: number) {
    this.budget.spend(1);
    return this.line.spectrum(k, (Math.PI * this.allowance) / (SHARES * k));
  }

  private density(k: number): Density {
    const { smooth, re, im, error } = this.sample(k);
    return { k, value: (k * smooth) / Math.PI, error: (k * error) / Math.PI, ripple: Math.hypot(re, im) };
  }

  /** Halves the worst panel first, so that a faint ripple too fine to follow cannot starve the rest. */
  private cover(from: number, to: number): void {
    const create = (a: number, b: number) => new Panel((k) => this.sample(k), a, b);
    const panels = [create(from, to)];
    for (let halvings = 0; halvings < HALVINGS; halvings++) {
      const open = panels.filter(({ misfit, noise }) => misfit > noise / 2);
      if (open.reduce((sum, { misfit }) => sum + misfit, 0) <= this.allowance / (2 * SHARES)) break;
      const worst = open.reduce((a, b) => (b.misfit > a.misfit ? b : a));
      const edges = subdivide(worst.from, worst.to, to <= FRESNEL_SPLIT);
      panels.splice(panels.indexOf(worst), 1, ...edges.slice(1).map((edge, i) => create(edges[i], edge)));
    }
    this.panels.push(...panels);
  }
}
