import type { Shape } from '../screen';
import { HighEnd, LowEnd } from './ends';
import type { Ringing } from './ringing';
import { horner, recentre, secondDifference, TERMS } from './taylor';

/** `data` begins with one record for each octave, of this many numbers: */
export const RECORD = 6;
/** where in `data` the coefficients of its first panel are; */
export const OFFSET = 0;
/** the number of its panels, all of one width; */
export const COUNT = 1;
/** 2^−k; */
export const SCALE = 2;
/** and its gauge q, as the sum of two numbers. */
export const GAUGE = 3;
export const GAUGE_LOW = 4;

/** A second difference comes from one polynomial while its step is below this part of the half-width. */
export const POLYNOMIAL_STEP = 1 / 8;
/** Beyond the table it comes from the curvature while its step is below this part of the lag. */
const CURVATURE_STEP = 3e-4;

const bits = new DataView(new ArrayBuffer(8));

export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/**
 * D(r)/U for every r, as polynomials on the octaves 2^k ≤ r < 2^(k+1).
 *
 * γ does not see a multiple of r² in D, yet that multiple can be all but the whole of D. So each octave
 * stores D − q r² with a gauge q of its own, which leaves only what is local to its scale. Any value can be
 * had in the gauge of any octave; a gauge is named by the octave's index in the table.
 *
 * The polynomials leave out each of `ringings` from its `resolvedTo` on.
 */
export class StructureTable {
  readonly low: LowEnd;
  readonly high: HighEnd;
  /** The error of the polynomials, relative to the local size of D. */
  error = 0;
  // Where `locate` last found its lag.
  private at = 0;
  private t = 0;
  private inverseHalf = 0;

  constructor(
    shape: Shape,
    readonly data: Float64Array,
    readonly firstOctave: number,
    readonly lastOctave: number,
    readonly ringings: readonly Ringing[],
    /** The ringings that were tapered away, and so are neither in the polynomials nor to be added to them. */
    readonly tapered: readonly Ringing[],
  ) {
    const [first, last] = [powerOfTwo(firstOctave), powerOfTwo(lastOctave + 1)];
    const start = this.expand(first, first, 0);
    const end = this.expand(last, last, lastOctave - firstOctave);
    this.low = new LowEnd(first, Math.min(4, shape.highSlope - shape.dim), start[0], start[1]);
    this.high = new HighEnd(last, shape.lowSlope - shape.dim, end[0], end[1], 2 * end[2]);
  }

  /** The octave that holds r, or the nearest one. */
  octaveOf(r: number): number {
    bits.setFloat64(0, r);
    const octave = (bits.getUint32(0) >>> 20) - 1023;
    return Math.min(Math.max(octave, this.firstOctave), this.lastOctave) - this.firstOctave;
  }

  /** The coefficient of r² that takes a value from the gauge `from` to the gauge `to`. */
  gaugeShift(from: number, to: number): number {
    const { data } = this;
    const high = data[from * RECORD + GAUGE] - data[to * RECORD + GAUGE];
    return high + (data[from * RECORD + GAUGE_LOW] - data[to * RECORD + GAUGE_LOW]);
  }

  /** D(r) in the given gauge, for r ≥ 0. */
  value(r: number, gauge: number): number {
    const octave = this.octaveOf(r);
    const shift = this.gaugeShift(octave, gauge) * r * r;
    if (r < this.low.edge) return r === 0 ? 0 : this.low.at(Math.log(r)) + shift;
    if (r > this.high.edge) return this.high.at(Math.log(r)) + shift;
    this.locate(r, octave);
    return horner(this.data, this.at, this.t) + shift;
  }

  /**
   * γ/U for two vectors of lengths `small` ≤ `large`. `near` and `far` are the lengths of their difference
   * and their sum, in either order.
   */
  gamma(small: number, large: number, near: number, far: number, cosine: number): number {
    const gauge = this.octaveOf(large);
    return this.value(small, gauge) + this.curvatureTerm(small, large, near, far, cosine);
  }

  /** D(large) − D(near)/2 − D(far)/2 in the gauge of `large`: γ/U without its term D(small). */
  curvatureTerm(small: number, large: number, near: number, far: number, cosine: number): number {
    const gauge = this.octaveOf(large);
    if (!this.isShortStep(small, large)) {
      return this.value(large, gauge) - 0.5 * (this.value(near, gauge) + this.value(far, gauge));
    }
    if (large > this.high.edge)
      return -0.5 * this.high.secondDifference(Math.log(large), Math.log(small), cosine);
    const scale = this.inverseHalf;
    if (cosine === 1)
      return -0.5 * secondDifference(this.data, this.at, this.t, small * scale, -small * scale, 0);
    const [up, down, sum] = radialSteps(small, large, cosine);
    return -0.5 * secondDifference(this.data, this.at, this.t, up * scale, down * scale, sum * scale);
  }

  /** Whether a second difference is taken from derivatives, because that of values would cancel. */
  isShortStep(small: number, large: number): boolean {
    if (large > this.high.edge) return small < CURVATURE_STEP * large;
    if (large < this.low.edge) return false;
    this.locate(large, this.octaveOf(large));
    return small * this.inverseHalf < POLYNOMIAL_STEP;
  }

  /** γ/U where small ≪ large, from their logarithms, so that either may be beyond double precision. */
  separatedGamma(logSmall: number, logLarge: number, cosine: number): number {
    const small = Math.exp(logSmall);
    const large = Math.exp(logLarge);
    const gauge = this.octaveOf(large);
    const own =
      small < this.low.edge
        ? this.low.at(logSmall) + this.gaugeShift(0, gauge) * small * small
        : this.value(small, gauge);
    if (large > this.high.edge) return own - 0.5 * this.high.secondDifference(logLarge, logSmall, cosine);
    const across = small * small * (1 - cosine * cosine);
    const side = (sign: number) => Math.sqrt((large + sign * small * cosine) ** 2 + across);
    return own + this.curvatureTerm(small, large, side(-1), side(1), cosine);
  }

  /** The Taylor coefficients in u of D(r + scale·u), from the polynomial of the given octave, in its gauge. */
  expand(r: number, scale: number, octave = this.octaveOf(r)): Float64Array {
    this.locate(r, octave);
    return recentre(this.data, this.at, this.t, scale * this.inverseHalf);
  }

  /** How far D, with its ringing, is discontinuous where octave k begins, and its gauge drops by `gaugeStep`. */
  discontinuityAt(octave: number, gaugeStep: number): number {
    const [r, index] = [powerOfTwo(octave), octave - this.firstOctave];
    const after = this.expand(r, r, index);
    for (const ringing of this.ringings) if (ringing.resolvedTo === r) ringing.addTaylor(r, 0, after, 0);
    return Math.abs(this.expand(r, r, index - 1)[0] + gaugeStep * r * r - after[0]);
  }

  private locate(r: number, octave: number): void {
    const { data } = this;
    const count = data[octave * RECORD + COUNT];
    const scale = data[octave * RECORD + SCALE];
    const position = (r * scale - 1) * count;
    const panel = Math.min(position | 0, count - 1);
    this.at = data[octave * RECORD + OFFSET] + panel * TERMS;
    this.t = 2 * (position - panel) - 1;
    this.inverseHalf = 2 * count * scale;
  }
}

/** |L + s| − |L|, |L − s| − |L| and their sum, for vectors at the given angle, each without cancellation. */
export function radialSteps(small: number, large: number, cosine: number): [number, number, number] {
  const across = small * small * (1 - cosine) * (1 + cosine);
  const plus = Math.sqrt((large + small * cosine) ** 2 + across);
  const minus = Math.sqrt((large - small * cosine) ** 2 + across);
  const product = plus * minus + (large - small) * (large + small);
  return [
    (small * (small + 2 * large * cosine)) / (plus + large),
    (small * (small - 2 * large * cosine)) / (minus + large),
    (8 * large * large * across) / (product * (plus + minus + 2 * large)),
  ];
}
