import { type Complex, complex, exp, findMinimumInLog, modulus } from '@screen/numerics/internal';
import { ExpTail } from '@screen/special-functions/internal';
import { Band, type Transform } from './band';
import { MAX_TILT, type Rate } from './rate';

/** The log of the share of the tilted totals that may lie beyond one period of the trapezoid rule. */
export const ALIASED = -42;

/**
 * The terms of the series that have at least `fewest` scatterings larger than `split`: all, if `fewest` is 0.
 * Their total s is weighted by exp(τs), with the tilt τ that centres it on `target`.
 */
export class TiltedSeries {
  readonly tilt: number;
  /** The log of the tilted terms' total probability, times exp(−τ·target). */
  readonly logWeight: number;
  /** The mean number of large scatterings, untilted. */
  readonly largeRate: number;
  private readonly small: Band;
  private readonly large: Band;
  private readonly tail: ExpTail;

  constructor(
    rate: Rate,
    readonly target: number,
    readonly fewest = 0,
    readonly split = 1,
  ) {
    this.small = new Band(rate, 0, split);
    this.large = new Band(rate, split, 1);
    this.tail = new ExpTail(fewest);
    this.largeRate = this.large.growth(0);
    const exponent = (tilt: number) => this.cumulant(tilt) - tilt * target;
    ({ x: this.tilt, value: this.logWeight } = findMinimumInLog(exponent, 1e-3 / target, MAX_TILT, 0.02));
  }

  /** How far from the target all but exp(ALIASED) of the tilted totals lie, by Chernoff's bound. */
  spread(): number {
    const { tilt, target, logWeight } = this;
    const side = (sign: number) => {
      const exponent = (other: number) => this.cumulant(other) - other * target - logWeight - ALIASED;
      return findMinimumInLog((s) => exponent(tilt + sign * s) / s, 1e-2 / target, MAX_TILT, 0.3).value;
    };
    return Math.max(side(1), side(-1));
  }

  /** Chernoff's bound on the probability that fewer large scatterings reach the target, as a log. */
  logDropped(): number {
    const { tilt, target, fewest, split } = this;
    const gap = target - (fewest - 1);
    const exponent = (t: number) => this.small.growth(t) - gap * t;
    const { x: steeper, value } = findMinimumInLog(exponent, tilt, Math.max(tilt, 50 / split), 0.1);
    // No scattering exceeds 1, so a steeper tilt raises the rate of each by at most exp(steeper − tilt).
    const logRate = Math.log(this.large.growth(tilt)) - tilt;
    let worst = -Infinity;
    for (let k = 0, term = 0; k < fewest; term += logRate - Math.log(++k)) {
      worst = Math.max(worst, term - (fewest - 1 - k) * steeper);
    }
    return value + worst + Math.log(fewest) - this.largeRate;
  }

  /** The tilted characteristic function, and its rounding in units of the last digit. */
  characteristic(): (...point: Parameters<Transform>) => { value: Complex; rounding: number } {
    const [small, large] = [this.small.tilted(this.tilt), this.large.tilted(this.tilt)];
    const [smallPeak, largePeak] = [small(0, false).re, large(0, false).re];
    const { fewest, tail } = this;
    const peak = smallPeak + tail.log(largePeak).re;
    return (t, isFresnel) => {
      const [own, rate] = [small(t, isFresnel), large(t, isFresnel)];
      const log = tail.log(rate.re, rate.im);
      const value = exp(complex(own.re + log.re - peak, own.im + log.im));
      // The terms of the series may cancel, and its rounding is then that of their sizes.
      const terms = Math.exp(own.re + tail.log(modulus(rate)).re - peak);
      const gain = 1 + (fewest && fewest / modulus(rate));
      return { value, rounding: terms * (1 + smallPeak + largePeak * gain) };
    };
  }

  /** A bound on that function beyond x = f/2, where the exponent is at least a quarter of what it is at f. */
  fresnelHeight(): number {
    const small = this.small.tilted(this.tilt);
    return Math.exp((small(0, true).re - small(0, false).re) / 4);
  }

  private cumulant(tilt: number): number {
    return this.small.growth(tilt) + this.tail.log(this.large.growth(tilt)).re - this.largeRate;
  }
}
