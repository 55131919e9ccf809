import type { Screen } from '@screen/structure';
import { BandPower, breaksOf } from '@screen/structure/internal';

/** The limits that are tried, in units of μ. The cost grows in step. */
const LIMITS = [3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128];

/** A P that falls faster than any power ends where the rate of larger scatterings is this. */
const LEAST_RATE = 1e-100;
/** The outline of a model that is not made of power laws is this good. */
const OUTLINE_ERROR = 0.1;

/**
 * The largest scattering to count: the inner scale, or less if that changes I(μ) by a `negligible` amount. The chance
 * of no larger one is `share`, within `shareError`. After a larger one the total has to come back to μ, which adds at
 * most `error`. If P dies away smoothly, the larger ones come at the `neglectedRate`, which a tilt magnifies.
 */
export function largestScattering(screen: Screen, mu: number, negligible: number, tolerance: number) {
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
    if (end.limit <= 2 * limit) return { ...end, share: 1, shareError: 0, error: 0 };
    let highest = U * shape.density(limit);
    for (const { to, level, slope } of bands.pieces) {
      if (to > Math.log(limit) && to < Infinity)
        highest = Math.max(highest, U * Math.exp(level - slope * to));
    }
    // The way back takes a scattering of half its length, or else Markov's inequality for the fourth moment holds.
    const back = limit - mu;
    const error = 4 * highest * (2 * rateBeyond(back / 2) + moment(4, back) + 3 * moment(2, back) ** 2);
    // The second mean value theorem bounds the part of the rate that goes with cos μχ.
    const shareError = (3 * highest) / mu + (shape.segments ? 0 : OUTLINE_ERROR * rateBeyond(limit));
    if (error > negligible || shareError > tolerance) continue;
    return { limit, neglectedRate: 0, share: Math.exp(-rateBeyond(limit)), shareError, error };
  }
  return undefined;
}

/** Where P ends, sharply or by dying away; or ∞. */
function endOf({ U, shape }: Screen, mu: number) {
  if (shape.highSlope < Infinity) return { limit: Infinity, neglectedRate: 0 };
  const last = breaksOf(shape).at(-1);
  if (last && shape.density(last * (1 + 1e-6)) === 0) return { limit: last, neglectedRate: 0 };
  const rate = (chi: number) => U * shape.density(chi) * chi;
  let limit = 2 * LIMITS[LIMITS.length - 1] * mu;
  if (rate(limit) > LEAST_RATE) return { limit: Infinity, neglectedRate: 0 };
  while (limit > LEAST_RATE && rate(limit / 1.02) <= LEAST_RATE) limit /= 1.02;
  return { limit, neglectedRate: rate(limit) };
}
