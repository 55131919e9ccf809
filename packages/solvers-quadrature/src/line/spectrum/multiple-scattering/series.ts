import { type Complex, complex, exp } from '../../../complex';
import { ExpTail } from '../../../jumps/exp-tail';
import { minimum } from '../../../jumps/minimum';
import { Band, type Transform } from './band';
import { type JumpRate, MAX_TILT } from './rate';

/** The log of the share of the tilted walks that may end beyond one period of the trapezoid rule. */
export const ALIASED = -42;

/**
 * The sums of jumps that hold at least `fewest` jumps longer than `split`: all of them, if `fewest` is 0.
 * They are tilted by exp(τs), with the τ that centres them on `target`.
 */
export class Walks {
  readonly tilt: number;
  /** The log of the tilted walks' total probability, times exp(−τ·target). */
  readonly logWeight: number;
  /** The mean number of long jumps, untilted. */
  readonly longRate: number;
  private readonly short: Band;
  private readonly long: Band;
  private readonly tail: ExpTail;

  constructor(
    rate: JumpRate,
    readonly target: number,
    readonly fewest = 0,
    readonly split = 1,
  ) {
    this.short = new Band(rate, 0, split);
    this.long = new Band(rate, split, 1);
    this.tail = new ExpTail(fewest);
    this.longRate = this.long.growth(0);
    const exponent = (tilt: number) => this.cumulant(tilt) - tilt * target;
    [this.tilt, this.logWeight] = minimum(exponent, 1e-3 / target, MAX_TILT, 0.02);
  }

  /** How far from the target all but exp(ALIASED) of the tilted walks end, by Chernoff's bound. */
  spread(): number {
    const { tilt, target, logWeight } = this;
    const side = (sign: number) => (step: number) => {
      const other = tilt + sign * step;
      return (this.cumulant(other) - other * target - logWeight - ALIASED) / step;
    };
    return Math.max(...[1, -1].map((sign) => minimum(side(sign), 1e-2 / target, MAX_TILT, 0.3)[1]));
  }

  /** Chernoff's bound on the probability that a walk with fewer long jumps gets to the target, as a log. */
  logShortfall(): number {
    const { tilt, target, fewest, split } = this;
    const gap = target - (fewest - 1);
    const steepest = Math.max(tilt, 50 / split);
    const [steeper, exponent] = minimum((t) => this.short.growth(t) - gap * t, tilt, steepest, 0.1);
    // No long jump exceeds 1, so a steeper tilt raises the rate of each by at most exp(steeper − tilt).
    const logRate = Math.log(this.long.growth(tilt)) - tilt;
    let worst = -Infinity;
    for (let k = 0, term = 0; k < fewest; term += logRate - Math.log(++k)) {
      worst = Math.max(worst, term - (fewest - 1 - k) * steeper);
    }
    return exponent + worst + Math.log(fewest) - this.longRate;
  }

  /** The tilted walks' characteristic function, and its rounding in units of the last digit. */
  characteristic(): (...point: Parameters<Transform>) => { value: Complex; rounding: number } {
    const [short, long] = [this.short.tilted(this.tilt), this.long.tilted(this.tilt)];
    const [shortPeak, longPeak] = [short(0, false).re, long(0, false).re];
    const { fewest, tail } = this;
    const peak = shortPeak + tail.log(longPeak).re;
    return (t, isMirrored) => {
      const [own, rate] = [short(t, isMirrored), long(t, isMirrored)];
      const log = tail.log(rate.re, rate.im);
      const value = exp(complex(own.re + log.re - peak, own.im + log.im));
      const modulus = Math.hypot(rate.re, rate.im);
      // The terms of the series may cancel, and its rounding is then that of their sizes.
      const terms = Math.exp(own.re + tail.log(modulus).re - peak);
      return { value, rounding: terms * (1 + shortPeak + longPeak * (1 + (fewest && fewest / modulus))) };
    };
  }

  /** A bound on that function beyond x = f/2, where the exponent is at least a quarter of what it is at f. */
  mirrorHeight(): number {
    const short = this.short.tilted(this.tilt);
    return Math.exp((short(0, true).re - short(0, false).re) / 4);
  }

  private cumulant(tilt: number): number {
    return this.short.growth(tilt) + this.tail.log(this.long.growth(tilt)).re - this.longRate;
  }
}
