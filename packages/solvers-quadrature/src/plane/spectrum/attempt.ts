import { byParts } from './by-parts';
import { type Integral, integrate } from './integral';
import { type Layout, type LayoutSettings, LEADS, TAPERS } from './integral/layout';
import type { Task } from './integral/task';
import { type RingingErrors, restoreRinging } from './ringing';

/** All that a remedy can change. */
export interface Settings extends LayoutSettings {
  readonly isByParts: boolean;
  /** Whether tapered ringing is integrated where it crosses the other cusps, or only bounded there. */
  readonly followsCrossings: boolean;
}

export const FIRST_SETTINGS: Settings = {
  reach: 30,
  taper: TAPERS[0],
  lead: LEADS.weak,
  isByParts: false,
  followsCrossings: false,
};

/** The isotropic I, with the parts of its error, and how it was computed. */
export interface Attempt extends Integral, RingingErrors {
  readonly layout: Layout;
  readonly settings: Settings;
}

/** The integral, and then what its tapers took from the ringing of a break. */
export function attempt(task: Task, layout: Layout, settings: Settings): Attempt {
  const integral = integrate(task, layout, settings.isByParts ? byParts(task, layout) : undefined);
  const errors = restoreRinging(integral, task, layout, settings.followsCrossings);
  const result = Object.assign(integral, errors, { layout, settings });
  // A sum that has overflowed says nothing.
  return result.error < Infinity ? result : { ...result, smooth: 0, re: 0, im: 0, error: Infinity };
}
