// Where exp(−γ) is integrated, and with which table of D. The constants are empirical. One that is too bold shows
// as an error that does not cover the distance to a tighter solve, in `npm run validate -- accuracy --dim 2`.
import { type Ringing, tabulateTapered } from '@screen/structure/internal';
import { TAPER_HALF } from '../../../ringing/taper';
import { SERIES_RADIANS } from './curvature-series';
import type { Extent } from './patch';
import { TAIL_WIDTH } from './span';
import { leastGamma, type Slice, type Task } from './task';

/** All that a remedy can change. */
export interface Settings {
  /** The radius of a patch in radians of the wave. What it leaves out across the wave is about exp(−reach). */
  readonly reach: number;
  /** The μ₀r around which the ringing of a break is tapered off. */
  readonly taper: number;
  /** Ringing stays in the integrand, untapered, if the wave is this many times faster. */
  readonly lead: number;
  readonly isByParts?: boolean;
  /** Whether tapered ringing is integrated where it crosses the other cusps, or only bounded there. */
  readonly followsCrossings?: boolean;
}

/** The tapers that are tried in turn. Ringing that is kept has the last, which lies beyond its patch. */
export const TAPERS = [46, 120, 360];
export const LAST_TAPER = TAPERS[TAPERS.length - 1];
/** The first lead is cheap, and enough in weak scatter. The second leaves room for the harmonics of strong ringing. */
export const LEADS = { weak: 1.6, safe: 4 };
export const FIRST_SETTINGS: Settings = { reach: 30, taper: TAPERS[0], lead: LEADS.weak };

/** A patch with its tail stays within this part of the way to the other cusp. */
const CLEARANCE = 0.7;
/** A Gaussian core is up to √3 times wider one way than the other, so a patch is wider across the wave. */
const BREADTH = 1.8;
/** Ringing that turns by no more than this across a core is kept. */
const CORE_RADIANS = 100;
/** A core ends where r² exp(−γ) has fallen from its peak by this times the tolerance. */
const CORE_DEPTH = 1e-6;
/** The area of a smaller core, and its error, are close to underflow. */
const SMALLEST_CORE = 1e-130;

/** A task, with the extent of its patches, and a `slice` whose table has the ringing tapered. */
export interface Layout extends Task, Extent {
  readonly settings: Settings;
  /** Whether a = 0 and a = b are too close to have a patch each. */
  readonly isJoined: boolean;
  readonly kept: readonly Ringing[];
  /** The ringing that the table has lost beyond μ₀r = `taper`. */
  readonly tapered: readonly Ringing[];
  readonly taper: number;
}

/** There is no layout if the Fresnel oscillation is wanted apart, and the cusps have no room for a patch each. */
export function layOut(task: Task, settings: Settings): Layout | undefined {
  const { b, k, kx, ky, table } = task.slice;
  const { taper, lead } = settings;
  const speed = Math.max(kx, ky);
  const core = coreRadius(task.slice, settings.reach / speed, CORE_DEPTH * task.context.tolerance);

  const isKept = (mu: number) => (core === undefined ? lead * mu < k : mu * core < CORE_RADIANS);
  const kept = table.ringings.filter(({ mu }) => isKept(mu));
  const tapered = table.ringings.filter(({ mu }) => !isKept(mu));
  const centre = (mu: number) => (isKept(mu) ? LAST_TAPER : taper);
  const rings = table.ringings.map(({ mu }) => ({ mu, radius: (centre(mu) + TAPER_HALF) / mu }));
  const slice = { ...task.slice, table: rings.length > 0 ? tabulateTapered(task.shape, centre) : table };
  const shared = { ...task, slice, settings, taper, kept, tapered, rings };

  if (core !== undefined) {
    const outrunsSeries = kept.some(
      ({ mu }) => mu * core > SERIES_RADIANS.core && mu * (b + core) < LAST_TAPER - TAPER_HALF,
    );
    const isJoined = core > CLEARANCE * b || outrunsSeries;
    return { ...shared, reach: core, breadth: core, isCore: true, isJoined };
  }
  const reach = Math.max(settings.reach / speed, ...tapered.map(({ mu }) => (taper + TAPER_HALF) / mu));
  const breadth = Math.max(reach, (BREADTH * settings.reach) / speed);
  const isSplit = task.phase === undefined;
  // After a late taper, the rings of the other cusp would spoil the tail.
  const room = isSplit || taper === TAPERS[0] ? CLEARANCE * b : Math.min(CLEARANCE * b, b - reach);
  const isJoined = Math.max(reach + TAIL_WIDTH / speed, breadth) > room;
  return isJoined && isSplit ? undefined : { ...shared, reach, breadth, isCore: false, isJoined };
}

/**
 * In strong scatter exp(−γ) is confined to a core. This is the radius beyond which r² exp(−γ) stays below
 * `share` of its peak: `undefined` if that is not within `reach`, and 0 if the core's area would underflow.
 */
function coreRadius(slice: Slice, reach: number, share: number): number | undefined {
  const logWeight = (r: number) => 2 * Math.log(r) - leastGamma(slice, r);
  const weights = [logWeight(reach)];
  if (weights[0] > 2 * Math.log(reach) + Math.log(share)) return undefined;
  let peak = weights[0];
  for (let r = reach / 2; 2 * Math.log(r) > peak; r /= 2) {
    if (r < SMALLEST_CORE) return 0;
    weights.push(logWeight(r));
    peak = Math.max(peak, weights[weights.length - 1]);
  }
  const outermost = weights.findIndex((weight) => weight > peak + Math.log(share));
  return outermost === 0 ? undefined : reach / 2 ** (outermost - 1);
}
