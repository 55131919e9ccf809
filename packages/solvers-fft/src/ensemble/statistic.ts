import type { Estimate } from '@screen/core';
import { squareRoot } from '@screen/numerics';
import type { GridBias } from './grid';

/** How a quantity is estimated from intensity patterns. */
export interface Statistic {
  /** The numbers that one pattern gives. */
  readonly width: number;
  /** Adds them to `sum`. */
  observe(fluctuation: Float64Array, sum: Float64Array): void;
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
    observe(fluctuation, sum) {
      let squares = 0;
      for (let i = 0; i < fluctuation.length; i += 2) squares += fluctuation[i] * fluctuation[i];
      sum[0] += (2 * squares) / fluctuation.length;
    },
    estimate: ([value]) => [squareRoot({ value, error: bias(value) })],
  };
}

const GROUPS = 32;

/** Sums the observations in groups, for standard errors by the jackknife. */
export class Tally {
  count = 0;
  private readonly sums: Float64Array[] = [];

  constructor(private readonly statistic: Statistic) {}

  add(fluctuation: Float64Array): void {
    const group = this.count++ % GROUPS;
    this.sums[group] ??= new Float64Array(this.statistic.width);
    this.statistic.observe(fluctuation, this.sums[group]);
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
