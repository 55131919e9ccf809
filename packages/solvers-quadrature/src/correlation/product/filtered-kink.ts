// What a break asks of a polar grid behind a filter. In space the filter is a mean over lags, out to the diameter w
// of an aperture or to a few σ of a source, so it does to the kink at a break what those lags would.
import type { Shape } from '@screen/structure';
import type { Averaging } from './sidelobes';

// These are empirical: `npm run validate -- apertures` counts the errors that they fail to cover.
/** A source reaches this many σ. Beyond this phase it leaves nothing of the break. */
const SOURCE = { sigmas: 5, phase: 15 };
/** A wide filter weighs what the taper of ringing leaks to long waves, so that taper is later by up to this phase. */
const CLEAN_TAPER = { perWidth: 3, most: 28 };

/** A break at μ on the minor axis. Phases are in radians of its ringing. */
export interface FilteredKink {
  /** Whether its kink adds to the oscillations of the lag and of the sidelobes more than a faint part of the variance. */
  readonly counts: boolean;
  /** Up to this phase the ringing has to stay whole, in D and in each value of I near the break. */
  readonly phase: number;
  /** By how much later than usual it is tapered out of D. */
  readonly delay: number;
}

/** The discontinuity of d ln P/d ln q at a break. */
export function slopeChange(shape: Shape, q: number): number {
  const step = 1e-4;
  const [before, at, after] = [-step, 0, step].map((x) => Math.log(shape.density(q * Math.exp(x))));
  return Math.abs(before - 2 * at + after) / step;
}

/** `prominence` is that times the filtered variance around the break, over what is faint. `lag` is on the minor axis. */
export function filteredKink(
  { filter, shortestLag, beat }: Averaging,
  mu: number,
  lag: number,
  prominence: number,
): FilteredKink {
  // A kink adds the inverse square of the phase to the integral of an oscillation.
  const slowest = Math.min(filter.aperture > 0 ? beat : Infinity, lag > 0 ? shortestLag : Infinity);
  const counts = prominence > Math.min(mu * slowest, 1e9) ** 2;
  const ofSource = Math.min(SOURCE.phase, SOURCE.sigmas * filter.sigma * mu);
  const phase = ofSource + (counts ? mu * (lag + filter.aperture) : 0);
  return {
    counts,
    phase,
    delay: 1.1 * phase + Math.min(CLEAN_TAPER.most, CLEAN_TAPER.perWidth * filter.width * mu),
  };
}
