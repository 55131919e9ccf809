import { firstFall } from '@screen/numerics';
import { TAPER } from './curve-nodes';
import type { Grid, SpectrumCurve } from './spectrum-curve';

/** The curve is read until μI has fallen to this share of its peak. Beyond, it is taken as a power law. */
const TAIL = 0.01;
const LIMITS = { lowest: 1e-8, highest: 1e9 };
/** The grid's steps: at most this in ln μ, and this in μ² where the Fresnel oscillation is kept. */
const STEP = { log: 0.03, phase: 0.8 };

const WAVENUMBERS = [LIMITS.lowest];
for (let mu = LIMITS.lowest; mu < LIMITS.highest; WAVENUMBERS.push(mu)) {
  mu += mu * mu < TAPER.to ? Math.min(STEP.log * mu, STEP.phase / (2 * mu)) : STEP.log * mu;
}
const GRID: Grid = {
  values: new Float64Array(WAVENUMBERS),
  logs: new Float64Array(WAVENUMBERS.map(Math.log)),
  levels: new Float64Array(WAVENUMBERS.length),
};

export interface CurveStatistics {
  readonly s4: number;
  /** The lag at which the correlation falls to `level`. */
  length(level: number): number;
}

/**
 * From an interpolated spectrum, read from its `range` of μ outwards. They are good to about 1 % only, but smooth
 * in the parameters and need next to no solve, so they tell how S4 and the length change across an interval.
 */
export function curveStatistics(curve: SpectrumCurve, range: [number, number]): CurveStatistics {
  const { grid, levels } = sampleVariance(curve, ...range);
  const covariance = cosineTransform(grid, levels);
  const variance = covariance(0);
  const from = -Math.log(grid[grid.length - 1]);
  const search = { from, to: -Math.log(LIMITS.lowest), width: 1e-7, residual: 1e-8 };
  const step = (_: number, fall: number) => (fall < 0.05 ? 1 : 0.4);
  const correlation = (log: number) => covariance(Math.exp(log)) / variance;
  return {
    s4: Math.sqrt(variance),
    length: (level) => Math.exp(firstFall(correlation, level, { ...search, step })?.x ?? search.to),
  };
}

/** R(ξ) = (1/π) ∫₀^∞ I cos μξ dμ. */
function cosineTransform(grid: number[], levels: number[]): (lag: number) => number {
  const last = grid.length - 1;
  // The integral of the power law through two points, from the first of them outwards.
  const tail = (end: number, inner: number) => {
    const decay = Math.log((grid[inner] * levels[inner]) / (grid[end] * levels[end]));
    return (grid[end] * levels[end]) / Math.max(0.05, decay / Math.abs(Math.log(grid[inner] / grid[end])));
  };
  const [below, above] = [tail(0, 10), tail(last, last - 10)];
  return (lag) => {
    let sum = below;
    if (lag === 0) {
      for (let i = 0; i < last; i++) sum += ((levels[i] + levels[i + 1]) * (grid[i + 1] - grid[i])) / 2;
      return (sum + above) / Math.PI;
    }
    // By parts, for I linear on each step. The upper tail cancels the term at the upper end.
    sum -= (levels[0] * Math.sin(grid[0] * lag)) / lag;
    for (let i = 0; i < last; i++) {
      const half = ((grid[i + 1] - grid[i]) * lag) / 2;
      sum -= ((levels[i + 1] - levels[i]) * Math.sin(grid[i] * lag + half) * Math.sin(half)) / (half * lag);
    }
    return sum / Math.PI;
  };
}

function sampleVariance(curve: SpectrumCurve, from: number, to: number) {
  let [lowest, highest] = [Math.min(from, 0.1), Math.max(to, 30)];
  for (;;) {
    curve.cover(lowest, highest);
    const first = WAVENUMBERS.findIndex((mu) => mu >= lowest);
    const end = WAVENUMBERS.findLastIndex((mu) => mu <= highest) + 1;
    curve.read(GRID, 1, first, end);
    const grid = WAVENUMBERS.slice(first, end);
    const levels = grid.map((_, i) => Math.abs(GRID.levels[first + i]));
    const shares = grid.map((mu, i) => mu * levels[i]);
    const negligible = TAIL * Math.max(...shares);
    if (shares[0] > negligible && lowest > LIMITS.lowest) lowest /= 10;
    else if (shares[grid.length - 1] > negligible && highest < LIMITS.highest) highest *= 10;
    else return { grid, levels };
  }
}
