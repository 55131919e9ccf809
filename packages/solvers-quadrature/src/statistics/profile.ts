import type { Budget } from '@screen/core';
import { FRESNEL_SPLIT } from '../route';
import { type Bounded, Panel } from './panel';
import { highTailCosine, lowTailCosine } from './power-tail';
import { subdivide } from './resolution';
import type { LineSpectrum } from './sample';
import type { WeakTail } from './weak-tail';

/** The spectrum along the direction of the lag, and what is known of it beforehand. */
export interface Line {
  readonly spectrum: LineSpectrum;
  /** The least isotropic wavenumber q that contributes at k = 1. */
  readonly reach: number;
  /** In q. */
  readonly breaks: readonly number[];
  readonly below: WeakTail;
  readonly above: WeakTail;
  /** As {@link WeakTail.decay}, towards k = 0. */
  readonly lowDecay: number;
}

/** The power law that stands for the spectrum beyond `from`. */
interface Tail {
  readonly from: number;
  readonly mass: number;
  readonly decay: number;
  readonly error: number;
}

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
  private readonly low: Tail;
  private readonly high: Tail;
  /** Holds for every lag. */
  private readonly error: number;

  /** `allowance` is the absolute error to aim for in the covariance. */
  constructor(
    private readonly line: Line,
    private readonly allowance: number,
    private readonly budget: Budget,
  ) {
    this.low = this.walk(-1);
    this.high = this.walk(1);
    this.panels.sort((a, b) => a.from - b.from);
    this.error = this.panels.reduce(
      (sum, { misfit, noise }) => sum + misfit + noise,
      this.low.error + this.high.error,
    );
  }

  /** R(lag) = ∫ S(k) cos(k lag) dk/π over k > 0. */
  covariance(lag: number): Bounded {
    const { low, high } = this;
    this.budget.spend(this.panels.length);
    const sum = { value: 0, error: this.error };
    if (low.mass !== 0) sum.value += low.mass * lowTailCosine(low.decay, low.from * lag);
    if (high.mass !== 0) sum.value += high.mass * highTailCosine(high.decay, high.from * lag);
    for (const panel of this.panels) {
      const { value, error } = panel.transform(lag, this.allowance / SHARES ** 2);
      sum.value += value;
      sum.error += error;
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
    const { breaks, reach } = this.line;
    const stops = [FRESNEL_SPLIT, ...breaks.map((q) => q / reach)];
    let near = this.density(1);
    let last: Tail & { panels: number } = {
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
      const tail = { ...this.extrapolate(side, next, near, far), panels: this.panels.length };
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

  /** The variance per unit of ln k. */
  private density(k: number): Bounded & { ripple: number } {
    const { smooth, re, im, error } = this.sample(k);
    return { value: (k * smooth) / Math.PI, error: (k * error) / Math.PI, ripple: Math.hypot(re, im) };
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

  /** The truth lies between a tail that keeps the present slope and one that has the final slope. */
  private extrapolate(side: -1 | 1, from: number, near: Bounded, far: ReturnType<Profile['density']>): Tail {
    const { below, above, lowDecay, reach } = this.line;
    const [weak, finalDecay] = side < 0 ? [below, lowDecay] : [above, above.decay];
    const size = Math.abs(far.value) + far.error;
    const expected = weak.mass(from * reach);
    const unknown = { from, mass: 0, decay: 1 };
    if (size <= 2 * far.error) {
      // Lost in its errors, a spectrum may be taken to have ended only if they are small.
      return {
        ...unknown,
        error: size < this.allowance ? size / Math.min(1, finalDecay) + expected : Infinity,
      };
    }
    const presentDecay = Math.log(near.value / far.value) / Math.log(RATIO);
    if (!(presentDecay > 0 && far.value > 0)) return { ...unknown, error: Infinity };

    const length = (1 / presentDecay + 1 / finalDecay) / 2;
    const mass = far.value * length;
    const doubt = far.value * Math.abs(1 / presentDecay - 1 / finalDecay) + far.error * length;
    const hidden = expected > 10 * mass ? expected : weak.departure(from * reach);
    return { from, mass, decay: Math.min(1 / length, 20), error: doubt + hidden + far.ripple };
  }
}
