import type { Ripple } from '@screen/structure/internal';
import type { Complex } from '../complex';
import type { Branch } from './kernels';

/** Differences of an envelope are taken over at least this part of the lag, and scaled down. */
const LEAST_STEP = 1e-4;

/** The slowly varying A(r) of a ripple Re[A exp(iμ₀r)], beyond the table's polynomials. */
export function envelope(ripple: Ripple, r: number): Complex {
  return ripple.envelope(r);
}

export function rotate({ re, im }: Complex, phase: number): Complex {
  const cos = Math.cos(phase);
  const sin = Math.sin(phase);
  return { re: re * cos - im * sin, im: re * sin + im * cos };
}

/** The part of a ripple at r that the table leaves out. */
export function leftOut(ripple: Ripple, r: number): number {
  return r < ripple.resolvedTo ? 0 : rotate(envelope(ripple, r), ripple.mu * r).re;
}

/** The envelope, about exp(iμ₀·large), of the ripple in D(large) − D(large + small)/2 − D(large − small)/2. */
function differenceEnvelope(ripple: Ripple, small: number, large: number): Complex {
  const step = Math.max(small, LEAST_STEP * large);
  const share = small / step;
  const here = envelope(ripple, large);
  const up = envelope(ripple, large + step);
  const down = envelope(ripple, large - step);
  const half = (ripple.mu * small) / 2;
  const sin = Math.sin(half);
  const versine = 2 * sin * sin;
  const bend = ((1 - versine) * share * share) / 2;
  const tilt = sin * Math.cos(half) * share;
  return {
    re: here.re * versine - bend * (up.re + down.re - 2 * here.re) + tilt * (up.im - down.im),
    im: here.im * versine - bend * (up.im + down.im - 2 * here.im) - tilt * (up.re - down.re),
  };
}

/** All that the table leaves out of γ/U on a branch, for one ripple. */
export function rippleInGamma({ table, mu, side }: Branch, ripple: Ripple, x: number): number {
  const small = side === 0 ? x : side === 1 ? mu : mu - x;
  const large = side === 1 ? mu + x : mu;
  const near = side === 0 ? mu - x : x;
  if (large + small < ripple.resolvedTo) return 0;
  const isShort = near < ripple.resolvedTo && table.isShortStep(small, large);
  if (isShort && large < ripple.resolvedTo) return 0;
  const difference =
    isShort || near >= ripple.resolvedTo
      ? rotate(differenceEnvelope(ripple, small, large), ripple.mu * large).re
      : leftOut(ripple, large) - leftOut(ripple, large + small) / 2;
  return leftOut(ripple, small) + difference;
}

/** The Z(x) of the part Re[Z exp(iμ₀x)] of γ/U that oscillates along a branch, far from both cusps. */
export function carrierEnvelope({ mu, side }: Branch, ripple: Ripple, x: number): Complex {
  const turn = ripple.mu * mu;
  if (side === 1) return rotate(differenceEnvelope(ripple, mu, mu + x), turn);
  // Terms whose lag shrinks as x grows enter by their conjugates.
  const shrinking = (r: number, phase: number) => {
    const { re, im } = rotate(envelope(ripple, r), phase);
    return { re, im: -im };
  };
  const [whole, first, second] =
    side === 0
      ? [envelope(ripple, x), rotate(envelope(ripple, mu + x), turn), shrinking(mu - x, turn)]
      : [shrinking(mu - x, turn), envelope(ripple, x), shrinking(2 * mu - x, 2 * turn)];
  return { re: whole.re - (first.re + second.re) / 2, im: whole.im - (first.im + second.im) / 2 };
}
