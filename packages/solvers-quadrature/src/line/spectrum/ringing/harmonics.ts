import type { Piece } from '@screen/quadrature/internal';
import type { Complex } from '../../../complex';
import { carrierEnvelope, envelope } from '../../envelope';
import { deferred } from '../../fourier-pieces';
import {
  ANALYTIC_AND_FIRST_ORDER,
  type Branch,
  cuspWeight,
  FIRST_ORDER,
  tabulatedGamma,
} from '../../kernels';
import { endPointSeries, followed, type HarmonicContext, transform } from './harmonic-transform';
import { fadesAt, meanRipples, type PlannedRipple } from './plan';

// biome-ignore format: a table
const BEATS = [[1, 1], [1, -1], [-1, 1], [-1, -1]];

/**
 * What averaging a ripple left out of a branch. By the Jacobi–Anger expansion,
 * exp(−Re[Z e^(iφ)]) = Σ (−1)ⁿ Iₙ(|Z|) (Z/|Z|)ⁿ e^(inφ), and |Z| is small: terms up to the second
 * order, the beats of two ripples among them, are integrated if they matter, and the third order is bounded.
 */
export function harmonicPieces(
  branch: Branch,
  plan: readonly PlannedRipple[],
  context: HarmonicContext,
): Piece[] {
  const { U, mu, side, subtracted, reference, damping } = branch;
  const pieces: Piece[] = [];
  const room = roomOn(branch);
  const level = Math.exp(-reference);
  /** exp(−γ), less the level if the first order about that is subtracted. In weak scatter the two all but cancel. */
  const change = (gamma: number) =>
    subtracted === FIRST_ORDER ? level * Math.expm1(reference - gamma) : Math.exp(-gamma);

  for (const planned of plan) {
    const { ripple, averagedFrom: from } = planned;
    if (from >= room) continue;
    // From η = μ towards 0, γ falls: there exp(−γ) is greatest where the two branches meet.
    const further = side === -1 ? room : Math.min(3 * from, room);
    const gammas = [gammaAt(branch, plan, from), gammaAt(branch, plan, further)];
    const weight = Math.exp(-Math.min(...gammas));
    const size = Math.max(sizeAt(branch, planned, from), sizeAt(branch, planned, further));
    /** The length over which a term of this frequency, falling as x^−power at least, adds up. */
    const coherence = (frequency: number, power: number) =>
      Math.min(3 / Math.abs(frequency), from * (power > 1 ? 2 : Infinity));

    const amplitude = (order: number, x: number): Complex => {
      const z = carrierEnvelope(branch, ripple, x);
      const [re, im] = [U * z.re, U * Math.sign(order) * z.im];
      const square = U * U * (z.re * z.re + z.im * z.im);
      const gamma = gammaAt(branch, plan, x);
      const w = Math.exp(-gamma);
      if (w === 0 && subtracted !== FIRST_ORDER) return { re: 0, im: 0 };
      if (order === 0) return { re: (w * square * (1 + square / 16)) / 4, im: 0 };
      if (Math.abs(order) === 2) return { re: (w * (re * re - im * im)) / 8, im: (w * re * im) / 4 };
      const factor = -(change(gamma) + (w * square) / 8) / 2;
      return { re: factor * re, im: factor * im };
    };
    const subtraction = (order: number, x: number): Complex => {
      const own = envelope(ripple, x);
      const share = (level * Math.exp(-damping * (mu * x) ** 2) * cuspWeight(side) * U) / 2;
      return { re: share * own.re, im: share * order * own.im };
    };

    const moved = Math.max(...gammas.map((gamma) => Math.abs(change(gamma))));
    const linear =
      (moved + (weight * size * size) / 8 + (subtracted === ANALYTIC_AND_FIRST_ORDER ? level : 0)) / 2;
    const bounds = [(weight * size * size) / 4, linear * size, (weight * size * size) / 8];
    for (let order = -2; order <= 2; order++) {
      const frequency = detuned(mu + order * ripple.mu, mu);
      const bound = bounded(
        bounds[Math.abs(order)] * coherence(frequency, Math.abs(order) || 2),
        context,
      ).error;
      const runsOn = subtracted === ANALYTIC_AND_FIRST_ORDER && Math.abs(order) === 1;
      const harmonic = (x: number) => amplitude(order, x);
      const solve = () => {
        const parts = [transform(harmonic, frequency, from, room, plan, context)];
        if (runsOn)
          parts.push(transform((x) => subtraction(order, x), frequency, from, Infinity, [], context));
        return parts.map(context.finish);
      };
      const turn = Math.abs(frequency) * from;
      const isPlain = side === 1 && !runsOn && planned === plan[0] && turn > 16;
      const next = isPlain ? () => [endPointSeries(harmonic, frequency, from, context, solve)] : solve;
      // At resonance the first harmonic adds up far beyond where its bound was taken.
      if (bound > 0) pieces.push(deferred(order !== -1 || turn > 3 ? bound : Infinity, next));
    }

    const beats = beatPieces(branch, plan, planned, context);
    const thirdOrder = ((weight * size ** 3) / 24) * coherence(mu - 3 * ripple.mu, 3);
    pieces.push(
      ...beats.pieces,
      bounded(
        beats.thirdOrders.reduce((sum, bound) => sum + bound, thirdOrder),
        context,
      ),
    );
  }
  return pieces;
}

/** The beats of one ripple with each slower one, and bounds on the third order of each pair. */
function beatPieces(
  branch: Branch,
  plan: readonly PlannedRipple[],
  planned: PlannedRipple,
  context: HarmonicContext,
) {
  const { U, mu } = branch;
  const { ripple, averagedFrom: from } = planned;
  const room = roomOn(branch);
  const pieces: Piece[] = [];
  const thirdOrders: number[] = [];
  for (const other of plan) {
    if (other === planned) break;
    const at = Math.max(from, fadesAt(other));
    if (at >= room) continue;
    const [ownSize, otherSize] = [sizeAt(branch, planned, at), sizeAt(branch, other, at)];
    const beatSize = (weightAt(branch, plan, at) * ownSize * otherSize) / 4;
    const nearest = (own: number, theirs: number) => {
      const gap = Math.abs(Math.abs(mu - own * ripple.mu) - theirs * other.ripple.mu);
      return Math.min(3 / gap, at);
    };
    thirdOrders.push(
      beatSize * (ownSize * (nearest(2, 1) + nearest(0, 1)) + otherSize * (nearest(1, 2) + nearest(1, 0))),
    );
    for (const [own, theirs] of BEATS) {
      // A first harmonic whose tail began while it still held the slower ripple has these beats in it.
      const carrier = detuned(mu + own * ripple.mu, mu);
      if (followed(carrier, from, room, plan, context.separate).last < at) continue;
      const frequency = detuned(mu + own * ripple.mu + theirs * other.ripple.mu, mu);
      const beat = (x: number): Complex => {
        const a = carrierEnvelope(branch, ripple, x);
        const b = carrierEnvelope(branch, other.ripple, x);
        const factor = (weightAt(branch, plan, x) * U * U) / 4;
        return {
          re: factor * (a.re * b.re - own * theirs * a.im * b.im),
          im: factor * (own * a.im * b.re + theirs * a.re * b.im),
        };
      };
      const bound = bounded(beatSize * Math.min(3 / Math.abs(frequency), 2 * at), context).error;
      if (bound > 0) {
        pieces.push(
          deferred(bound, () => [context.finish(transform(beat, frequency, at, room, plan, context))]),
        );
      }
    }
  }
  return { pieces, thirdOrders };
}

/** The two branches between the cusps reach half way. */
function roomOn({ mu, side }: Branch): number {
  return side === 1 ? Infinity : mu / 2;
}

/** Exactly at a resonance, I is its limit from below. */
function detuned(frequency: number, mu: number): number {
  return frequency || -Number.EPSILON * mu;
}

/** γ, without the ripples that are averaged at x. */
function gammaAt(branch: Branch, plan: readonly PlannedRipple[], x: number): number {
  return branch.U * tabulatedGamma(branch, x) + meanRipples(branch, plan, x);
}

function weightAt(branch: Branch, plan: readonly PlannedRipple[], x: number): number {
  return Math.exp(-gammaAt(branch, plan, x));
}

/** |Z|. */
function sizeAt(branch: Branch, { ripple }: PlannedRipple, x: number): number {
  const { re, im } = carrierEnvelope(branch, ripple, x);
  return branch.U * Math.sqrt(re * re + im * im);
}

/** A part that is only known to be smaller than `error`. */
function bounded(error: number, { finish }: HarmonicContext): Piece {
  return finish({ re: 0, im: 0, error, split: undefined });
}
