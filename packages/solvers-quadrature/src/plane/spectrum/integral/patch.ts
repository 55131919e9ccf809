import type { Budget } from '@screen/core';
import { PANEL_SIZE, type Piece } from '@screen/quadrature/internal';
import { type Cusp, closeIn, isTooCoarse, unseen } from './cusps';
import { Span } from './span';

/** A function that is even in y. */
export interface Field {
  sample(x: Float64Array, y: Float64Array): Float64Array;
  /** The first is at x = 0; a second, if any, lies to its right. */
  readonly cusps: readonly Cusp[];
}

export interface Wave {
  readonly kx: number;
  readonly ky: number;
}

/** A patch goes `reach` beyond its cusps, and on to infinity unless it `isCore`. */
export interface Extent {
  readonly slice: Wave;
  readonly reach: number;
  /** Its reach across the wave. */
  readonly breadth: number;
  readonly isCore: boolean;
  /** The wavenumber of each ripple in the field, and how far from the cusps it goes. */
  readonly rings: readonly { readonly mu: number; readonly radius: number }[];
}

/** The width of an open span, in radians of the wave. Less would magnify rounding; more, truncation. */
export const OPEN_WIDTH = 28;

const N = PANEL_SIZE;
const alongX = new Float64Array(N);
const alongYRe = new Float64Array(N);
const alongYIm = new Float64Array(N);

/** The rounding of a field, as the error estimates magnify it. */
const ROUNDING = 1e-14;

/**
 * ∫∫ field · exp(i kx x) cos(ky y) dx dy, as rectangles that close in on the cusps.
 *
 * Only the cusps contribute to the Abel limit. In the direction in which the wave is faster, one open span
 * stands for the rest of the plane; what that leaves dies exponentially in the other direction.
 */
export class Patch {
  /** The part of the pieces' error that comes from the open spans. Only a wider patch can lessen it. */
  openError = 0;
  private isEven = false;

  constructor(
    private readonly field: Field,
    private readonly extent: Extent,
    private readonly budget: Budget,
  ) {}

  /** For a field that is even in x as well. Only the real parts count. */
  evenPlane(): Piece[] {
    this.isEven = true;
    return this.quadrant(1);
  }

  plane(): Piece[] {
    return [...this.quadrant(1), ...this.quadrant(-1)];
  }

  /** For an even field: what lies beyond the edge at which the patch is simply cut off, from the integral along it. */
  cutOffError(): number {
    const { kx, ky } = this.extent.slice;
    const [[x, y], beyond] = this.outline(1);
    const isWaveAlongX = kx >= ky;
    const edge = new Float64Array(N).fill(isWaveAlongX ? y.to : x.to);
    const zero = new Float64Array(N);
    let [sum, error] = [0, 0];
    for (const span of isWaveAlongX ? [x, beyond[0]] : [y, beyond[1]]) {
      this.budget.spend(N * N);
      const values = isWaveAlongX ? this.field.sample(span.nodes, edge) : this.field.sample(edge, span.nodes);
      const part = span.integrate(
        edge.map((_, i) => values[isWaveAlongX ? i * N : i]),
        zero,
      );
      sum += part.re;
      error += part.error;
    }
    return (2 * this.copies * Math.max(0, Math.abs(sum) - error)) / Math.max(kx, ky);
  }

  private get copies(): number {
    return this.isEven ? 4 : 2;
  }

  private quadrant(side: 1 | -1): Piece[] {
    return this.outline(side).flatMap(([x, y]) => this.cover(x, y));
  }

  private outline(side: 1 | -1): [Span, Span][] {
    const { reach, breadth, isCore } = this.extent;
    const { kx, ky } = this.extent.slice;
    const end = side * (kx >= ky ? reach : breadth) + (this.field.cusps[1]?.x ?? 0);
    const x = new Span(0, end, kx);
    const y = new Span(0, kx >= ky ? breadth : reach, ky);
    if (isCore) return [[x, y]];
    const beyond: [Span, Span] =
      kx >= ky
        ? [new Span(end, end + (side * OPEN_WIDTH) / kx, kx, true), y]
        : [x, new Span(reach, reach + OPEN_WIDTH / ky, ky, true)];
    return [[x, y], beyond];
  }

  private fastestRipple(x: Span, y: Span): number {
    if (this.extent.rings.length === 0) return 0;
    const gaps = this.field.cusps.map((cusp) =>
      Math.max(0, Math.min(x.from, x.to) - cusp.x, cusp.x - Math.max(x.from, x.to)),
    );
    const distance = Math.hypot(Math.min(...gaps), y.from);
    return this.extent.rings.reduce(
      (fastest, { mu, radius }) => (distance < radius ? Math.max(fastest, mu) : fastest),
      0,
    );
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
    const { copies } = this;
    this.budget.spend(N * N);
    const values = this.field.sample(x.nodes, y.nodes);
    const sum = marginals(values, x, y);
    const ripple = this.fastestRipple(x, y);
    const errorX = x.error(alongX, ripple);
    const errorY = y.error(alongYRe, ripple) + (this.isEven ? 0 : y.error(alongYIm, ripple));
    const error = errorX + errorY + (cusps.length > 0 ? unseen(values, x, y, cusps) : 0);

    const open = x.isOpen ? errorX : y.isOpen ? errorY : 0;
    this.openError += copies * open;

    const split = () => {
      this.openError -= copies * open;
      if (cusps.length > 0) return this.coverAll(closeIn(x, y, cusps));
      return this.coverAll(errorX > errorY ? [bisect(x), [y]] : [[x], bisect(y)]);
    };
    const size = Math.max(Math.abs(values[0]), Math.abs(values[N * N - 1])) * x.totalWeight * y.totalWeight;
    const isFinal = open > error / 2 || error < ROUNDING * size;
    return {
      re: copies * sum.re,
      im: copies * sum.im,
      error: copies * (error + Number.EPSILON * size),
      split: isFinal ? undefined : split,
    };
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

function bisect(span: Span): Span[] {
  return span.cutAt((span.from + span.to) / 2);
}
