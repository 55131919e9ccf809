// An aperture's sidelobes oscillate as cos μw. A polar grid tapers them to their mean, as it tapers cos(μ·ξ) to nothing.
// Their product with cos(μ·ξ) is slower than either when the lag is near w, and then both tapers have to be longer.
import type { AveragingFilter } from '@screen/structure/internal';
import { kaiserTaper } from '../../plane/wave-rule';
import type { Axes } from '../axes';

/** The μw up to which the sidelobes stay whole, because they have no mean before. */
const MAIN_LOBE = 8;
/** Empirical: half the length of the taper in radians of the beat, for each unit of the order. */
const HALF = 0.7;

/** A filter, and of the lags that will be read, the shortest and the slowest {@link beatAt}. */
export interface Averaging {
  readonly filter: AveragingFilter;
  readonly shortestLag: number;
  readonly beat: number;
}

/** The least frequency in μ of cos μw cos(μ·ξ), anywhere or along the ridge of I; but at most w. */
export function beatAt(axes: Axes, direction: number, aperture: number, lag: number): number {
  return Math.min(aperture, Math.abs(lag - aperture), onRidge(axes, direction, aperture, lag));
}

/** The least share of its own frequency that cos(μ·ξ) keeps in that product. */
export function slowingAt(axes: Axes, direction: number, aperture: number, lag: number): number {
  const ridge = onRidge(axes, direction, aperture, lag) / onRidge(axes, direction, 0, lag);
  return Math.min(1, Math.abs(1 - aperture / lag), ridge);
}

/** The ridge lies along the minor axis, and is so narrow that little of the lag across it counts. */
function onRidge({ minor, major }: Axes, direction: number, aperture: number, lag: number): number {
  const [along, across] = [Math.abs(Math.cos(direction)), Math.sin(direction) * Math.sqrt(minor / major)];
  return Math.hypot(lag * along - aperture, lag * across);
}

/** F with its sidelobes whole up to μ = `flat` at least, and the μ at which they have ended. */
export function taperedFilter({ filter, beat }: Averaging, flat: number, order: number) {
  const [from, half] = [Math.max(flat, MAIN_LOBE / filter.aperture), (HALF * order) / beat];
  const taper = kaiserTaper(HALF * order);
  return {
    end: from + 2 * half,
    at(mu: number): number {
      if (mu <= from) return filter.at(mu);
      const { mean } = filter.sidelobes(mu);
      const kept = taper((mu - from) / half - 1);
      return (mean + (kept && kept * (filter.ofAperture(mu) - mean))) * filter.ofSource(mu);
    },
  };
}
