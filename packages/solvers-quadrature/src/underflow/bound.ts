import { gamma, type Screen } from '@screen/structure';
import { isotropicLag } from '@screen/structure/internal';

/** The least double is exp(−744); the rest is room for the factor in front of the bound. */
const VANISHING_EXPONENT = 1100;
const MAX_LAG = 1e12;

/**
 * Whether I(μ) lies so far beyond a sharp inner scale that it is 0 in double precision. exp(−γ) is the
 * characteristic function of a sum of scatterings, none longer than that scale, and I is its density: so Bennett's
 * inequality bounds it.
 */
export function underflows(screen: Screen, mu: number, direction: number): boolean {
  const inner = screen.shape.segments?.at(-1)?.to ?? Infinity;
  if (inner === Infinity || mu > MAX_LAG) return false;
  const along = (length: number) =>
    screen.dim === 1 ? length : ([length * Math.cos(direction), length * Math.sin(direction)] as const);
  const longest = inner * Math.hypot(...isotropicLag(screen.form, along(1)));
  const scatterings = mu / longest - 1;
  const lag = 0.01 / longest;
  if (scatterings < 10 || lag > MAX_LAG) return false;
  // At a lag that short γ is half the variance times its square, to a part in 1e5.
  const variance = 2.001e4 * gamma(screen, along(lag), along(mu));
  const exponent =
    scatterings *
    (Math.asinh(scatterings / variance) - scatterings / (Math.hypot(scatterings, variance) + variance));
  return exponent > VANISHING_EXPONENT;
}
