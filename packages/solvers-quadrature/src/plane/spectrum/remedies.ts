import { BY_PARTS_FLOOR } from './by-parts';
import type { Transform } from './integral';
import { type Effort, FADES, KEPT, type Layout, LEADS } from './integral/layout';
import { jumpsNeeded } from './multiple-scattering';

/** What a patch leaves out across the wave is exp(−reach). */
const REACH = 30;
const MAX_REACH = 8 * REACH;
/** The most by which integration by parts lessens an error. */
const BY_PARTS_GAIN = 1e5;

export const FIRST_EFFORT: Effort = {
  reach: REACH,
  fade: FADES[0],
  lead: LEADS[0],
  isByParts: false,
  isCrossed: false,
};

export interface Miss {
  readonly effort: Effort;
  readonly layout: Layout;
  readonly result: Transform;
  /** Whether it is the best so far. */
  readonly isBest: boolean;
}

export function isCostly({ fade, isByParts, isCrossed }: Effort): boolean {
  return fade === KEPT || isByParts || isCrossed;
}

/** The next thing to try, if there is hope. The slow methods are only for a value that `standsAlone`. */
export function harder({ effort, layout, result, isBest }: Miss, standsAlone: boolean): Effort | undefined {
  const { shape, kept, faded, slice, isCore } = layout;
  const { smooth, error, rimError, fadeError, crossingError } = result;
  if (!isCore && kept.some(({ mu }) => LEADS[1] * mu >= slice.k)) return { ...effort, lead: LEADS[1] };
  // Far beyond an inner scale, a value that is all but lost is left to the jumps.
  if (standsAlone && jumpsNeeded(shape, slice) > 2 && error > smooth / 100) return undefined;

  const fade = fadeError > error / 2 ? FADES.find((next) => next > effort.fade) : undefined;
  const mayCross = standsAlone && !isCore && !effort.isCrossed && crossingError > error / 5;
  const fadesShort = fade === KEPT || faded.some(({ mu }) => mu * slice.b > FADES[1]);
  if (mayCross && (fade === undefined || (fadesShort && crossingError > error / 2)))
    return { ...effort, isCrossed: true };
  if (fadeError > error / 2) return fade === undefined ? undefined : { ...effort, fade };
  return isBest && rimError > error / 4 && effort.reach < MAX_REACH
    ? { ...effort, reach: 2 * effort.reach }
    : undefined;
}

/** The same effort by parts, if rounding is what it missed by. `target` is the error to aim for. */
export function byPartsAfter({ effort, layout, result }: Miss, target: number): Effort | undefined {
  const { slice, reach, breadth } = layout;
  const { smooth, error, cubatureError } = result;
  // A derivative magnifies a field that is narrower than the wave.
  const isApt = reach * slice.k > 1 && 4 * (slice.b + breadth) < slice.table.high.edge;
  const mayMend =
    cubatureError > Math.max(error / 2, 10 * BY_PARTS_FLOOR * smooth) &&
    cubatureError < BY_PARTS_GAIN * target;
  return isApt && mayMend ? { ...effort, isByParts: true } : undefined;
}
