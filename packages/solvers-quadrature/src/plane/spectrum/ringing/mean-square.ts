import { add, conjugate, multiply, rotate, scale, subtract, ZERO } from '@screen/numerics/internal';
import { PANEL_SIZE, refine } from '@screen/quadrature/internal';
import type { Ringing } from '@screen/structure/internal';
import { removedShare, TAPER_HALF } from '../../../ringing/taper';
import type { Layout } from '../integral/layout';
import { Patch } from '../integral/patch';
import { gammaAt } from '../integral/task';

/** The product of the ringing of two breaks, which is tapered off when their phases differ by `taper`. */
export interface Beat {
  readonly upper: Ringing;
  readonly lower: Ringing;
  readonly taper: number;
}

const MAX_PIECES = 1000;
/** The terms of an envelope: more would diverge at the start of the earliest taper. */
const ENVELOPE_TERMS = 8;
/** Below this μ₀b, a second difference over b is taken over a longer step, so that it keeps its digits. */
const SHORTEST_STEP = 0.002;

const values = new Float64Array(PANEL_SIZE * PANEL_SIZE);

/**
 * The transform of what the taper takes from the mean of exp(−γ): ringing of complex amplitude Z raises it by |Z|²/4.
 * Of the products within the `group`, only the `beats` count. `peak` is about the greatest value of the field.
 */
export function meanSquare(layout: Layout, group: Ringing[], beats: Beat[], peak: number, allowed: number) {
  const { slice, taper } = layout;
  const top = Math.max(...group.map(({ mu }) => mu));
  const step = Math.max(slice.b, SHORTEST_STEP / top);
  const strength = slice.U * (slice.b / step) ** 2;

  const at = (x: number, y: number) => {
    const r = Math.hypot(x, y);
    if (top * (r + step) < taper - TAPER_HALF) return 0;
    const parts = group.map((ringing) => secondDifference(ringing, taper, x, y, step));
    const product = (first: Ringing, second: Ringing) => {
      const [u, v] = [parts[group.indexOf(first)], parts[group.indexOf(second)]];
      const removed = subtract(multiply(u.whole, conjugate(v.whole)), multiply(u.kept, conjugate(v.kept)));
      return rotate(removed, (first.mu - second.mu) * r).re;
    };
    let sum = 0;
    for (const ringing of group) sum += product(ringing, ringing);
    for (const { upper, lower, taper } of beats)
      sum += 2 * product(upper, lower) * (1 - removedShare(taper, (upper.mu - lower.mu) * r));
    return ((strength * strength * sum) / 4) * Math.exp(-gammaAt(slice, x, y));
  };
  const sample = (xs: Float64Array, ys: Float64Array) =>
    values.map((_, node) => at(xs[Math.floor(node / PANEL_SIZE)], ys[node % PANEL_SIZE]));

  const rings = beats.map(({ upper, lower, taper }) => {
    const mu = upper.mu - lower.mu;
    return { mu, radius: (taper + TAPER_HALF) / mu };
  });
  const ends = layout.isCore ? [] : rings.map(({ radius }) => radius).filter(Number.isFinite);
  const [reach, breadth] = [layout.reach, layout.breadth].map((size) => Math.max(size, ...ends));
  const field = { sample, cusps: [{ x: 0, value: peak }], isEven: true };
  const patch = new Patch(field, { ...layout, reach, breadth, rings });
  return refine(patch.pieces(), () => allowed, MAX_PIECES);
}

/** R(a) − R(a − h)/2 − R(a + h)/2 over exp(iμ₀a), for the complex ringing R: whole, and as far as it is kept. */
function secondDifference(ringing: Ringing, taper: number, x: number, y: number, h: number) {
  const { mu } = ringing;
  const r = Math.hypot(x, y);
  let [whole, kept] = [ZERO, ZERO];
  for (let side = -1; side <= 1; side++) {
    const distance = Math.hypot(x + side * h, y);
    const turn = (mu * side * h * (2 * x + side * h)) / (distance + r);
    const term = scale(rotate(ringing.envelope(distance, ENVELOPE_TERMS), turn), side === 0 ? 1 : -1 / 2);
    whole = add(whole, term);
    kept = add(kept, scale(term, 1 - removedShare(taper, mu * distance)));
  }
  return { whole, kept };
}
