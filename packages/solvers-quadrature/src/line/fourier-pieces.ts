// The first panels of ∫ f exp(iy) dy. Their sizes are empirical, and change only the count of evaluations.
import { filonTail, type Piece, placePanel, tailStart, tailWidth } from '@screen/quadrature/internal';
import {
  CUSP,
  halves,
  isAtNoise,
  LINEAR,
  LOGARITHMIC,
  oscillatingIntegral,
  type PanelSampler,
  SLOW_PHASE,
  type Spacing,
} from './panel';

/** Where an Abel tail may begin, at unit frequency. */
export const TAIL_START = tailStart(1);
const TAIL_RETRIES = 3;
/** Ringing that turns by more than this on one panel is sampled at random phases. */
const ALIASED = 24;
/** The first logarithmic panel after the cusp spans this ratio, and further ones more. */
const FIRST_RATIO = 32;
/** Beyond this phase exp(iy) is too rough in ln y for a wide panel. */
const STILL = 1 / 8;

/** The range of an integral ∫₀ f(y) exp(iy) dy whose f has a cusp at 0. */
export interface FourierRange {
  /** Where f first changes much, or 1 if that is further out. */
  readonly core: number;
  /** The upper limit; with `abel`, where the tail to infinity begins. */
  readonly end: number;
  readonly abel: boolean;
  /** f is not to be sampled beyond this, however poor the tail. */
  readonly limit?: number;
  /** Whether faint ringing may hide in the tail, beneath coefficients that seem to fall. */
  readonly hidesRinging?: boolean;
  /** Where f is not smooth, ascending. */
  readonly edges: readonly number[];
  /** The angle by which the fastest ringing that f is known to hold turns between two places. */
  readonly turn: (from: number, to: number) => number;
}

/** The integral as pieces that can refine themselves. `finish` maps each into the caller's terms. */
export function fourierPieces(
  sample: PanelSampler,
  { core, end, abel, limit = Infinity, hidesRinging = false, edges, turn }: FourierRange,
  finish: (piece: Piece) => Piece,
): Piece[] {
  const panel = (spacing: Spacing, from: number, to: number): Piece => {
    const sampled = sample(spacing, from, to);
    const isAliased = turn(from, to) * (spacing === LINEAR ? 1 : 2) > ALIASED;
    const piece = finish(oscillatingIntegral(sampled, spacing, from, to, isAliased));
    if (!isAtNoise(sampled)) piece.split = halves(spacing, from, to, panel);
    return piece;
  };
  const tail = (from: number, retries: number): Piece => {
    const half = tailWidth(1) / 2;
    const sampled = sample(LINEAR, from, from + 2 * half);
    const piece = finish(placePanel(filonTail(sampled, half, !hidesRinging), half, from + half));
    if (retries > 0 && 1.5 * (from + 2 * half) < limit && !isAtNoise(sampled)) {
      piece.split = () => [panel(LINEAR, from, 1.5 * from), tail(1.5 * from, retries - 1)];
    }
    return piece;
  };

  const pieces: Piece[] = [];
  let ratio = FIRST_RATIO;
  for (let from = 0, to = 0; from < end; from = to) {
    const spacing = from === 0 ? CUSP : from < SLOW_PHASE ? LOGARITHMIC : LINEAR;
    let stop = spacing === LINEAR ? end : Math.min(end, from > 0 && from < STILL / 8 ? STILL : SLOW_PHASE);
    for (const edge of edges) if (edge > from && edge < stop) stop = edge;
    const reach =
      spacing === CUSP ? SLOW_PHASE * core : spacing === LINEAR ? from * (from < 8 ? 4 : 3) : from * ratio;
    // No sliver is left before an edge.
    to = reach * (spacing === LINEAR ? 1.2 : 2) >= stop ? stop : reach;
    if (spacing === LOGARITHMIC) ratio *= Math.sqrt(ratio);
    pieces.push(panel(spacing, from, to));
  }
  if (abel) pieces.push(tail(end, TAIL_RETRIES));
  return pieces;
}

/** The y up to `outer` at which an increasing γ(y) reaches 1, within a factor of 2 and not below `least`. */
export function coreBelow(outer: number, least: number, gamma: (y: number) => number): number {
  if (gamma(outer) <= 1) return outer;
  let high = outer;
  let low = outer / 4;
  for (let ratio = 16; low > least && gamma(low) > 1; ratio *= ratio) {
    high = low;
    low = Math.max(low / ratio, least);
  }
  while (high > 2 * low) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (gamma(middle) > 1) high = middle;
    else low = middle;
  }
  return high;
}
