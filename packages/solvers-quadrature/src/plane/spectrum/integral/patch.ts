import { complex } from '@screen/numerics/internal';
import { PANEL_SIZE, type Piece } from '@screen/quadrature/internal';
import { type Cusp, closeIn, isTooCoarse, unsampledError } from './cusps';
import { Span, TAIL_WIDTH } from './span';
import type { Task } from './task';

/** A function that is even in y. */
export interface Field {
  sample(x: Float64Array, y: Float64Array): Float64Array;
  /** The first is at x = 0; a second, if any, lies to its right. */
  readonly cusps: readonly Cusp[];
  /** Whether it is even in x as well. Then only the real part of its transform counts. */
  readonly isEven: boolean;
}

/** A patch goes `reach` beyond its cusps, and on to infinity unless it `isCore`. */
export interface Extent extends Pick<Task, 'slice' | 'context'> {
  readonly reach: number;
  /** Its reach across the wave. */
  readonly breadth: number;
  readonly isCore: boolean;
  /** The wavenumber of each ringing in the field, and how far from the cusps its rings go. */
  readonly rings: readonly { readonly mu: number; readonly radius: number }[];
}

const N = PANEL_SIZE;
const alongX = new Float64Array(N);
const alongYRe = new Float64Array(N);
const alongYIm = new Float64Array(N);

/** The rounding of a field, as the error estimates magnify it. A rectangle that is this good is not split. */
const ROUNDING = 1e-14;

/**
 * ∫∫ field · exp(i kx x) cos(ky y) dx dy, as rectangles that close in on the cusps.
 *
 * Only the cusps contribute to the Abel limit. In the direction in which the wave is faster, one tail
 * stands for the rest of the plane; what that leaves dies exponentially in the other direction.
 */
export class Patch {
  /** The part of the pieces' error that comes from the tails. Only a wider patch can lessen it. */
  tailError = 0;

  constructor(
    private readonly field: Field,
    private readonly extent: Extent,
  ) {}

  pieces(): Piece[] {
    const sides = this.field.isEven ? [1] : [1, -1];
    return sides.flatMap((side) => this.outline(side)).flatMap(([x, y]) => this.cover(x, y));
  }

  /** For an even field: what lies beyond the edge at which the patch is simply cut off, from the integral along it. */
  cutOffError(): number {
    const { kx, ky } = this.extent.slice;
    const [[x, y], beyond] = this.outline(1);
    const isWaveAlongX = kx >= ky;
    const edge = new Float64Array(N).fill(isWaveAlongX ? y.to : x.to);
    let [sum, error] = [0, 0];
    for (const span of isWaveAlongX ? [x, beyond[0]] : [y, beyond[1]]) {
      this.extent.context.budget.spend(N * N);
      const values = isWaveAlongX ? this.field.sample(span.nodes, edge) : this.field.sample(edge, span.nodes);
      const part = span.integrate(Array.from(edge, (_, i) => complex(values[isWaveAlongX ? i * N : i])));
      sum += part.re;
      error += part.error;
    }
    // Each of the four quadrants counts as going on for two radians of the wave.
    return (8 * Math.max(0, Math.abs(sum) - error)) / Math.max(kx, ky);
  }

  /** The rectangle of one quadrant, and its tail. */
  private outline(side: number): [Span, Span][] {
    const { reach, breadth, isCore } = this.extent;
    const { kx, ky } = this.extent.slice;
    const end = side * (kx >= ky ? reach : breadth) + (this.field.cusps[1]?.x ?? 0);
    const x = new Span(0, end, kx);
    const y = new Span(0, kx >= ky ? breadth : reach, ky);
    if (isCore) return [[x, y]];
    const beyond: [Span, Span] =
      kx >= ky
        ? [new Span(end, end + (side * TAIL_WIDTH) / kx, kx, true), y]
        : [x, new Span(reach, reach + TAIL_WIDTH / ky, ky, true)];
    return [[x, y], beyond];
  }

  private fastestRinging(x: Span, y: Span): number {
    if (this.extent.rings.length === 0) return 0;
    const gaps = this.field.cusps.map((cusp) =>
      Math.max(0, Math.min(x.from, x.to) - cusp.x, cusp.x - Math.max(x.from, x.to)),
    );
    const distance = Math.hypot(Math.min(...gaps), y.from);
    return Math.max(...this.extent.rings.map(({ mu, radius }) => (distance < radius ? mu : 0)));
  }

  /** A rectangle, or its parts if it is bound to need them. */
  private cover(x: Span, y: Span): Piece[] {
    const cusps =
      y.from === 0 ? this.field.cusps.filter((cusp) => (cusp.x - x.from) * (cusp.x - x.to) <= 0) : [];
    return isTooCoarse(x, y, cusps) ? this.coverAll(closeIn(x, y, cusps)) : [this.rectangle(x, y, cusps)];
  }

  private coverAll([xs, ys]: [Span[], Span[]]): Piece[] {
    const pieces: Piece[] = [];
    for (const x of xs) for (const y of ys) pieces.push(...this.cover(x, y));
    return pieces;
  }

  private rectangle(x: Span, y: Span, cusps: readonly Cusp[]): Piece {
    const copies = this.field.isEven ? 4 : 2;
    this.extent.context.budget.spend(N * N);
    const values = this.field.sample(x.nodes, y.nodes);
    const sum = marginals(values, x, y);
    const ringing = this.fastestRinging(x, y);
    const errorX = x.error(alongX, ringing);
    const errorY = y.error(alongYRe, ringing) + (this.field.isEven ? 0 : y.error(alongYIm, ringing));
    const error = errorX + errorY + (cusps.length > 0 ? unsampledError(values, x, y, cusps) : 0);

    const tail = x.isTail ? errorX : y.isTail ? errorY : 0;
    this.tailError += copies * tail;

    const split = () => {
      this.tailError -= copies * tail;
      if (cusps.length > 0) return this.coverAll(closeIn(x, y, cusps));
      return this.coverAll(errorX > errorY ? [x.split(), [y]] : [[x], y.split()]);
    };
    const size = Math.max(Math.abs(values[0]), Math.abs(values[N * N - 1])) * x.totalWeight * y.totalWeight;
    const isFinal = tail > error / 2 || error < ROUNDING * size;
    const total = copies * (error + Number.EPSILON * size);
    return { re: copies * sum.re, im: copies * sum.im, error: total, split: isFinal ? undefined : split };
  }
}

/** Integrates in each direction alone, for the errors, and then in both. */
function marginals(values: Float64Array, x: Span, y: Span) {
  const weights = y.re;
  let re = 0;
  let im = 0;
  alongYRe.fill(0);
  alongYIm.fill(0);
  for (let i = 0; i < N; i++) {
    const cos = x.re[i];
    const sin = x.im[i];
    let sum = 0;
    for (let j = 0; j < N; j++) {
      const value = values[i * N + j];
      sum += weights[j] * value;
      alongYRe[j] += cos * value;
      alongYIm[j] += sin * value;
    }
    alongX[i] = sum;
    re += cos * sum;
    im += sin * sum;
  }
  return { re, im };
}
