import type { Shape } from '@screen/structure';
import { type Ripple, tabulateFaded } from '@screen/structure/internal';
import { FADE_HALF } from '../../ripples';
import { SERIES_RADIANS } from './curvature-series';
import { type Extent, OPEN_WIDTH } from './patch';
import { coreRadius, type Slice } from './slice';

/** How hard to try: the radius of a patch in radians of the wave, and the μ₀r at which ripples are faded. */
export interface Effort {
  readonly reach: number;
  readonly fade: number;
  /** A ripple is left for the open spans to cope with if the wave is this many times faster. */
  readonly lead: number;
  /** Whether the fields are integrated by parts, which is slow but spares rounding. */
  readonly isByParts: boolean;
  /** Whether a faded ripple is followed across the other cusps, or only bounded there. */
  readonly isCrossed: boolean;
}

/** The fades that are tried in turn. A ripple that is kept has the last, which no patch gets to. */
export const FADES = [46, 120, 360];
export const KEPT = FADES[FADES.length - 1];
/** The first is cheap and suits weak scatter; the second is safe. */
export const LEADS = [1.6, 4];

/** Where exp(−γ) is to be integrated, and with which table. */
export interface Layout extends Extent {
  readonly shape: Shape;
  /** The centre of the fade of the `faded` ripples, in μ₀r. */
  readonly fade: number;
  /** With the table that has the ripples faded. */
  readonly slice: Slice;
  /** Whether a = 0 and a = b are too close to have a patch each. */
  readonly isJoined: boolean;
  readonly isByParts: boolean;
  readonly isCrossed: boolean;
  readonly kept: readonly Ripple[];
  readonly faded: readonly Ripple[];
}

/** A patch with its open span stays within this part of the way to the other cusp. */
const CLEARANCE = 0.7;
/** A Gaussian core is up to √3 times wider one way than the other, so a patch is wider across the wave. */
const BREADTH = 1.8;
/** A core holds a ripple whole up to this many radians. */
const CORE_RADIANS = 100;

/**
 * `exact` has the table with every ripple. If the cusps have to be `apart`, and this effort leaves them no
 * room for that, there is no layout.
 */
export function layOut(
  shape: Shape,
  exact: Slice,
  effort: Effort,
  tolerance: number,
  apart: boolean,
): Layout | undefined {
  const { b, k, kx, ky, table } = exact;
  const speed = Math.max(kx, ky);
  const core = coreRadius(exact, effort.reach / speed, 1e-6 * tolerance);
  const isKept = ({ mu }: Ripple) => (core === undefined ? effort.lead * mu < k : mu * core < CORE_RADIANS);
  const kept = table.ripples.filter(isKept);
  const faded = table.ripples.filter((ripple) => !isKept(ripple));
  const centre = (mu: number) => (kept.some((ripple) => ripple.mu === mu) ? KEPT : effort.fade);
  const slice = table.ripples.length > 0 ? { ...exact, table: tabulateFaded(shape, centre) } : exact;

  const rings = table.ripples.map(({ mu }) => ({ mu, radius: (centre(mu) + FADE_HALF) / mu }));
  const { fade, isByParts, isCrossed } = effort;
  const shared = { shape, slice, fade, isByParts, isCrossed, kept, faded, rings };
  if (core !== undefined) {
    const isCurved = kept.some(
      ({ mu }) => mu * core > SERIES_RADIANS.core && mu * (b + core) < KEPT - FADE_HALF,
    );
    const isJoined = core > CLEARANCE * b || isCurved;
    return { ...shared, reach: core, breadth: core, isCore: true, isJoined };
  }
  const reach = Math.max(effort.reach / speed, ...faded.map(({ mu }) => (effort.fade + FADE_HALF) / mu));
  const breadth = Math.max(reach, (BREADTH * effort.reach) / speed);
  // After a late fade, the rings of the other cusp would spoil the open span.
  const room = apart || fade === FADES[0] ? CLEARANCE * b : Math.min(CLEARANCE * b, b - reach);
  const isJoined = Math.max(reach + OPEN_WIDTH / speed, breadth) > room;
  return isJoined && apart ? undefined : { ...shared, reach, breadth, isCore: false, isJoined };
}
