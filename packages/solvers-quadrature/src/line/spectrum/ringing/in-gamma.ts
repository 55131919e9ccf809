// Beyond its polynomials the table leaves the ringing Re[A(r) exp(iμ₀r)] out of D. This is what that leaves out of γ.
import { add, type Complex, conjugate, rotate, scale, subtract } from '@screen/numerics/internal';
import type { Ringing } from '@screen/structure/internal';
import type { Branch } from '../../kernels';

/** Differences of an envelope are taken over at least this part of the lag, and scaled down. */
const LEAST_STEP = 1e-4;

/** The part of the ringing at r that the table leaves out. */
export function leftOut(ringing: Ringing, r: number): number {
  return r < ringing.resolvedTo ? 0 : rotate(ringing.envelope(r), ringing.mu * r).re;
}

/** The envelope, about exp(iμ₀·large), of the ringing in D(large) − D(large + small)/2 − D(large − small)/2. */
function differenceEnvelope(ringing: Ringing, small: number, large: number): Complex {
  const step = Math.max(small, LEAST_STEP * large);
  const share = small / step;
  const here = ringing.envelope(large);
  const up = ringing.envelope(large + step);
  const down = ringing.envelope(large - step);
  const half = (ringing.mu * small) / 2;
  const sin = Math.sin(half);
  const versine = 2 * sin * sin;
  const bend = ((1 - versine) * share * share) / 2;
  const slope = sin * Math.cos(half) * share;
  return {
    re: here.re * versine - bend * (up.re + down.re - 2 * here.re) + slope * (up.im - down.im),
    im: here.im * versine - bend * (up.im + down.im - 2 * here.im) - slope * (up.re - down.re),
  };
}

/** All that the table leaves out of γ/U on a branch, for one break. */
export function ringingInGamma({ table, mu, side }: Branch, ringing: Ringing, x: number): number {
  const small = side === 0 ? x : side === 1 ? mu : mu - x;
  const large = side === 1 ? mu + x : mu;
  const near = side === 0 ? mu - x : x;
  if (large + small < ringing.resolvedTo) return 0;
  const isShort = near < ringing.resolvedTo && table.isShortStep(small, large);
  if (isShort && large < ringing.resolvedTo) return 0;
  const difference =
    isShort || near >= ringing.resolvedTo
      ? rotate(differenceEnvelope(ringing, small, large), ringing.mu * large).re
      : leftOut(ringing, large) - leftOut(ringing, large + small) / 2;
  return leftOut(ringing, small) + difference;
}

/** The Z(x) of the part Re[Z exp(iμ₀x)] of γ/U that oscillates along a branch, far from both cusps. */
export function carrierEnvelope({ mu, side }: Branch, ringing: Ringing, x: number): Complex {
  const turn = ringing.mu * mu;
  if (side === 1) return rotate(differenceEnvelope(ringing, mu, mu + x), turn);
  // Terms whose lag shrinks as x grows enter by their conjugates.
  const shrinking = (r: number, phase: number) => conjugate(rotate(ringing.envelope(r), phase));
  const [whole, first, second] =
    side === 0
      ? [ringing.envelope(x), rotate(ringing.envelope(mu + x), turn), shrinking(mu - x, turn)]
      : [shrinking(mu - x, turn), ringing.envelope(x), shrinking(2 * mu - x, 2 * turn)];
  return subtract(whole, scale(add(first, second), 1 / 2));
}
