// What is tried when a value misses its tolerance. Each remedy looks at one part of the error. The shares at which
// they set in are empirical, and decide only the work: a wrong one leaves a value slow or marked as not converged.
import { type Estimate, meetsTolerance } from '@screen/core';
import { BY_PARTS_FLOOR } from './by-parts';
import {
  FIRST_SETTINGS,
  LAST_TAPER,
  type Layout,
  LEADS,
  layOut,
  type Settings,
  TAPERS,
} from './integral/layout';
import { type Parts, type Task, unsplit } from './integral/task';
import { multipleScattering, scatteringsNeeded } from './multiple-scattering';
import type { Restored } from './ringing';

/** The settings of the next attempt, if the remedy applies. */
type Remedy = (last: Restored, best: Restored) => Settings | undefined;

/** In order: the first that applies is taken, again and again. The multiple-scattering series comes after them. */
const REMEDIES: Remedy[] = [taperSlowerRinging, followCrossings, taperLater, widenPatches, integrateByParts];
/** Far beyond an inner scale, only these are worth trying on a value that has lost all its digits but two. */
const REMEDIES_WHEN_LOST: Remedy[] = [taperSlowerRinging, integrateByParts];

/** No further attempt is begun after this many evaluations. */
const MAX_EVALUATIONS = 5e6;
const MAX_REACH = 8 * FIRST_SETTINGS.reach;
/** Integration by parts is not expected to lessen an error by more than this. */
const BY_PARTS_GAIN = 1e5;

/** The screen's I from an `attempt` on the `first` layout, or from the best of those that the remedies lead to. */
export function withRemedies(task: Task, first: Layout, attempt: (layout: Layout) => Restored): Parts {
  const { area, allowed, standsAlone, context } = task;
  const limit = context.budget.spent + MAX_EVALUATIONS;
  let last = attempt(first);
  let best = last;
  let series: Estimate | undefined;
  while (!(best.error <= allowed(best.smooth))) {
    const settings = nextSettings(last, best);
    const isSlow = settings?.taper === LAST_TAPER || settings?.isByParts || settings?.followsCrossings;
    // The series is quicker than the slow remedies, so it has its turn before the first of them.
    if (standsAlone && (!settings || isSlow)) series ??= multipleScattering(task);
    if (series && meetsTolerance(series, context.tolerance)) return unsplit(series);

    const layout = settings && context.budget.spent < limit ? layOut(task, settings) : undefined;
    if (!layout?.reach) break;
    last = attempt(layout);
    if (last.error < best.error) best = last;
  }
  if (series && series.error < area * best.error) return unsplit(series);
  return { smooth: area * best.smooth, re: area * best.re, im: area * best.im, error: area * best.error };
}

function nextSettings(last: Restored, best: Restored): Settings | undefined {
  const isLost =
    last.layout.standsAlone && scatteringsNeeded(last.layout) > 2 && last.error > last.smooth / 100;
  for (const remedy of isLost ? REMEDIES_WHEN_LOST : REMEDIES) {
    const settings = remedy(last, best);
    if (settings) return settings;
  }
  return undefined;
}

/** Ringing that was left in the integrand, and is not much slower than the wave, spoils the Abel tail. */
function taperSlowerRinging({ layout }: Restored): Settings | undefined {
  const applies = !layout.isCore && layout.kept.some(({ mu }) => LEADS.safe * mu >= layout.slice.k);
  return applies ? { ...layout.settings, lead: LEADS.safe } : undefined;
}

/** The ringing of one cusp crosses another, and a later taper is no help or would have to be very late. */
function followCrossings(last: Restored): Settings | undefined {
  const { layout, error, crossingError } = last;
  if (!layout.standsAlone || layout.isCore || layout.settings.followsCrossings) return undefined;
  const later = taperLater(last)?.taper;
  const isFar = later === LAST_TAPER || layout.tapered.some(({ mu }) => mu * layout.slice.b > TAPERS[1]);
  const applies = later === undefined ? crossingError > error / 5 : isFar && crossingError > error / 2;
  return applies ? { ...layout.settings, followsCrossings: true } : undefined;
}

/** Most of the error is what the taper removed from the ringing. */
function taperLater({ layout: { settings }, error, taperError }: Restored): Settings | undefined {
  const taper = TAPERS.find((next) => next > settings.taper);
  return taper && taperError > error / 2 ? { ...settings, taper } : undefined;
}

/** Much of the error comes from the rim of the patches, and the last step was a gain. */
function widenPatches(last: Restored, best: Restored): Settings | undefined {
  const { error, taperError, rimError } = last;
  const { settings } = last.layout;
  const applies = last === best && !(taperError > error / 2) && rimError > error / 4;
  return applies && settings.reach < MAX_REACH ? { ...settings, reach: 2 * settings.reach } : undefined;
}

/** Most of the error is the rectangles', which no splitting lessened: it is rounding. */
function integrateByParts(last: Restored, best: Restored): Settings | undefined {
  const { slice, shape, settings, standsAlone, allowed } = last.layout;
  const { U, b, k } = slice;
  if (!standsAlone || settings.isByParts) return undefined;
  const target = allowed(Math.max(best.smooth - best.error, 2 * U * shape.density(k)));
  const chosen = [best, last].find(
    ({ layout, smooth, error, cubatureError }) =>
      // A derivative magnifies a field that is narrower than the wave, and is known only within the table.
      layout.reach * k > 1 &&
      4 * (b + layout.breadth) < layout.slice.table.high.edge &&
      cubatureError > Math.max(error / 2, 10 * BY_PARTS_FLOOR * smooth) &&
      cubatureError < BY_PARTS_GAIN * target,
  );
  return chosen && { ...chosen.layout.settings, isByParts: true };
}
