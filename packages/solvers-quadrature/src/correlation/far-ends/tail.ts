import type { Estimate } from '@screen/core';
import type { Axes } from '../axes';
import { highTailCosine, lowTailCosine } from './power-tail';
import type { WeakTail } from './weak-tail';

/** What is known beforehand of the two ends of a scan spectrum. */
export interface Ends {
  readonly axes: Axes;
  /** The least isotropic wavenumber q that contributes at k = 1. */
  readonly reach: number;
  readonly below: WeakTail;
  readonly above: WeakTail;
  /** As {@link WeakTail.decay}, towards k = 0. */
  readonly lowDecay: number;
}

/** The variance per unit of ln k. */
export interface Density extends Estimate {
  readonly k: number;
  /** The modulus of the amplitude of the Fresnel oscillation, which bounds all that it adds further out. */
  readonly oscillation: number;
}

/** What stands for a line spectrum beyond `from`. */
export interface Tail {
  readonly from: number;
  readonly mass: number;
  readonly error: number;
  /** Its part of the covariance, and what error that adds. */
  transform(lag: number): Estimate;
  /** For a high tail: a wavenumber beyond which lies no more than `mass`. */
  wavenumberBelowLast(mass: number): number;
}

/** A tail whose variance per unit of ln k falls as exp(−decay |ln k|), downward from below k = 1 or upward. */
export function powerTail(from: number, mass: number, decay: number, error: number): Tail {
  const cosine = from < 1 ? lowTailCosine : highTailCosine;
  return {
    from,
    mass,
    error,
    transform: (lag) => ({ value: mass && mass * cosine(decay, from * lag), error: 0 }),
    wavenumberBelowLast: (last) => from * (mass / last) ** (1 / decay),
  };
}

/** Its mass is the only thing that matters of a tail steeper than this. */
const STEEPEST = 20;

/** The truth lies between a tail that keeps the present slope and one that has the final slope. */
export function extrapolate(line: Ends, near: Density, far: Density, maxError: number): Tail {
  const upward = far.k > near.k;
  const [weak, finalDecay] = upward ? [line.above, line.above.decay] : [line.below, line.lowDecay];
  const q = far.k * line.reach;
  const size = Math.abs(far.value) + far.error;
  const expected = weak.mass(q);
  const empty = (error: number) => powerTail(far.k, 0, 1, error);
  if (size <= 2 * far.error) {
    // Lost in its errors, a spectrum has ended only if they are small and nothing says that it will rise.
    const hasEnded = size < maxError && !(upward && line.axes.broadens(q));
    return empty(hasEnded ? size / Math.min(1, finalDecay) + expected : Infinity);
  }
  const presentDecay = Math.log(near.value / far.value) / Math.abs(Math.log(far.k / near.k));
  if (!(presentDecay > 0 && far.value > 0)) return empty(Infinity);

  const length = (1 / presentDecay + 1 / finalDecay) / 2;
  const mass = far.value * length;
  const slopeError = far.value * Math.abs(1 / presentDecay - 1 / finalDecay) + far.error * length;
  const hidden = expected > 10 * mass ? expected : weak.departure(q);
  return powerTail(far.k, mass, Math.min(1 / length, STEEPEST), slopeError + hidden + far.oscillation);
}
