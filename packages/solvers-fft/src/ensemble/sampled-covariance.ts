import type { Estimate } from '@screen/core';
import { firstFall } from '@screen/numerics';
import { lagrange } from '@screen/numerics/internal';
import { normOf } from './statistic';

/** The width of the taper on R, in radians of the frequency that is read. It smooths the spectrum by 1/7. */
export const TAPER_WIDTH = 7;
const SPECTRUM_NODES = 200;

/** R(τ) from its means at 0 and at ascending lags. ln(R(0) − R(τ)) is nearly straight in ln τ, and is interpolated. */
export class SampledCovariance {
  readonly variance: number;
  readonly norm: number;
  private readonly logLags: number[];
  private readonly logFalls: number[];

  /** `mean` holds R at 0, R at the lags, and two numbers for {@link normOf}. */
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

  /**
   * The lag, between `from` and `to`, at which the correlation first falls to `level`. R(0) is uncertain by `bias`, and
   * the fall of R by `fallBias` besides.
   */
  crossing(level: number, from: number, to: number, bias: number, fallBias = 0): Estimate {
    const search = { from, to, step: (lag: number) => lag / 8, width: 1e-9 * from, residual: 0 };
    const lagAt = (covariance: number) => firstFall((lag) => this.at(lag), covariance, search)?.x ?? to;
    const target = level * this.variance;
    const value = lagAt(target);
    // Variance that is missing at long scales moves the correlation by 1 − level of its share; at short ones, by level.
    const shift = Math.max(level, 1 - level) * bias + fallBias + this.interpolationError(value);
    const error = Math.max(lagAt(target - shift) - value, value - lagAt(target + shift));
    return { value, error: value > from && value < to ? error : value };
  }

  /** 2 ∫ R cos(μτ) dτ. Its error is what a narrower taper changes, and what may lie between the lags. */
  spectrum(mu: number): Estimate {
    const last = this.lags[this.lags.length - 1];
    const reach = Math.min((6 * TAPER_WIDTH) / mu, last);
    const integrate = (width: number, order: number) => {
      let sum = 0;
      // τ = reach · u² crowds the nodes towards the cusp at 0.
      for (let i = 0; i < SPECTRUM_NODES; i++) {
        const u = (i + 0.5) / SPECTRUM_NODES;
        const lag = reach * u * u;
        sum += u * this.at(lag, order) * Math.cos(mu * lag) * taper(lag, width);
      }
      return (4 * reach * sum) / SPECTRUM_NODES;
    };
    const width = reach / 6;
    const value = integrate(width, 4);
    const interpolation = Math.hypot(value - integrate(width, 3), this.betweenLags(mu, width));
    return { value, error: Math.abs(value - integrate(width / 1.4, 4)) + interpolation };
  }

  /** Each lag's departure from the cubic through its neighbours, times its weight in the spectrum, in quadrature. */
  private betweenLags(mu: number, width: number): number {
    const { lags, logLags, logFalls } = this;
    let squares = 0;
    for (let i = 2; i < lags.length - 2; i++) {
      const around = (values: number[]) => [i - 2, i - 1, i + 1, i + 2].map((j) => values[j]);
      const departure =
        Math.exp(logFalls[i]) - Math.exp(lagrange(around(logLags), around(logFalls), 0, 4, logLags[i]));
      const spacing = (lags[i + 1] - lags[i - 1]) / 2;
      squares += ((departure * spacing * taper(lags[i], width)) / (1 + ((mu * spacing) / 3) ** 4)) ** 2;
    }
    return Math.sqrt(squares);
  }
}

/** Flat to fourth order at 0, so that it leaves the curvature of a spectrum alone. */
function taper(lag: number, width: number): number {
  const x = 0.5 * (lag / width) ** 2;
  return (1 + x) * Math.exp(-x);
}
