import type { Estimate } from '@screen/core';
import { squareRoot } from '@screen/numerics';
import type { GridBias } from './grid';

/** One observation of the intensity less its mean. With two carriers, products are between the two. */
export interface Pattern {
  /** The mean square. */
  variance(): number;
  /** The share of the mean square that each mode of the lattice holds. */
  periodogram(): Float64Array;
  /** With two carriers: the mean square of each. */
  ownVariances?(): readonly [number, number];
  /** With winds: the covariance of the pattern with itself a time `lag` later. */
  covarianceAfter?(lag: number): number;
}

/** How a quantity is estimated from intensity patterns. */
export interface Statistic {
  /** The numbers that one pattern gives. */
  readonly width: number;
  /** Adds them to `sum`. */
  observe(pattern: Pattern, sum: Float64Array): void;
  /** A linear map of such sums, for work that is too slow to do for every pattern. */
  reduce?(sum: Float64Array): Float64Array;
  /** From the reduced mean. The `error` of each point is its bias alone. */
  estimate(mean: Float64Array): Estimate[];
}

/** How far the grid may have moved a measured S4². */
export type VarianceBias = (variance: number) => number;

/** Of one intensity, after two transforms. */
const ROUNDING = 2e-15;

export function varianceBias({ coarse, short }: GridBias, graininess: number): VarianceBias {
  return (variance) => coarse + short + graininess * variance + ROUNDING ** 2;
}

export function s4Statistic(bias: VarianceBias): Statistic {
  return {
    width: 1,
    observe(pattern, sum) {
      sum[0] += pattern.variance();
    },
    estimate: ([value]) => [squareRoot({ value, error: bias(value) })],
  };
}

/** Adds the S4² of each of two carriers to the last two numbers of `sum`. With one carrier they stay 0. */
export function addOwnVariances(pattern: Pattern, sum: Float64Array): void {
  pattern.ownVariances?.().forEach((variance, i) => {
    sum[sum.length - 2 + i] += variance;
  });
}

/** The product of two carriers' S4, from the means of those two numbers; with one carrier, its S4². */
export function normOf([first, second]: Float64Array, variance: number): number {
  return first > 0 && second > 0 ? Math.sqrt(first * second) : variance;
}

const GROUPS = 32;

/** Sums the observations in groups, for standard errors by the jackknife. */
export class Tally {
  count = 0;
  private readonly sums: Float64Array[] = [];

  constructor(private readonly statistic: Statistic) {}

  add(pattern: Pattern): void {
    const group = this.count++ % GROUPS;
    this.sums[group] ??= new Float64Array(this.statistic.width);
    this.statistic.observe(pattern, this.sums[group]);
  }

  /** Each estimate with its bias as `error`, and its standard error. */
  estimates(): (Estimate & { standardError: number })[] {
    const { statistic, count } = this;
    const sums = this.sums.map((sum) => statistic.reduce?.(sum) ?? sum);
    const total = sums.reduce((a, b) => a.map((value, i) => value + b[i]));
    const without = sums.map((sum, group) => {
      const rest = count - Math.ceil((count - group) / GROUPS);
      return statistic.estimate(total.map((value, i) => (value - sum[i]) / rest));
    });
    return statistic.estimate(total.map((value) => value / count)).map((estimate, point) => {
      const squares = without.reduce((sum, other) => sum + (other[point].value - estimate.value) ** 2, 0);
      return { ...estimate, standardError: Math.sqrt(squares * (1 - 1 / sums.length)) };
    });
  }
}
