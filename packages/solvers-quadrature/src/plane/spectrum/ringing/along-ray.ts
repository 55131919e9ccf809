import {
  add,
  type Complex,
  complex,
  modulus,
  multiply,
  scale,
  subtract,
  ZERO,
} from '@screen/numerics/internal';
import { PANEL_SIZE, type Piece, refine } from '@screen/quadrature/internal';
import { type Ringing, TAPER_WIDTH } from '@screen/structure/internal';
import { removedShare, TAPER_HALF } from '../../../ringing/taper';
import type { Layout } from '../integral/layout';
import { Span, TAIL_WIDTH } from '../integral/span';
import type { Slice } from '../integral/task';
import { beatOf, type Term, weightBesideRay } from './weight';

const MAX_PANELS = 80;
/** The means of the binomials (w − ½ choose n) under exp(iw)/√w, from those of the powers of w: 1, i/2, −3/4, −15i/8. */
const NEWTON_MEANS = [complex(1), complex(-1 / 2, 1 / 2), complex(0, -1 / 2), complex(1 / 4, 1 / 6)];

/**
 * The first order by stationary phase, over the half-plane k·a > 0. Near k = μ₀ the ringing keeps step with the
 * wave along the ray a ∥ k, which leaves one integral in r, at the frequency of their beat.
 */
export function alongRay(layout: Layout, ringing: Ringing, terms: Term[], allowed: number) {
  const { slice, taper, context } = layout;
  // The integral of the last term of Newton's series, over the panels in use. Three times that is its error.
  let truncation = ZERO;

  const panel = (span: Span): Piece => {
    context.budget.spend(7 * terms.length * PANEL_SIZE);
    const samples = Array.from(span.nodes, (r) => {
      // The stationary phase gives √(2π/kr) exp(iπ/4), and the co-moving half of the ringing ½.
      const size = (slice.U * removedShare(taper, ringing.mu * r) * Math.sqrt((Math.PI * r) / slice.k)) / 2;
      const factor = multiply(ringing.envelope(r), complex(size, size));
      return newtonSeries(slice, terms, r).map((term) => multiply(term, factor));
    });
    const last = span.integrate(samples.map((series) => series[3]));
    truncation = add(truncation, last);
    const split = () => {
      truncation = subtract(truncation, last);
      return span.split().map(panel);
    };
    return { ...span.integrate(samples.map((series) => series.reduce(add))), split };
  };

  const sum = refine(raySpans(layout, ringing).map(panel), () => allowed, MAX_PANELS);
  return { ...sum, error: sum.error + 3 * modulus(truncation) };
}

function raySpans({ slice, taper }: Layout, { mu }: Ringing): Span[] {
  const { b, k, ky } = slice;
  const beat = beatOf(mu, slice);
  const [start, whole] = [(taper - 4 * TAPER_WIDTH) / mu, (taper + TAPER_HALF) / mu];
  const edges = [start, taper / mu, whole];
  // The ray may pass through the cusps of W, and in strong scatter through a narrow core at b.
  const meetsCusps = 3 * b > start && ky * ky * b < 100 * k;
  for (let gap = b / 3; meetsCusps && gap > Math.sqrt(b / k); gap /= 4) edges.push(b - gap, b + gap);
  if (meetsCusps) edges.push(b, 2 * b, 3 * b);
  const width = TAIL_WIDTH / Math.abs(beat);
  const end = Math.max(width, ...edges);
  for (let r = 3 * whole; r < end; r *= 3) edges.push(r);
  const ordered = [...new Set([...edges, end])].filter((r) => r >= start).sort((u, v) => u - v);
  return ordered.map((from, i) => new Span(from, ordered[i + 1] ?? end + width, beat, from === end));
}

/**
 * The terms of the mean of W over the circle of radius r, under the weight exp(iw) with w = kr (1 − cos ψ). They
 * are Newton's series through w = ½, 1½, 2½, 3½: off the ray, where a cusp would count for more than it is.
 */
function newtonSeries(slice: Slice, terms: readonly Term[], r: number): Complex[] {
  const differences = NEWTON_MEANS.map((_, w) => {
    const cos = 1 - (w + 0.5) / (slice.k * r);
    const sin = Math.sqrt((1 - cos) * (1 + cos));
    return scale(weightBesideRay(slice, terms, r * cos, r * sin), Math.sqrt(2 / (1 + cos)));
  });
  for (let order = 1; order < 4; order++) {
    for (let w = 3; w >= order; w--) differences[w] = subtract(differences[w], differences[w - 1]);
  }
  return differences.map((difference, n) => multiply(NEWTON_MEANS[n], difference));
}
