import type { Estimate } from '@screen/core';
import { legendreSum } from '@screen/numerics/internal';
import { integrate } from '@screen/quadrature';
import { panelNodes } from '@screen/quadrature/internal';
import { type Fitted, seriesMisfit, seriesOf, unit, worstOf } from '../resolution';
import type { FarSpectrum } from './far-spectrum';
import type { Tail } from './tail';

/** ln γ falls by about this much across a new stretch, so that no peak can hide in one. */
const FALL = 6;
const MAX_STRETCHES = 200;
/** In ln k. Beyond it the exponents of γ have lost too many digits. */
const END = 1e5;
/** Below exp(−this), cos(k lag) is 1. */
const LEVEL = 18;
/** Beyond this k·lag, the transform is bounded instead. */
const FAST = 1e13;

/** The variance per unit of x = ln k on [from, to]. */
interface Stretch extends Fitted {
  readonly from: number;
  readonly to: number;
  readonly series: Float64Array;
  readonly mass: number;
}

/** The whole of a far spectrum beyond `from`, as Legendre series in ln k. */
export class FarTail implements Tail {
  readonly mass: number;
  readonly error: number;
  private readonly stretches: Stretch[] = [];

  constructor(
    private readonly spectrum: FarSpectrum,
    readonly from: number,
    private readonly maxError: number,
  ) {
    const { stretches } = this;
    const rest = (x: number) => 2 * Math.abs(spectrum.gamma(x));
    let x = Math.log(from);
    while (rest(x) > maxError / 8 && x < END && stretches.length < MAX_STRETCHES) {
      const rate = Math.abs(Math.log(rest(x + 1) / rest(x)));
      const next = Math.min(END, x + FALL / Math.min(4, rate));
      stretches.push(this.fit(x, next));
      x = next;
    }
    while (stretches.length < MAX_STRETCHES) {
      const worst = worstOf(stretches, maxError / 2);
      if (!worst) break;
      const middle = (worst.from + worst.to) / 2;
      stretches.splice(stretches.indexOf(worst), 1, this.fit(worst.from, middle), this.fit(middle, worst.to));
    }
    this.mass = stretches.reduce((sum, { mass }) => sum + mass, 0);
    this.error = stretches.reduce((sum, { misfit, noise }) => sum + misfit + noise, rest(x));
  }

  transform(lag: number): Estimate {
    if (lag === 0 || this.stretches.length === 0) return { value: this.mass, error: 0 };
    const start = this.from * lag;
    // The density is below 1, and turns once or twice.
    if (start > FAST) return { value: 0, error: (4 * Math.min(1, 4 * Math.abs(this.mass))) / start };
    const turn = -Math.log(lag);
    const options = { tolerance: 0, absolute: this.maxError / 16, maxPanels: 40 };
    const wave = integrate((z) => this.density(turn + Math.log(z)) / z, [Math.max(1, start), Infinity], {
      ...options,
      frequency: 1,
    });
    const sum = { value: wave.re, error: wave.error };
    for (const { from, to, mass, series } of this.stretches) {
      if (from >= turn) break;
      if (to < turn - LEVEL) {
        sum.value += mass;
        continue;
      }
      const end = Math.min(to, turn);
      const edges = [from, ...[turn - LEVEL, turn - 6, turn - 2].filter((x) => x > from && x < end), end];
      const part = (x: number) => legendreSum(series, unit(x, from, to)) * Math.cos(Math.exp(x - turn));
      const { re, error } = integrate(part, edges, options);
      sum.value += re;
      sum.error += error;
    }
    return sum;
  }

  wavenumberBelowLast(mass: number): number {
    let beyond = 0;
    const last = this.stretches.findLast((stretch) => {
      beyond += stretch.mass;
      return beyond > mass;
    });
    return last ? Math.exp(last.to) : this.from;
  }

  private density(x: number): number {
    const stretch = this.stretches.find(({ to }) => x <= to);
    return stretch ? legendreSum(stretch.series, unit(x, stretch.from, stretch.to)) : 0;
  }

  private fit(from: number, to: number): Stretch {
    const width = to - from;
    const maxError = this.maxError / (16 * Math.max(width, 8));
    const samples = Array.from(panelNodes, (node) =>
      this.spectrum.density(from + (width * (1 + node)) / 2, maxError),
    );
    const [series, errors] = [seriesOf(samples, 'value'), seriesOf(samples, 'error')];
    const [mass, misfit, noise] = [series[0], seriesMisfit(series), errors[0]].map((mean) => width * mean);
    return { from, to, series, mass, misfit, noise };
  }
}
