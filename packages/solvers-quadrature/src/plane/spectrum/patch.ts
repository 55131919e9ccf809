import type { Budget } from '@screen/core';
import { PANEL_SIZE, type Piece } from '@screen/quadrature';
import { SLOW_WAVE, Span } from './span';

/** A point of the x axis at which a field is singular, and the field's value there. */
export interface Cusp {
  readonly x: number;
  readonly value: number;
}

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

/** The width of an open span, in radians of the wave. Less would magnify rounding; more, truncation. */
export const OPEN_WIDTH = 28;

const N = PANEL_SIZE;
const alongX = new Float64Array(N);
const alongYRe = new Float64Array(N);
const alongYIm = new Float64Array(N);

/**
 * ∫∫ field · exp(i kx x) cos(ky y) dx dy over y > 0, as rectangles that close in on the cusps.
 *
 * Only the cusps contribute to the Abel limit. In the direction in which the wave is faster, one open span
 * stands for the rest of the plane; what that leaves dies exponentially in the other direction.
 */
export class Patch {
  /** The part of the error that comes from the open spans, and that only a wider patch can lessen. */
  rimError = 0;

  constructor(
    private readonly field: Field,
    private readonly wave: Wave,
    private readonly budget: Budget,
  ) {}

  /** The pieces on one side of x = 0, out to `reach` beyond the last cusp. */
  quadrant(reach: number, isOpen: boolean, side: 1 | -1 = 1): Piece[] {
    const { kx, ky } = this.wave;
    const end = side * reach + (this.field.cusps[1]?.x ?? 0);
    const x = new Span(0, end, kx);
    const y = new Span(0, reach, ky);
    const pieces = [this.rectangle(x, y)];
    if (!isOpen) return pieces;
    return kx >= ky
      ? [...pieces, this.rectangle(new Span(end, end + (side * OPEN_WIDTH) / kx, kx, true), y)]
      : [...pieces, this.rectangle(x, new Span(reach, reach + OPEN_WIDTH / ky, ky, true))];
  }

  private rectangle(x: Span, y: Span): Piece {
    this.budget.spend(N * N);
    const values = this.field.sample(x.nodes, y.nodes);
    const { re, im } = marginals(values, x, y);
    const errorX = x.error(alongX);
    const errorY = y.error(alongYRe) + (x.frequency === 0 ? 0 : y.error(alongYIm));
    const cusps =
      y.from === 0 ? this.field.cusps.filter((cusp) => (cusp.x - x.from) * (cusp.x - x.to) <= 0) : [];
    const error = errorX + errorY + (cusps.length > 0 ? unseen(values, x, y, cusps) : 0);

    const rim = x.isOpen ? errorX : y.isOpen ? errorY : 0;
    this.rimError += rim;
    if (rim > error / 2) return { re, im, error };
    const split = () => {
      this.rimError -= rim;
      const [xs, ys] =
        cusps.length > 0 ? closeIn(x, y, cusps) : errorX > errorY ? [bisect(x), [y]] : [[x], bisect(y)];
      return xs.flatMap((across) => ys.map((up) => this.rectangle(across, up)));
    };
    return { re, im, error, split };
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

/** What could hide between a cusp and the nodes nearest to it: in strong scatter, everything. */
function unseen(values: Float64Array, x: Span, y: Span, cusps: readonly Cusp[]): number {
  const size = Math.max(x.width, y.width);
  let error = 0;
  for (const cusp of cusps) {
    const isCorner = cusp.x === x.from || cusp.x === x.to;
    const gap = isCorner ? 0.01 * size : Math.max(0.01 * size, cusp.x);
    error += Math.abs(cusp.value - values[cusp.x === x.to ? (N - 1) * N : 0]) * gap * gap;
  }
  return error;
}

function closeIn(x: Span, y: Span, [first, second]: readonly Cusp[]): [Span[], Span[]] {
  const size = Math.max(x.width, y.width);
  // A wave needs the field interpolated, which takes twice the nodes that integrating it does.
  const cut = size / (Math.max(x.frequency * x.width, y.frequency * y.width) > 4 * SLOW_WAVE ? 3 : 6);
  if (second && cut < 2 * second.x) return [x.cutAt(second.x === x.to ? x.to / 2 : second.x), [y]];
  const inward = first.x === x.from ? x.to - x.from : x.from - x.to;
  return [
    x.width > 1.5 * cut ? x.cutAt(first.x + Math.sign(inward) * cut) : [x],
    y.width > 1.5 * cut ? y.cutAt(cut) : [y],
  ];
}

function bisect(span: Span): Span[] {
  return span.cutAt((span.from + span.to) / 2);
}
