import { erfc } from '@screen/special-functions';
import type { Screen } from '@screen/structure';
import {
  EARLIEST_FADE,
  FADE_REACH,
  FADE_WIDTH,
  type Ripple,
  type StructureTable,
  tabulateFaded,
} from '@screen/structure/internal';

/** A ripple that is faded out around μ₀r = `centre`. */
export interface Fade {
  readonly ripple: Ripple;
  centre: number;
}

/** An oscillation of wavenumber `mu` in the lags below `until`, which panels have to follow. */
export interface Oscillation {
  readonly mu: number;
  readonly until: number;
}

/** What a fade takes from S4²: the part that is known, and how far that may be off. */
export interface Loss {
  readonly term: number;
  readonly error: number;
}

/** Below this μ₀r a fade has removed next to nothing, and the series of an envelope is not summed. */
export const SERIES_FROM = 24;

export const NO_LOSS: Loss = { term: 0, error: 0 };

/** The table under one fade for each break. */
export function fadedTable({ shape }: Screen, fades: readonly Fade[]): StructureTable {
  return tabulateFaded(shape, (mu) => fades.find(({ ripple }) => ripple.mu === mu)?.centre ?? EARLIEST_FADE);
}

/** The share of a ripple that its fade has removed at a lag. */
export function fadedShare({ ripple, centre }: Fade, lag: number): number {
  return risen(ripple.mu * lag, centre, FADE_WIDTH);
}

/** A smooth step from 0 to 1, both of which it has reached to rounding six widths from its centre. */
export function risen(x: number, centre: number, width: number): number {
  const z = (centre - x) / width;
  return Math.abs(z) < 6 ? erfc(z) / 2 : z > 0 ? 0 : 1;
}

export function oscillationOf({ ripple: { mu }, centre }: Fade): Oscillation {
  return { mu, until: (centre + 0.6 * FADE_REACH) / mu };
}
