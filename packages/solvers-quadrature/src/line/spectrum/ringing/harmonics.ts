// What averaging the ringing Re[Z exp(iφ)] of γ left out of a branch, with φ = μ₀x. By the Jacobi–Anger expansion,
//
//   exp(−Re[Z exp(iφ)]) = Σ (−1)ⁿ Iₙ(|Z|) (Z/|Z|)ⁿ exp(inφ),
//
// and |Z| is small. Terms up to the second order, the beats of two breaks among them, are each integrated at their
// own frequency if their bound matters. n = −1 is the kink of I at μ = μ₀. The third order is only bounded.
import { type Complex, complex, conjugate, multiply, scale, ZERO } from '@screen/numerics/internal';
import type { Piece } from '@screen/quadrature/internal';
import { deferred } from '../../../pieces';
import type { Branch } from '../../kernels';
import { ANALYTIC_AND_FIRST_ORDER, cuspWeight, FIRST_ORDER, tabulatedGamma } from '../../kernels';
import type { Task } from '../task';
import { endPointSeries, followed, transform } from './harmonic-transform';
import { carrierEnvelope } from './in-gamma';
import { endOf, meanRinging, type Plan, type PlannedRinging } from './plan';

// biome-ignore format: a table
const BEATS = [[1, 1], [1, -1], [-1, 1], [-1, -1]];

/** Pieces of ∫ f exp(iμx) dx. */
export function harmonicPieces(branch: Branch, task: Task): Piece[] {
  const { U, mu, side, subtracted, reference, damping } = branch;
  const { plan } = task;
  const pieces: Piece[] = [];
  const room = roomOn(branch);
  const level = Math.exp(-reference);
  /** exp(−γ), less the level if the first order about that is subtracted. In weak scatter the two all but cancel. */
  const change = (gamma: number) =>
    subtracted === FIRST_ORDER ? level * Math.expm1(reference - gamma) : Math.exp(-gamma);

  for (const planned of plan) {
    const { ringing, averagedFrom: from } = planned;
    if (from >= room) continue;
    /** The factor of exp(i·order·φ) in f. */
    const amplitude = (order: number, x: number): Complex => {
      const gamma = gammaAt(branch, plan, x);
      const weight = Math.exp(-gamma);
      if (weight === 0 && subtracted !== FIRST_ORDER) return ZERO;
      const z = zAt(branch, planned, x, order);
      const square = z.re * z.re + z.im * z.im;
      if (order === 0) return complex((weight * square * (1 + square / 16)) / 4);
      if (Math.abs(order) === 2) return scale(multiply(z, z), weight / 8);
      return scale(z, -(change(gamma) + (weight * square) / 8) / 2);
    };
    /** The same in the subtracted first order of the cusp, whose closed form runs on to infinity. */
    const subtraction = (order: number, x: number): Complex => {
      const share = (level * Math.exp(-damping * (mu * x) ** 2) * cuspWeight(side) * U) / 2;
      return scale(order < 0 ? conjugate(ringing.envelope(x)) : ringing.envelope(x), share);
    };

    // The bounds take each factor at its greatest. From η = μ towards 0, γ falls until the two branches meet.
    const further = side === -1 ? room : Math.min(3 * from, room);
    const [atStart, atEnd] = [gammaAt(branch, plan, from), gammaAt(branch, plan, further)];
    const weight = Math.exp(-Math.min(atStart, atEnd));
    const size = Math.max(sizeAt(branch, planned, from), sizeAt(branch, planned, further));
    const moved = Math.max(Math.abs(change(atStart)), Math.abs(change(atEnd)));
    const second = (weight * size * size) / 8;
    const first = ((moved + second + (subtracted === ANALYTIC_AND_FIRST_ORDER ? level : 0)) / 2) * size;

    const toInfinity = { from, room: Infinity, plan: [] };
    for (let order = -2; order <= 2; order++) {
      const frequency = detuned(mu + order * ringing.mu, mu);
      const isFirst = Math.abs(order) === 1;
      const bound =
        [2 * second, first, second][Math.abs(order)] * coherence(frequency, isFirst ? Infinity : 2 * from);
      const runsOn = isFirst && subtracted === ANALYTIC_AND_FIRST_ORDER;
      const harmonic = (x: number) => amplitude(order, x);
      const solve = () => [
        transform(harmonic, frequency, { from, room, plan }, task),
        ...(runsOn ? [transform((x) => subtraction(order, x), frequency, toInfinity, task)] : []),
      ];
      const turn = Math.abs(frequency) * from;
      // Beyond both cusps the slowest ringing falls as a power of x, and its end point alone may do.
      const isPowerLaw = side === 1 && !runsOn && planned === plan[0] && turn > 16;
      const next = isPowerLaw
        ? () => [{ ...endPointSeries(harmonic, frequency, from, task), split: solve }]
        : solve;
      // At resonance the first harmonic adds up far beyond where its bound was taken.
      if (bound > 0) pieces.push(deferred(order !== -1 || turn > 3 ? bound : Infinity, next));
    }
    const thirdOrder = ((weight * size ** 3) / 24) * coherence(mu - 3 * ringing.mu, 2 * from);
    pieces.push(...beatPieces(branch, planned, thirdOrder, task));
  }
  return pieces;
}

/** The beats of one break's ringing with each slower one. The third order of each pair adds to `thirdOrder`. */
function beatPieces(branch: Branch, planned: PlannedRinging, thirdOrder: number, task: Task): Piece[] {
  const { mu, plan } = task;
  const { ringing, averagedFrom: from } = planned;
  const room = roomOn(branch);
  const pieces: Piece[] = [];
  for (const other of plan.slice(0, plan.indexOf(planned))) {
    const at = Math.max(from, endOf(other));
    if (at >= room) continue;
    const [ownSize, otherSize] = [sizeAt(branch, planned, at), sizeAt(branch, other, at)];
    const beatSize = (Math.exp(-gammaAt(branch, plan, at)) * ownSize * otherSize) / 4;
    const nearest = (own: number, theirs: number) =>
      coherence(Math.abs(mu - own * ringing.mu) - theirs * other.ringing.mu, at);
    thirdOrder +=
      beatSize * (ownSize * (nearest(2, 1) + nearest(0, 1)) + otherSize * (nearest(1, 2) + nearest(1, 0)));

    for (const [own, theirs] of BEATS) {
      // A first harmonic whose tail began while it still held the slower ringing has these beats in it.
      if (followed(detuned(mu + own * ringing.mu, mu), { from, room, plan }, task).last < at) continue;
      const frequency = detuned(mu + own * ringing.mu + theirs * other.ringing.mu, mu);
      const beat = (x: number) => {
        const product = multiply(zAt(branch, planned, x, own), zAt(branch, other, x, theirs));
        return scale(product, Math.exp(-gammaAt(branch, plan, x)) / 4);
      };
      const bound = beatSize * coherence(frequency, 2 * at);
      const solve = () => [transform(beat, frequency, { from: at, room, plan }, task)];
      if (bound > 0) pieces.push(deferred(bound, solve));
    }
  }
  return [...pieces, deferred(thirdOrder)];
}

/** The length over which a term adds up: half a period, or the length over which it dies away if that is less. */
function coherence(frequency: number, decayLength: number): number {
  return Math.min(3 / Math.abs(frequency), decayLength);
}

/** The two branches between the cusps reach half way. */
function roomOn({ mu, side }: Branch): number {
  return side === 1 ? Infinity : mu / 2;
}

/** Exactly at a resonance, I is its limit from below. */
function detuned(frequency: number, mu: number): number {
  return frequency || -Number.EPSILON * mu;
}

/** γ, without the ringing that is averaged at x. */
function gammaAt(branch: Branch, plan: Plan, x: number): number {
  return branch.U * tabulatedGamma(branch, x) + meanRinging(branch, plan, x);
}

/** Z, or its conjugate for a negative `order`. */
function zAt(branch: Branch, { ringing }: PlannedRinging, x: number, order: number): Complex {
  const z = scale(carrierEnvelope(branch, ringing, x), branch.U);
  return order < 0 ? conjugate(z) : z;
}

/** |Z|. */
function sizeAt(branch: Branch, { ringing }: PlannedRinging, x: number): number {
  const { re, im } = carrierEnvelope(branch, ringing, x);
  return branch.U * Math.sqrt(re * re + im * im);
}
