// The covariance and the scan spectrum of a plane by fixed rules, all their integrals at once:
//
//     R(ξ) = ∫ d²μ/(2π)² cos(μ·ξ) ∫ d²η exp(−γ(η, μ)) cos(μ·η),    S(k) = ∫ ds/2π I(k û + s û⊥).
//
// `spectrum` is the inner integral; `polar-grid` and `scan` are the outer ones. The error is the difference of `orders`
// of the whole, so errors that cancel in the integral are not counted. It declines what it cannot hold, or cannot bring
// within the tolerance. Manual: method-correlation.
import type { Estimate } from '@screen/core';
import type { Screen } from '@screen/structure';
import { type AveragingFilter, breaksOf } from '@screen/structure/internal';
import type { RouteContext } from '../../route';
import { Axes } from '../axes';
import type { Covariance } from '../length';
import { extentOf } from './extent';
import { byRisingOrder, STEP } from './orders';
import { PolarGrid } from './polar-grid';
import { ProductScan } from './scan';
import { beatAt } from './sidelobes';

/** A guess on the long side at a correlation length, in Fresnel scales. A longer one costs a second pass. */
const USUAL_LENGTH = 1.6;
/** The cost of a longer lag than this grows as its square or faster, so a length is first found roughly. */
const ROUGH = { lag: 4, tolerance: 0.03 };
/** The same guess in widths of a filter; and in diameters, guesses on the short side at the length and its beat. */
const FILTERED = { length: 1.2, shortest: 0.2, beat: 0.4 };
/** A grid still serves a lag whose beat is this share of the one that it was made for. */
const SLOWER = 0.75;

/** A filter, and the lags that will be read behind it, if they are known. */
export interface Filtering {
  readonly filter: AveragingFilter;
  readonly lags?: readonly number[];
}

/** Whether the screen is a plane whose P is continuous. The ringing of a discontinuity lasts too long to be tapered. */
function applies({ dim, shape }: Screen): boolean {
  const isContinuous = (mu: number) =>
    Math.abs(shape.density(mu * (1 + 1e-9)) / shape.density(mu * (1 - 1e-9)) - 1) < 1e-6;
  return dim === 2 && breaksOf(shape).every(isContinuous);
}

/** What is `read` from the covariance, which at first is `margin` times finer than the tolerance. */
export function productCovariance(
  screen: Screen,
  direction: number,
  longestLag: number | undefined,
  margin: number,
  read: (R: Covariance) => Estimate[],
  context: RouteContext,
  filtering?: Filtering,
): Estimate[] | undefined {
  if (!applies(screen)) return undefined;
  const axes = new Axes(screen);
  const angle = direction - axes.turn;
  const filter = filtering?.filter;
  const usualLength = Math.hypot(USUAL_LENGTH, FILTERED.length * (filter?.width ?? 0));
  let lags = filtering?.lags;
  let reach = longestLag ?? (usualLength * axes.leastWavenumber(angle)) / Math.sqrt(axes.minor);
  if (longestLag === undefined && reach > ROUGH.lag && context.tolerance < ROUGH.tolerance) {
    const loose = { ...context, tolerance: ROUGH.tolerance };
    const rough = productCovariance(screen, direction, undefined, margin, read, loose, filtering);
    if (rough) [reach, lags] = [1.1 * rough[0].value, [rough[0].value]];
  }
  const aperture = filter?.aperture ?? 0;
  const beatOf = (lag: number) => beatAt(axes, angle, aperture, lag);
  const beat =
    lags?.reduce((least, lag) => Math.min(least, beatOf(lag)), aperture) ?? FILTERED.beat * aperture;
  const shortestLag =
    lags?.reduce((least, lag) => Math.min(least, lag), reach) ?? FILTERED.shortest * aperture;
  let isMissed = false;
  let needed = 0;
  const prepare = (highest: number) => {
    const extent = extentOf(axes, angle, reach, highest, context, filter && { filter, shortestLag, beat });
    return extent && ((order: number) => new PolarGrid(axes, angle, extent, order));
  };
  const compare = (fine: PolarGrid, coarse: PolarGrid, typical: number): Covariance => ({
    wavenumberBelowLast: (mass) => fine.wavenumberBelowLast(mass),
    covariance(lag, share = 0) {
      const value = fine.covariance(lag) - share * fine.variance;
      return {
        value,
        // A search for a length reads it only where it ends.
        get error() {
          needed = Math.max(needed, lag);
          const changeAt = (at: number) =>
            Math.abs(fine.covariance(at) - coarse.covariance(at) - share * (fine.variance - coarse.variance));
          // Errors oscillate with the lag, so the two may happen to agree at one.
          const change = Math.max(changeAt(lag), changeAt(0.9 * lag));
          const isHeld = lag <= reach && (beatOf(lag) >= SLOWER * beat || fine.keepsSidelobes);
          isMissed ||= !isHeld;
          return isHeld ? change + (lag > 0 ? 1 : 2) * typical * Math.abs(fine.variance) : Infinity;
        },
      };
    },
  });
  const { tolerance } = context;
  const estimates = byRisingOrder(tolerance / margin, tolerance, prepare, (fine, coarse, typical) =>
    read(compare(fine, coarse, typical)),
  );
  if (estimates || longestLag !== undefined || !isMissed) return estimates;
  const again = filter && { filter, lags: [needed, 1.2 * needed] };
  return productCovariance(screen, direction, 1.5 * needed, margin, read, context, again);
}

/** S(k) without the factor exp(−σ²k²) of a source, one k at a time, or `undefined` for those that it declines. */
export function productScan(
  axes: Axes,
  direction: number,
  context: RouteContext,
  filter?: AveragingFilter,
): (k: number) => Estimate | undefined {
  if (!applies(axes.screen)) return () => undefined;
  const scan = new ProductScan(axes, direction - axes.turn, context, filter);
  const { tolerance } = context;
  return (k) => {
    let before: Estimate | undefined;
    const read = ({ value, error }: Estimate, coarse: Estimate, typical: number, order: number) => {
      // A few lines have ten times the typical error, so the change of the step before counts too, as it would have fallen.
      const earlier =
        Math.abs(coarse.value - ((before ?? scan.at(k, order - 2 * STEP))?.value ?? Infinity)) / 8;
      before = coarse;
      return [
        {
          value,
          error: error + Math.max(earlier, Math.abs(value - coarse.value)) + 3 * typical * Math.abs(value),
        },
      ];
    };
    return byRisingOrder(tolerance / 4, tolerance, () => (order) => scan.at(k, order), read)?.[0];
  };
}
