import type { Estimate } from '@screen/core';
import { firstFall } from '@screen/numerics';
import { cubic } from '@screen/numerics/internal';
import type { Lattice } from '../lattice';
import { cycles, transform } from '../numerics/transform';
import { SampledCovariance } from './sampled-covariance';
import { addOwnVariances, normOf, type Statistic, type VarianceBias } from './statistic';

/** Lags for each step of the grid, so that a cubic can interpolate between them. */
const REFINEMENT = 4;
const MAX_LAGS = 2 ** 15;

/** The covariance along x, read from the mean over the patterns. */
class Covariance {
  readonly variance: number;
  /** What a correlation is relative to: S4², or with two carriers the product of their S4. */
  readonly norm: number;
  readonly spacing: number;
  readonly longest: number;

  /** `table` holds the power of the finest mode, then R from one lag before 0, then each carrier's S4² if there are two. */
  constructor(
    private readonly table: Float64Array,
    private readonly lattice: Lattice,
    private readonly bias: VarianceBias,
  ) {
    this.variance = table[2];
    this.norm = normOf(table.subarray(-2), this.variance);
    this.spacing = lattice.step / REFINEMENT;
    this.longest = (table.length - 7) * this.spacing;
  }

  at(lag: number): number {
    const position = Math.min(lag, this.longest) / this.spacing;
    return cubic(this.table, 2 + Math.floor(position), 1, position % 1);
  }

  biasAt(lag: number): number {
    const { step, size } = this.lattice;
    // Between the nodes, the fluctuations that are finer than the grid stand in under their aliases.
    const finerThanGrid = (Math.abs(this.table[0]) * size) / 2;
    // Close carriers differ in those fluctuations first, so for two they count at lag 0 too.
    const rise = this.norm === this.variance ? (Math.PI * lag) / step : 1;
    const aliased = finerThanGrid * Math.min(1, rise, (step / lag) ** 2);
    const beyondReach = lag > this.longest ? Math.abs(this.at(lag)) + Math.abs(this.at(this.longest / 2)) : 0;
    return this.bias(this.norm) + aliased + beyondReach;
  }
}

function covarianceStatistic(
  lattice: Lattice,
  bias: VarianceBias,
  estimate: (covariance: Covariance) => Estimate[],
): Statistic {
  const { size, points } = lattice;
  const across = points / size;
  return {
    width: size + 2,
    observe(pattern, sum) {
      const periodogram = pattern.periodogram();
      for (let i = 0, at = 0; i < size; i++) {
        let power = 0;
        for (const end = at + across; at < end; at++) power += periodogram[at];
        sum[i] += power;
      }
      addOwnVariances(pattern, sum);
    },
    reduce(power) {
      const fine = REFINEMENT * size;
      const lags = new Float64Array(2 * fine);
      for (let i = 0; i < size; i++) lags[2 * ((cycles(i, size) + fine) % fine)] = power[i];
      transform(lags);
      const table = Float64Array.from(
        { length: Math.min(MAX_LAGS, fine / 4) + 7 },
        (_, i) => lags[2 * Math.abs(i - 2)],
      );
      table[0] = power[size / 2];
      table.set(power.subarray(-2), table.length - 2);
      return table;
    },
    estimate: (mean) => estimate(new Covariance(mean, lattice, bias)),
  };
}

/** R at the lags, or with `normalised` R/S4². */
export function lagStatistic(
  lattice: Lattice,
  bias: VarianceBias,
  lags: readonly number[],
  normalised: boolean,
): Statistic {
  return covarianceStatistic(lattice, bias, (R) =>
    lags.map((lag) => {
      const at = lag * lattice.frame.stretch;
      if (!normalised) return { value: R.at(at), error: R.biasAt(at), scale: R.norm };
      if (R.norm <= 0) return { value: 0, error: 1, scale: 1 };
      const value = R.at(at) / R.norm;
      return { value, error: at === 0 && R.norm === R.variance ? 0 : R.biasAt(at) / R.norm, scale: 1 };
    }),
  );
}

export function correlationLengthStatistic(lattice: Lattice, bias: VarianceBias, level: number): Statistic {
  return covarianceStatistic(lattice, bias, (R) => {
    const search = { from: 0, to: R.longest, step: () => R.spacing, width: 1e-9 * R.spacing, residual: 0 };
    const lagAt = (covariance: number) =>
      (firstFall((lag) => R.at(lag), covariance, search)?.x ?? R.longest) / lattice.frame.stretch;
    const target = level * R.variance;
    const value = lagAt(target);
    const shift = R.biasAt(value * lattice.frame.stretch);
    const error = Math.max(lagAt(target - shift) - value, value - lagAt(target + shift));
    return [{ value, error: R.at(R.longest) >= target ? value : error }];
  });
}

/** The same from R at the nodes alone, where aliases do no harm. A step of two thirds of the length is then fine enough. */
export function lengthFromNodesStatistic(lattice: Lattice, bias: VarianceBias, level: number): Statistic {
  const { step, frame } = lattice;
  return covarianceStatistic(lattice, bias, (R) => {
    const lags = Array.from({ length: Math.floor(R.longest / step) }, (_, i) => (i + 1) * step);
    const sampled = new SampledCovariance(
      lags,
      Float64Array.of(R.variance, ...lags.map((lag) => R.at(lag)), 0, 0),
    );
    const { value, error } = sampled.crossing(level, step / 16, R.longest, bias(R.variance));
    return [{ value: value / frame.stretch, error: error / frame.stretch }];
  });
}
