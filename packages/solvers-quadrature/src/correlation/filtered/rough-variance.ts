import type { AveragingFilter } from '@screen/structure/internal';
import type { WeakTail } from '../far-ends/weak-tail';

/**
 * The variance that is left by a filter, within a few times in weak scatter and at most 1: that of the octave which
 * keeps the most. `fresnel` is the q of the Fresnel scale on the minor axis.
 */
export function roughVariance(
  below: WeakTail,
  above: WeakTail,
  fresnel: number,
  filter: AveragingFilter,
): number {
  const first = Math.min(1, 1 / filter.width);
  let most = 0;
  for (let mu = first; mu < 4; mu *= 1.5) {
    const mass =
      mu < 1
        ? below.mass(fresnel * mu)
        : below.mass(fresnel) + above.mass(fresnel) - above.mass(fresnel * mu);
    most = Math.max(most, Math.min(1, mass / 2) * filter.envelope(mu));
  }
  return most;
}
