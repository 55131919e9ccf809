import type { Budget, Estimate } from '@screen/core';
import { type AveragingFilter, breaksOf } from '@screen/structure/internal';
import { type Density, extrapolate, type Tail } from '../far-ends/tail';
import type { WeakTail } from '../far-ends/weak-tail';
import { type Sample, scaled } from '../sample';
import type { SpectrumTable } from '../table';
import { type FilteredPanel, filteredPanels } from './panel';

const RATIO = 3;
/** The wavenumbers between which the methods for I hold. */
const REACH = { low: 1e-74, high: 1e100 };
/** A ray is made of about this many parts that matter, which share its error. */
const SHARES = 10;
/** No screen has more variance than this beyond the Fresnel scale, unless its slope is within 0.2 of the steepest. */
const MOST_VARIANCE = 10;
/** Where the filter is below this it falls faster than μ^−(dim + 1). */
const PAST_KNEE = 0.05;

/** What all the rays of a screen share. */
export interface Fan {
  readonly table: SpectrumTable;
  readonly filter: AveragingFilter;
  /** Those of the screen without its anisotropy. */
  readonly below: WeakTail;
  readonly above: WeakTail;
  readonly budget: Budget;
}

/** G(s) = ∫ I F cos(μs) (μ/2)^(dim − 1) dμ/π along one direction, as panels and a power law below them. */
export class FilteredRay {
  /** The part of the error that is the same at every s. */
  readonly error: number;
  private readonly panels: FilteredPanel[] = [];
  private readonly tail: Tail;
  /** q/μ, and the factor by which the anisotropy multiplies the variance in a band of q. */
  private readonly stretch: number;
  private readonly weight: number;

  /** `direction` is in radians from the minor axis. */
  constructor(
    private readonly fan: Fan,
    private readonly direction: number,
    private readonly maxError: number,
  ) {
    const { axes } = fan.table;
    this.stretch = axes.length(direction);
    this.weight = Math.sqrt(axes.minor * axes.major) / this.stretch ** 2;
    const start = Math.min(1, 1 / fan.filter.width);
    const beyond = this.extendUpward(start);
    this.tail = this.extendDownward(start);
    this.error = this.panels.reduce(
      (sum, { misfit, noise }) => sum + misfit + noise,
      beyond + this.tail.error,
    );
  }

  transform(s: number): Estimate {
    this.fan.budget.spend(this.panels.length);
    let [value, error] = [this.tail.transform(s).value, this.error];
    for (const panel of this.panels) {
      const part = panel.transform(s);
      value += part.value;
      error += part.error;
    }
    return { value, error };
  }

  /** A wavenumber beyond which lies no more than this `share` of the ray's variance. */
  wavenumberBelowLast(share: number): number {
    const panels = this.panels.toSorted((a, b) => b.from - a.from);
    let left = share * panels.reduce((sum, { mass }) => sum + mass, this.tail.mass);
    const last = panels.find(({ mass }) => {
      left -= mass;
      return left < 0;
    });
    return last?.to ?? this.tail.from;
  }

  /** Adds panels until the rest is faint, and returns a bound on that rest. */
  private extendUpward(start: number): number {
    const { table, filter, above } = this.fan;
    for (let mu = start; ; ) {
      const last = this.cover(mu, RATIO * mu);
      mu *= RATIO;
      const [q, envelope] = [mu * this.stretch, filter.envelope(mu)];
      // Strong scatter spreads I beyond P, but level at most, so past the filter's knee each step is less than the last.
      const falls = mu > RATIO && (envelope < PAST_KNEE || !table.axes.broadens(q));
      const spread = Math.min(envelope * MOST_VARIANCE * Math.max(1, this.weight), falls ? last : Infinity);
      const rest = spread + envelope * this.weight * above.mass(q);
      if (rest <= this.maxError / SHARES || mu > REACH.high) return rest;
    }
  }

  /** Adds panels until a power law describes the rest, and returns that. */
  private extendDownward(start: number): Tail {
    const { table, filter, below, above } = this.fan;
    const ends = { axes: table.axes, reach: this.stretch, below, above, lowDecay: below.decay };
    // Below the Fresnel scale I is μ⁴P.
    const weight = this.weight / this.stretch ** 4;
    const density = (k: number): Density => {
      const { smooth, error } = scaled(this.sample(k), k / (Math.PI * weight));
      return { k, value: smooth, error, oscillation: 0 };
    };
    for (let near = density(start), lastError = Infinity; ; ) {
      this.cover(near.k / RATIO, near.k);
      const far = density(near.k / RATIO);
      const law = extrapolate(ends, near, far, this.maxError / weight);
      const error = weight * (law.error + law.mass * (1 - filter.at(far.k)));
      // A slope can pass through its final value by chance, but not at two steps in a row.
      if ((error <= this.maxError / SHARES && lastError <= 10 * this.maxError) || far.k < REACH.low) {
        const transform = (s: number) => ({ value: weight * law.transform(s).value, error: 0 });
        return { ...law, mass: weight * law.mass, error, transform };
      }
      [near, lastError] = [far, error];
    }
  }

  /** Adds the panels of an interval, and returns their variance. */
  private cover(from: number, to: number): number {
    const { table, filter } = this.fan;
    const breaks = breaksOf(table.axes.screen.shape).map((q) => q / this.stretch);
    const spectrum = (mu: number) => scaled(this.sample(mu), filter.ofSource(mu));
    const panels = filteredPanels(spectrum, filter, [from, to], breaks, this.maxError / (2 * SHARES));
    this.panels.push(...panels);
    return panels.reduce((sum, { mass, noise }) => sum + mass + noise, 0);
  }

  private sample(mu: number): Sample {
    const { table, filter, budget } = this.fan;
    budget.spend(1);
    const measure = table.axes.screen.dim === 2 ? mu / 2 : 1;
    const maxError = (Math.PI * this.maxError) / (SHARES * mu * measure * filter.envelope(mu));
    return scaled(table.at(mu * Math.cos(this.direction), mu * Math.sin(this.direction), maxError), measure);
  }
}
