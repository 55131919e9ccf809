import type { Shape } from '@screen/structure';
import { type Ripple, tabulateFaded } from '@screen/structure/internal';
import { FADE_HALF } from '../ripples';
import { OPEN_WIDTH } from './patch';
import { coreRadius, type Slice } from './slice';

/** How hard to try: the radius of a patch in radians of the wave, and the μ₀r at which ripples are faded. */
export interface Effort {
  readonly reach: number;
  readonly fade: number;
}

/** The fades that are tried in turn. A ripple that is kept has the last, which no patch gets to. */
export const FADES = [40, 120, 360];
const KEPT = FADES[FADES.length - 1];

/** Where exp(−γ) is to be integrated, and with which table. */
export interface Layout {
  readonly shape: Shape;
  /** The centre of the fade of the `faded` ripples, in μ₀r. */
  readonly fade: number;
  /** With the table that has the ripples faded. */
  readonly slice: Slice;
  /** How far the patches go from their cusps, before any open span. */
  readonly reach: number;
  /** Whether exp(−γ) has died out by then. */
  readonly isCore: boolean;
  /** Whether a = 0 and a = b are too close to have a patch each. */
  readonly isJoined: boolean;
  readonly kept: readonly Ripple[];
  readonly faded: readonly Ripple[];
}

/** A patch with its open span stays within this part of the way to the other cusp. */
const CLEARANCE = 0.7;
/** A ripple is no trouble to an open span if the wave is this many times faster. */
const SLOW_RIPPLE = 4;
/** A core holds a ripple whole up to this many radians; the series about b, up to the second number. */
const CORE_RADIANS = 100;
const SERIES_RADIANS = 8;

/** `exact` has the table with every ripple. If `apart`, the cusps get a patch each whatever it costs. */
export function layOut(
  shape: Shape,
  exact: Slice,
  effort: Effort,
  tolerance: number,
  apart: boolean,
): Layout {
  const { b, k, kx, ky, table } = exact;
  const speed = Math.max(kx, ky);
  const core = coreRadius(exact, effort.reach / speed, 1e-6 * tolerance);
  const isKept = ({ mu }: Ripple) => (core === undefined ? SLOW_RIPPLE * mu < k : mu * core < CORE_RADIANS);
  const kept = table.ripples.filter(isKept);
  const faded = table.ripples.filter((ripple) => !isKept(ripple));
  const centre = (mu: number) => (kept.some((ripple) => ripple.mu === mu) ? KEPT : effort.fade);
  const slice = table.ripples.length > 0 ? { ...exact, table: tabulateFaded(shape, centre) } : exact;

  const shared = { shape, slice, fade: effort.fade, kept, faded };
  if (core !== undefined) {
    const outrunsSeries = kept.some(({ mu }) => mu * core > SERIES_RADIANS && mu * b < KEPT);
    const isJoined = core > CLEARANCE * b || outrunsSeries;
    return { ...shared, reach: core, isCore: true, isJoined };
  }
  const reach = Math.max(effort.reach / speed, ...faded.map(({ mu }) => (effort.fade + FADE_HALF) / mu));
  const room = CLEARANCE * b - OPEN_WIDTH / speed;
  const isJoined = reach > room && !apart;
  return { ...shared, reach: isJoined ? reach : Math.min(reach, room), isCore: false, isJoined };
}
