import type { Budget } from '@screen/core';
import type { ComplexIntegral } from '@screen/quadrature';
import { PANEL_SIZE, type Piece, refine } from '@screen/quadrature/internal';
import { FADE_WIDTH, type Ripple } from '@screen/structure/internal';
import { exponentialGap } from '../../../exp-remainder';
import { envelope, FADE_HALF, fadedShare } from '../../ripples';
import { OPEN_WIDTH } from '../integral/patch';
import { gammaAt, type Slice } from '../integral/slice';
import { Span } from '../integral/span';

/** (re + i·im) · [exp(−γ(a + shift)) − exp(−level)], with the shift along x. */
export interface Term {
  readonly shift: number;
  readonly re: number;
  readonly im: number;
  readonly level: number;
}

/** Adds the terms at a = (x, y) to `sum`. */
export function addTerms(
  slice: Slice,
  terms: readonly Term[],
  x: number,
  y: number,
  sum: { re: number; im: number },
) {
  for (const term of terms) {
    const value = exponentialGap(gammaAt(slice, x + term.shift, y), term.level);
    sum.re += term.re * value;
    sum.im += term.im * value;
  }
  return sum;
}

const MAX_PANELS = 80;

/**
 * ∫ δD(a) W(a) exp(−ik·a) da over the half-plane k·a > 0, where δD is the part of a ripple that has been
 * faded out around μ₀r = `centre`, and W is the sum of the `terms`. It is what that part adds to I at first
 * order, and it matters for k near μ₀, where the ripple keeps step with the wave along the ray a ∥ k.
 */
export function farRipple(
  slice: Slice,
  ripple: Ripple,
  centre: number,
  terms: readonly Term[],
  allowance: number,
  budget: Budget,
): ComplexIntegral {
  const { mu } = ripple;
  // On the break itself P has its value from below.
  const beat = mu - slice.k || mu * Number.EPSILON;
  const doubt = { re: 0, im: 0 };

  const panel = (span: Span): Piece => {
    budget.spend(7 * terms.length * PANEL_SIZE);
    const samples = Array.from(span.nodes, (r) => {
      const { re, im } = envelope(ripple, mu * r);
      // The stationary phase gives √(2π/kr) exp(iπ/4), and the co-moving half of the ripple ½.
      const size = (slice.U * fadedShare(centre, mu * r) * Math.sqrt((Math.PI * r) / slice.k)) / 2;
      const factor = [size * (re - im), size * (re + im)];
      return acrossRay(slice, terms, r).map(([u, v]) => [
        u * factor[0] - v * factor[1],
        u * factor[1] + v * factor[0],
      ]);
    });
    const [whole, last] = [0, 1].map((part) => {
      const [re, im] = [0, 1].map((component) => Float64Array.from(samples, (s) => s[part][component]));
      return span.integrate(re, im);
    });
    const count = (sign: number) => {
      doubt.re += sign * last.re;
      doubt.im += sign * last.im;
    };
    count(1);
    const split = () => {
      count(-1);
      return (span.isOpen ? span.extend() : span.cutAt((span.from + span.to) / 2)).map(panel);
    };
    return { ...whole, split };
  };

  const edges = rayEdges(slice, mu, centre, OPEN_WIDTH / Math.abs(beat));
  const end = edges[edges.length - 1];
  const spans = edges.slice(1).map((to, i) => new Span(edges[i], to, beat));
  spans.push(new Span(end, end + OPEN_WIDTH / Math.abs(beat), beat, true));
  const sum = refine(spans.map(panel), () => allowance, MAX_PANELS);
  return { ...sum, error: sum.error + 3 * Math.hypot(doubt.re, doubt.im) };
}

function rayEdges({ b, k, ky }: Slice, mu: number, centre: number, beatLength: number): number[] {
  const [start, faded] = [(centre - 4 * FADE_WIDTH) / mu, (centre + FADE_HALF) / mu];
  const edges = [start, centre / mu, faded];
  // The ray may pass through the cusps of W, and in strong scatter through a narrow core at b.
  const meetsCusps = 3 * b > start && ky * ky * b < 100 * k;
  for (let gap = b / 3; meetsCusps && gap > Math.sqrt(b / k); gap /= 4) edges.push(b - gap, b + gap);
  if (meetsCusps) edges.push(b, 2 * b, 3 * b);
  const end = Math.max(beatLength, ...edges);
  for (let r = 3 * faded; r < end; r *= 3) edges.push(r);
  return [...new Set([...edges, end])].filter((r) => r >= start).sort((u, v) => u - v);
}

/**
 * The mean of W over the circle of radius r, under the Fresnel weight exp(iw) with w = kr (1 − cos ψ), from
 * Newton's series through w = ½, 1½, 2½, 3½: off the ray, where a cusp would count for more than it is.
 * Returns it and its last term, as complex pairs.
 */
function acrossRay(slice: Slice, terms: readonly Term[], r: number): number[][] {
  const { k, kx, ky } = slice;
  const re = [0, 0, 0, 0];
  const im = [0, 0, 0, 0];
  for (let w = 0; w < 4; w++) {
    const cos = 1 - (w + 0.5) / (k * r);
    const sin = Math.sqrt((1 - cos) * (1 + cos));
    const sides = ky === 0 ? [sin] : [sin, -sin];
    const jacobian = Math.sqrt(2 / (1 + cos)) / sides.length;
    const sum = { re: 0, im: 0 };
    for (const side of sides)
      addTerms(slice, terms, (r * (kx * cos - ky * side)) / k, (r * (ky * cos + kx * side)) / k, sum);
    re[w] = jacobian * sum.re;
    im[w] = jacobian * sum.im;
  }
  for (let order = 1; order < 4; order++) {
    for (let w = 3; w >= order; w--) {
      re[w] -= re[w - 1];
      im[w] -= im[w - 1];
    }
  }
  const parts = NEWTON_MEANS.map(([u, v], n) => [u * re[n] - v * im[n], u * im[n] + v * re[n]]);
  return [parts.reduce(([u, v], part) => [u + part[0], v + part[1]]), parts[3]];
}

/** The means of the binomials (w − ½ choose n), from those of the powers of w: 1, i/2, −3/4, −15i/8. */
const NEWTON_MEANS = [
  [1, 0],
  [-1 / 2, 1 / 2],
  [0, -1 / 2],
  [1 / 4, 1 / 6],
];
