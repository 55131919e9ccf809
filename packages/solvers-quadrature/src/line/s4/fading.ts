import type { Screen } from '@screen/structure';
import {
  EARLIEST_FADE,
  FADE_REACH,
  FADE_WIDTH,
  type Ripple,
  type StructureTable,
  tabulateFaded,
} from '@screen/structure/internal';
import { risen } from '../../smooth-step';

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

export function oscillationOf({ ripple: { mu }, centre }: Fade): Oscillation {
  return { mu, until: (centre + 0.6 * FADE_REACH) / mu };
}
