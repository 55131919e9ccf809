// Statistics in time behind layers that each have a wind. The pattern boils as it drifts, so the covariance
// R(τ) is measured at a few lags, with the screens moved on for each, and interpolated between them.
import { DEFAULT_LEVEL, type Estimate, type Problem } from '@screen/core';
import { firstFall } from '@screen/numerics';
import { lagrange } from '@screen/numerics/internal';
import type { Ensemble } from '../ensemble/ensemble';
import { addOwnVariances, normOf, type Statistic, type VarianceBias } from '../ensemble/statistic';
import type { Lattice } from '../lattice';
import { varianceDensity } from '../scales';
import type { Path } from './path';
import { fresnelFilter } from './stack';

/** The ratio of neighbouring lags, where they are ours to choose. */
const LAG_RATIO = 1.5;
/** Up to this many lags are each measured. */
const MAX_DIRECT = 12;

/** About how many lags are measured. */
export function lagsFor({ quantity, at = [] }: Problem): number {
  if (quantity === 'correlation-length') return 3;
  return Math.min(quantity.endsWith('spectrum') ? Infinity : at.length, MAX_DIRECT + 2);
}

/** The rms speed of the layers that scintillate, in the frame. */
export function windSpeed({ stack }: Path): number {
  return Math.sqrt(stack.mean(({ velocity: [x, y] }) => x * x + y * y));
}

export function windStatistic(
  problem: Problem,
  path: Path,
  ensemble: Ensemble,
  bias: VarianceBias,
): Statistic {
  const { quantity, at = [], level = DEFAULT_LEVEL } = problem;
  const { lattice } = ensemble;
  const speed = windSpeed(path);
  const shortest = lattice.step / (4 * speed);
  const longest = (lattice.size * lattice.step) / (2 * speed);
  const lagBias = (lag: number) => movedBias(path, lattice, lag);
  const measure = (lags: number[], estimate: (R: TimeCovariance) => Estimate[]): Statistic => ({
    width: lags.length + 3,
    observe(pattern, sum) {
      sum[0] += pattern.variance();
      lags.forEach((lag, i) => {
        sum[i + 1] += pattern.covarianceAfter?.(lag) ?? 0;
      });
      addOwnVariances(pattern, sum);
    },
    estimate: (mean) => estimate(new TimeCovariance(lags, mean)),
  });

  if (quantity === 'correlation-length') {
    const guess = roughCrossing(ensemble, level, 4 * shortest, longest);
    const moved = lagBias(guess);
    return measure([guess / 1.25, guess, guess * 1.25], (R) => {
      const search = {
        from: guess / 4,
        to: 4 * guess,
        step: () => guess / 8,
        width: 1e-9 * guess,
        residual: 0,
      };
      const lagAt = (covariance: number) => firstFall((lag) => R.at(lag), covariance, search)?.x ?? search.to;
      const target = level * R.variance;
      const value = lagAt(target);
      // A bias that scales the whole covariance cancels in the correlation; what is left goes with its fall.
      const shift = (1 - level) * bias(R.norm) + moved + R.interpolationError(value);
      const error = Math.max(lagAt(target - shift) - value, value - lagAt(target + shift));
      return [{ value, error: value > search.from && value < search.to ? error : value }];
    });
  }

  if (quantity === 'covariance' || quantity === 'correlation') {
    const wanted = [...new Set(at)].filter((lag) => lag > 0).sort((a, b) => a - b);
    const last = wanted[wanted.length - 1];
    const lags = wanted.length <= MAX_DIRECT ? wanted : ladder(Math.max(wanted[0], shortest), last);
    const moved = at.map(lagBias);
    return measure(lags, (R) =>
      at.map((lag, i) => {
        const error = bias(R.norm) + moved[i] + R.interpolationError(lag);
        if (quantity === 'covariance') return { value: R.at(lag), error, scale: R.norm };
        if (R.norm <= 0) return { value: 0, error: 1, scale: 1 };
        return { value: R.at(lag) / R.norm, error: lag === 0 && !path.second ? 0 : error / R.norm, scale: 1 };
      }),
    );
  }

  const from = Math.min(Math.max(shortest, 0.3 / Math.max(...at)), longest / 32);
  const lags = ladder(from, Math.min(longest, (3 * TAPER_WIDTH) / Math.min(...at)));
  const offGrid = at.map((mu) => spectrumOffGrid(path, lattice, mu));
  const variance = path.roughVariance();
  return measure(lags, (R) =>
    at.map((mu, i) => {
      const { value, error } = R.spectrum(mu);
      return { value, error: error + (Math.abs(value) * bias(R.norm)) / variance + offGrid[i] };
    }),
  );
}

/** At least four lags in geometric progression. */
function ladder(from: number, to: number): number[] {
  const start = Math.min(from, to / LAG_RATIO ** 3);
  const steps = Math.ceil(Math.log(to / start) / Math.log(LAG_RATIO));
  return Array.from({ length: steps + 1 }, (_, i) => to * (start / to) ** (1 - i / steps));
}

/** Where the correlation of one pattern, which is then set aside, falls to the level. */
function roughCrossing(ensemble: Ensemble, level: number, from: number, to: number): number {
  const pattern = ensemble.next();
  const variance = pattern.variance();
  const correlation = (lag: number) => (lag === 0 ? 1 : (pattern.covarianceAfter?.(lag) ?? 0) / variance);
  const search = { from: 0, to, step: (lag: number) => Math.max(from, lag), width: 0, residual: 0.01 };
  return firstFall(correlation, level, search)?.x || to;
}

/** The width of the taper on R, in radians of the frequency that is read. It smooths the spectrum by 1/7. */
const TAPER_WIDTH = 7;

/** R(τ) from its means at 0 and at ascending lags. ln(R(0) − R(τ)) is nearly straight in ln τ, and is interpolated. */
class TimeCovariance {
  readonly variance: number;
  readonly norm: number;
  private readonly logLags: number[];
  private readonly logFalls: number[];

  constructor(
    private readonly lags: readonly number[],
    private readonly mean: Float64Array,
  ) {
    this.variance = mean[0];
    this.norm = normOf(mean.subarray(-2), this.variance);
    this.logLags = lags.map(Math.log);
    this.logFalls = lags.map((_, i) => Math.log(Math.max(mean[0] - mean[i + 1], 1e-16 * this.norm, 1e-300)));
  }

  /** By the polynomial through the nearest `order` lags; outside them all, by a straight line. */
  at(lag: number, order = 4): number {
    const { lags, logLags, logFalls } = this;
    if (lag === 0) return this.variance;
    const next = lags.findIndex((each) => each >= lag);
    if (lags[next] === lag) return this.mean[next + 1];
    const count = Math.min(next > 0 ? order : 2, lags.length);
    const first = Math.max(0, Math.min((next < 0 ? Infinity : next) - (count >> 1), lags.length - count));
    return this.variance - Math.exp(lagrange(logLags, logFalls, first, count, Math.log(lag)));
  }

  interpolationError(lag: number): number {
    const { lags } = this;
    const value = this.at(lag);
    if (lag === 0) return 0;
    const outside = Math.max(0, Math.log(lags[0] / lag), Math.log(lag / lags[lags.length - 1]));
    const lower = Math.min(4, lags.length) - 1;
    return Math.abs(value - this.at(lag, lower)) / 2 + 0.25 * outside * Math.abs(this.variance - value);
  }

  /** 2 ∫ R cos(μτ) dτ. Its error is what a narrower taper and other orders of interpolation change. */
  spectrum(mu: number): Estimate {
    const last = this.lags[this.lags.length - 1];
    const reach = Math.min((6 * TAPER_WIDTH) / mu, last);
    const integrate = (width: number, order: number) => {
      let sum = 0;
      // τ = reach · u² crowds the nodes towards the cusp at 0.
      for (let i = 0; i < SPECTRUM_NODES; i++) {
        const u = (i + 0.5) / SPECTRUM_NODES;
        const lag = reach * u * u;
        const x = 0.5 * (lag / width) ** 2;
        sum += u * this.at(lag, order) * Math.cos(mu * lag) * (1 + x) * Math.exp(-x);
      }
      return (4 * reach * sum) / SPECTRUM_NODES;
    };
    const width = reach / 6;
    const value = integrate(width, 4);
    const error =
      Math.abs(value - integrate(width / 1.4, 4)) +
      Math.hypot(value - integrate(width, 3), value - integrate(width, 6));
    return { value, error };
  }
}

const SPECTRUM_NODES = 200;

/**
 * How far the grid moves the covariance at a lag. A screen that moves by part of a step carries the scales that are
 * finer than the grid under their aliases, and one that moves by much of the grid meets its own longest modes.
 */
function movedBias({ stack, receiver }: Path, { size, step, spacing }: Lattice, lag: number): number {
  const nyquist = Math.PI / step;
  let bias = 0;
  for (const { scales, distance, velocity } of stack.layers) {
    const shift = lag * Math.hypot(...velocity);
    const fresnel = (k: number) => fresnelFilter(k, distance) * receiver.envelope(k, distance);
    const finest =
      (fresnel(nyquist) * varianceDensity(scales.frame, nyquist) * nyquist) / stack.frame.dim ** 2;
    const longest = scales.total((k) => fresnel(k) / (1 + (k / spacing) ** 8));
    bias += finest * Math.min(1, nyquist * shift, (step / shift) ** 2);
    bias += longest * Math.min(1, ((3 * shift) / (size * step)) ** 2);
  }
  return bias;
}

/** The spectrum that the layers have at μ, or alias to it, from scales that are finer than the grid. */
function spectrumOffGrid({ stack, receiver }: Path, { step }: Lattice, mu: number): number {
  const nyquist = Math.PI / step;
  let sum = 0;
  for (const { scales, distance, velocity } of stack.layers) {
    const speed = Math.hypot(...velocity);
    if (speed === 0) continue;
    const k = mu / speed;
    const alias = Math.max(k, 2 * nyquist - k);
    const passed = fresnelFilter(k, distance) * receiver.envelope(k, distance);
    sum += (Math.PI * passed * varianceDensity(scales.frame, alias)) / speed;
  }
  return sum;
}
