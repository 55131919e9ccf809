import type { Screen } from '@screen/structure';
import { BandPower, breaksOf } from '@screen/structure/internal';

/** The limits that are tried, in units of μ. The cost grows in step. */
const LIMITS = [3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128];

/** A P that falls faster than any power ends where the rate of longer jumps is this. */
const FADED = 1e-100;
/** The outline of a model that is not made of power laws is this good. */
const OUTLINE_ERROR = 0.1;

/**
 * The longest jump to follow: the inner scale, or less if that changes I(μ) by a `negligible` amount. Walks with
 * no longer jump make up `share` of all, within `doubt`. The others have to come back to μ, and add at most `error`.
 * If P fades away instead, the jumps beyond come at the `fadingRate`, which a tilt magnifies.
 */
export function longestJump(screen: Screen, mu: number, negligible: number, tolerance: number) {
  const { U, shape } = screen;
  const end = endOf(screen, mu);
  const bands = new BandPower(screen);
  /** A bound on ∫ w (χ/y)ⁿ dχ below y/2, from sin² x ≤ min(x², 1). */
  const moment = (n: number, y: number) => {
    const [pivot, top] = [Math.log(y), Math.log(y / 2)];
    const knee = Math.min(top, Math.log(2 / mu));
    return (
      (mu * y) ** 2 * bands.moment(n + 2, pivot, -Infinity, knee) + 4 * bands.moment(n, pivot, knee, top)
    );
  };
  const rateBeyond = (y: number) => 2 * bands.moment(0, 0, Math.log(y), Infinity);

  for (const limit of LIMITS.map((times) => times * mu)) {
    if (end.limit <= 2 * limit) return { ...end, share: 1, doubt: 0, error: 0 };
    let highest = U * shape.density(limit);
    for (const { to, level, slope } of bands.pieces) {
      if (to > Math.log(limit) && to < Infinity)
        highest = Math.max(highest, U * Math.exp(level - slope * to));
    }
    // The way back takes a jump of half its length, or else Markov's inequality for the fourth moment holds.
    const back = limit - mu;
    const error = 4 * highest * (2 * rateBeyond(back / 2) + moment(4, back) + 3 * moment(2, back) ** 2);
    // The second mean value theorem bounds the part of the rate that goes with cos μχ.
    const doubt = (3 * highest) / mu + (shape.segments ? 0 : OUTLINE_ERROR * rateBeyond(limit));
    if (error > negligible || doubt > tolerance) continue;
    return { limit, fadingRate: 0, share: Math.exp(-rateBeyond(limit)), doubt, error };
  }
  return undefined;
}

/** Where P ends, sharply or by fading away; or ∞. */
function endOf({ U, shape }: Screen, mu: number) {
  if (shape.highSlope < Infinity) return { limit: Infinity, fadingRate: 0 };
  const last = breaksOf(shape).at(-1);
  if (last && shape.density(last * (1 + 1e-6)) === 0) return { limit: last, fadingRate: 0 };
  const rate = (chi: number) => U * shape.density(chi) * chi;
  let limit = 2 * LIMITS[LIMITS.length - 1] * mu;
  if (rate(limit) > FADED) return { limit: Infinity, fadingRate: 0 };
  while (limit > FADED && rate(limit / 1.02) <= FADED) limit /= 1.02;
  return { limit, fadingRate: rate(limit) };
}
