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
import { PANEL_SIZE as N, type Piece, refine } from '@screen/quadrature/internal';
import { type Ringing, TAPER_WIDTH } from '@screen/structure/internal';
import { removedShare, TAPER_HALF } from '../../../ringing/taper';
import type { Layout } from '../integral/layout';
import type { Span } from '../integral/span';
import { cutTowards, parabolicAxis, rootGap, rootSplit, rootWidth } from './root-span';
import { beatOf, type Term, weightAt, weightBesideRay } from './weight';

const MAX_PIECES = 1500;
/** A rectangle is at most this many times as long as it is far from a cusp, until it spans this many radians. */
const CLOSE_IN = { ratio: 4, radians: 10 };

/** A cusp of W at (x, 0). */
type Cusp = { readonly x: number; readonly u: number; readonly v: number };

/**
 * The first order over the whole plane, with no stationary phase: so it also holds where the ringing crosses the
 * cusps of W. In the parabolic coordinates u, v = r ∓ a·k/k the phase μ₀r − k·a is linear, and the rectangles need
 * follow only W. √u and √v are conformal, with the scale √(u + v), so sizes are measured in them.
 */
export function acrossCusps(layout: Layout, ringing: Ringing, terms: Term[], allowed: number) {
  const { slice, taper, rings, context } = layout;
  const { U, b, k, kx, ky } = slice;
  const { mu } = ringing;
  const start = (taper - 4 * TAPER_WIDTH) / mu;
  const [behind, ahead] = [(ky * ky) / (k * (k + kx)), 1 + kx / k];
  const cusps = [b, 2 * b]
    .filter((r) => r > start)
    .flatMap((r) => [
      { x: r, u: r * behind, v: r * ahead },
      { x: -r, u: r * ahead, v: r * behind },
    ]);
  const gapTo = (cusp: Cusp, u: Span, v: Span) => Math.hypot(rootGap(u, cusp.u), rootGap(v, cusp.v));
  const extentAt = (cusp: Cusp, u: Span, v: Span) =>
    Math.max(rootWidth(u), rootWidth(v)) * Math.sqrt(cusp.u + cusp.v);

  /** δD·W on both sides of the ray, times the Jacobian. */
  function integrand(u: number, v: number): Complex {
    const [r, across] = [(v + u) / 2, Math.sqrt(v * u)];
    if (r < start) return ZERO;
    const product = multiply(ringing.envelope(r), weightBesideRay(slice, terms, (v - u) / 2, across));
    return scale(product, (U * removedShare(taper, mu * r) * r) / (2 * across));
  }

  /** A rectangle, or its parts if it is too close to a cusp. */
  function cover(u: Span, v: Span): Piece[] {
    if (u.to + v.to < 2 * start) return [];
    const cusp = cusps.find(
      (cusp) =>
        Math.max(rootWidth(u), rootWidth(v)) > CLOSE_IN.ratio * gapTo(cusp, u, v) &&
        extentAt(cusp, u, v) * (mu + k) > CLOSE_IN.radians,
    );
    return cusp && !u.isTail && !v.isTail ? closeIn(u, v, cusp) : [rectangle(u, v)];
  }

  const coverAll = (us: Span[], vs: Span[]) => vs.flatMap((v) => us.flatMap((u) => cover(u, v)));
  const closeIn = (u: Span, v: Span, cusp: Cusp) =>
    rootWidth(u) > rootWidth(v) ? coverAll(cutTowards(u, cusp.u), [v]) : coverAll([u], cutTowards(v, cusp.v));

  function rectangle(u: Span, v: Span): Piece {
    context.budget.spend(N * N * (ky === 0 ? 1 : 2) * terms.length);
    const values = Array.from(u.nodes, (atU) => Array.from(v.nodes, (atV) => integrand(atU, atV)));
    const alongU = values.map((row) => weighted(v, (j) => row[j]));
    const alongV = values.map((_, j) => weighted(u, (i) => values[i][j]));
    const speed = ringSpeed(u, v);
    const sum = u.integrate(alongU, (speed * rootWidth(u)) / u.width);
    const errorV = v.integrate(alongV, (speed * rootWidth(v)) / v.width).error;
    const cusp = cusps.find((cusp) => gapTo(cusp, u, v) === 0);
    const split = () => {
      if (cusp) return closeIn(u, v, cusp);
      return sum.error > errorV ? coverAll(rootSplit(u), [v]) : coverAll([u], rootSplit(v));
    };
    return { ...sum, error: sum.error + errorV + (cusp ? unsampledError(u, v, cusp) : 0), split };
  }

  /** How fast the rings of W itself turn, per unit of √u or √v. */
  function ringSpeed(u: Span, v: Span): number {
    let fastest = 0;
    for (const cusp of [{ x: 0, u: 0, v: 0 }, ...cusps]) {
      const gap = gapTo(cusp, u, v);
      const distance = gap * Math.max(gap / 2, Math.sqrt(cusp.u + cusp.v) / 2);
      for (const { mu, radius } of rings) if (distance < radius) fastest = Math.max(fastest, mu);
    }
    return fastest * Math.sqrt(u.to + v.to);
  }

  /** What could hide between a cusp and the nearest nodes, which are within 2 % of the rectangle from it. */
  function unsampledError(u: Span, v: Span, cusp: Cusp): number {
    const gap = 0.02 * extentAt(cusp, u, v);
    const change = subtract(weightAt(slice, terms, cusp.x, 0), weightAt(slice, terms, cusp.x, gap));
    return U * ringing.amplitude(Math.abs(cusp.x)) * modulus(change) * gap * gap;
  }

  // Beyond the cusps and the taper the integrand is smooth, and a tail may begin.
  const smoothFrom = Math.max(8 * b + (4 * TAPER_HALF) / mu, (2 * (taper + TAPER_HALF)) / mu);
  const [whole, short] = [smoothFrom, 0].map((end) => parabolicAxis((mu + k) / 2, start, end));
  const pieces = parabolicAxis(beatOf(mu, slice) / 2, start, smoothFrom).flatMap((v) =>
    coverAll(v.from < smoothFrom ? whole : short, [v]),
  );
  return refine(pieces, () => allowed, pieces.length + MAX_PIECES);
}

/** The integral over one span, with no error estimate. */
function weighted({ re, im }: Span, valueAt: (node: number) => Complex): Complex {
  let sum = ZERO;
  for (let i = 0; i < N; i++) sum = add(sum, multiply(complex(re[i], im[i]), valueAt(i)));
  return sum;
}
