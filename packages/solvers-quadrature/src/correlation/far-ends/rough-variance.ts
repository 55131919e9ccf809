import type { AveragingFilter } from '@screen/structure/internal';
import type { Axes } from '../axes';
import { WeakTail } from './weak-tail';

/** S4² within a few times, and at most 1. Behind a filter it is that of the band which keeps the most. */
export function roughVariance(
  axes: Axes,
  filter?: AveragingFilter,
  below = new WeakTail(axes, -1),
  above = new WeakTail(axes, 1),
): number {
  const fresnel = Math.sqrt(axes.minor);
  const whole = Math.min(1, (below.mass(fresnel) + above.mass(fresnel)) / 2);
  if (!filter) return whole;
  let most = whole * filter.envelope(2);
  for (let mu = 1 / filter.width; mu < 2; mu *= 1.5)
    most = Math.max(most, Math.min(whole, below.mass(fresnel * mu) / 2) * filter.envelope(mu));
  return most;
}
