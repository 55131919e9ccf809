import type { Budget } from '@screen/core';
import type { ComplexIntegral } from '@screen/quadrature';
import { PANEL_SIZE, type Piece, refine } from '@screen/quadrature/internal';
import { FADE_WIDTH, type Ripple } from '@screen/structure/internal';
import { amplitude, envelope, FADE_HALF, fadedShare } from '../../ripples';
import type { Layout } from '../integral/layout';
import { OPEN_WIDTH } from '../integral/patch';
import { Span } from '../integral/span';
import { addTerms, type Term } from './along-ray';
import { ROOT_RADIANS, RootSpan } from './root-span';

const N = PANEL_SIZE;
const MAX_PIECES = 1500;
/** The ratio of successive edges on the way out. */
const GROWTH = 4;
/** A rectangle is at most this many times as long as it is far from a cusp, until it spans this many radians. */
const CLOSE_IN = { ratio: 4, radians: 10 };

const [valuesRe, valuesIm] = [new Float64Array(N * N), new Float64Array(N * N)];

/** A cusp of W at (x, 0). */
interface Crossing {
  readonly x: number;
  readonly u: number;
  readonly v: number;
}

/**
 * The integral of `farRipple` over the whole plane, with no stationary phase: so it also holds where the ripple
 * crosses the cusps of W. With u, v = r ∓ a·k/k the phase μ₀r − k·a is linear in both, and the rectangles need
 * follow only W.
 */
export class CrossingRipple {
  private readonly cusps: Crossing[];
  /** The ripple begins at this r. */
  private readonly start: number;

  constructor(
    private readonly layout: Layout,
    private readonly ripple: Ripple,
    private readonly terms: readonly Term[],
    private readonly budget: Budget,
  ) {
    const { b, k, kx, ky } = layout.slice;
    this.start = (layout.fade - 4 * FADE_WIDTH) / ripple.mu;
    const [behind, ahead] = [(ky * ky) / (k * (k + kx)), 1 + kx / k];
    this.cusps = [b, 2 * b]
      .filter((r) => r > this.start)
      .flatMap((r) => [
        { x: r, u: r * behind, v: r * ahead },
        { x: -r, u: r * ahead, v: r * behind },
      ]);
  }

  integrate(allowance: number): ComplexIntegral {
    const { slice, fade } = this.layout;
    const { mu } = this.ripple;
    // On the break itself P has its value from below.
    const [fast, beat] = [(mu + slice.k) / 2, (mu - slice.k || mu * Number.EPSILON) / 2];
    const smoothFrom = Math.max(8 * slice.b + (4 * FADE_HALF) / mu, (2 * (fade + FADE_HALF)) / mu);
    const [whole, short] = [this.axis(fast, smoothFrom), this.axis(fast, 0)];
    const pieces = this.axis(beat, smoothFrom).flatMap((v) =>
      (v.from < smoothFrom ? whole : short).flatMap((u) => this.cover(u, v)),
    );
    return refine(pieces, () => allowance, pieces.length + MAX_PIECES);
  }

  private axis(frequency: number, smoothFrom: number): Span[] {
    const open = OPEN_WIDTH / Math.abs(frequency);
    let edge = Math.min(ROOT_RADIANS / Math.abs(frequency), this.start);
    const spans: Span[] = [new RootSpan(edge, frequency)];
    for (; edge < Math.max(open, smoothFrom); edge *= GROWTH)
      spans.push(new Span(edge, GROWTH * edge, frequency));
    return [...spans, new Span(edge, edge + open, frequency, true)];
  }

  /** A rectangle, or its parts if it is too close to a cusp. √u and √v are conformal, with the scale √(u + v). */
  private cover(u: Span, v: Span): Piece[] {
    if (u.to + v.to < 2 * this.start) return [];
    const speed = this.ripple.mu + this.layout.slice.k;
    const longer = Math.max(rootWidth(u), rootWidth(v));
    const cusp = this.cusps.find(
      (cusp) =>
        longer > CLOSE_IN.ratio * rootGap(u, v, cusp) &&
        longer * Math.sqrt(cusp.u + cusp.v) * speed > CLOSE_IN.radians,
    );
    return cusp && !u.isOpen && !v.isOpen ? this.closeIn(u, v, cusp) : [this.rectangle(u, v)];
  }

  private closeIn(u: Span, v: Span, cusp: Crossing): Piece[] {
    return rootWidth(u) > rootWidth(v)
      ? cutTowards(u, cusp.u).flatMap((part) => this.cover(part, v))
      : cutTowards(v, cusp.v).flatMap((part) => this.cover(u, part));
  }

  private rectangle(u: Span, v: Span): Piece {
    this.sample(u, v);
    const [alongU, alongV] = [marginal(v, N, 1), marginal(u, 1, N)];
    const ring = this.ringRadians(u, v);
    const sum = u.integrate(...alongU, (ring * rootWidth(u)) / u.width);
    const errorV = v.integrate(...alongV, (ring * rootWidth(v)) / v.width).error;
    const cusp = this.cusps.find((cusp) => rootGap(u, v, cusp) === 0);
    const split = () => {
      if (cusp) return this.closeIn(u, v, cusp);
      return sum.error > errorV
        ? halves(u).flatMap((part) => this.cover(part, v))
        : halves(v).flatMap((part) => this.cover(u, part));
    };
    return { ...sum, error: sum.error + errorV + (cusp ? this.unseen(u, v, cusp) : 0), split };
  }

  /** Both sides of the ray, times the Jacobian. */
  private sample(u: Span, v: Span): void {
    const { slice, fade } = this.layout;
    const { U, k, kx, ky } = slice;
    const sides = ky === 0 ? [1] : [1, -1];
    this.budget.spend(N * N * sides.length * this.terms.length);
    for (let node = 0; node < N * N; node++) {
      const [behind, ahead] = [u.nodes[Math.floor(node / N)], v.nodes[node % N]];
      const [r, along, across] = [(ahead + behind) / 2, (ahead - behind) / 2, Math.sqrt(ahead * behind)];
      valuesRe[node] = valuesIm[node] = 0;
      if (r < this.start) continue;
      const W = { re: 0, im: 0 };
      for (const side of sides)
        addTerms(
          slice,
          this.terms,
          (kx * along - side * ky * across) / k,
          (ky * along + side * kx * across) / k,
          W,
        );
      const phase = this.ripple.mu * r;
      const { re, im } = envelope(this.ripple, phase);
      const size = (U * fadedShare(fade, phase) * r) / (2 * sides.length * across);
      valuesRe[node] = size * (re * W.re - im * W.im);
      valuesIm[node] = size * (re * W.im + im * W.re);
    }
  }

  /** How fast the rings of W itself turn, per unit of √u or √v. */
  private ringRadians(u: Span, v: Span): number {
    let fastest = 0;
    for (const cusp of [{ x: 0, u: 0, v: 0 }, ...this.cusps]) {
      const gap = rootGap(u, v, cusp);
      const distance = gap * Math.max(gap / 2, Math.sqrt(cusp.u + cusp.v) / 2);
      for (const { mu, radius } of this.layout.rings) if (distance < radius) fastest = Math.max(fastest, mu);
    }
    return fastest * Math.sqrt(u.to + v.to);
  }

  /** What could hide between a cusp and the nodes nearest to it. */
  private unseen(u: Span, v: Span, cusp: Crossing): number {
    const { slice } = this.layout;
    const gap = 0.02 * Math.max(rootWidth(u), rootWidth(v)) * Math.sqrt(cusp.u + cusp.v);
    const [at, near] = [0, gap].map((y) => addTerms(slice, this.terms, cusp.x, y, { re: 0, im: 0 }));
    const size = slice.U * amplitude(this.ripple, this.ripple.mu * Math.abs(cusp.x));
    return size * Math.hypot(at.re - near.re, at.im - near.im) * gap * gap;
  }
}

/** The samples integrated over one span, whose index has the stride `step`. */
function marginal({ re, im }: Span, stride: number, step: number): [Float64Array, Float64Array] {
  const [sumRe, sumIm] = [new Float64Array(N), new Float64Array(N)];
  for (let i = 0; i < N; i++) {
    for (let j = 0, node = i * stride; j < N; j++, node += step) {
      sumRe[i] += re[j] * valuesRe[node] - im[j] * valuesIm[node];
      sumIm[i] += re[j] * valuesIm[node] + im[j] * valuesRe[node];
    }
  }
  return [sumRe, sumIm];
}

function rootWidth({ from, to }: Span): number {
  return Math.sqrt(to) - Math.sqrt(from);
}

function rootGap(u: Span, v: Span, cusp: Crossing): number {
  const gap = ({ from, to }: Span, at: number) =>
    Math.max(0, Math.sqrt(from) - Math.sqrt(at), Math.sqrt(at) - Math.sqrt(to));
  return Math.hypot(gap(u, cusp.u), gap(v, cusp.v));
}

/** Cuts at a point that lies well inside, and otherwise a third of the way from the end nearest to it. */
function cutTowards(span: Span, point: number): Span[] {
  const [from, width] = [Math.sqrt(span.from), rootWidth(span)];
  const share = (Math.sqrt(point) - from) / width;
  if (share > 0.05 && share < 0.95) return span.cutAt(point);
  return span.cutAt((from + (share < 0.5 ? 1 / 3 : 2 / 3) * width) ** 2);
}

function halves(span: Span): Span[] {
  return span.isOpen ? span.extend() : span.cutAt((Math.sqrt(span.from) + rootWidth(span) / 2) ** 2);
}
