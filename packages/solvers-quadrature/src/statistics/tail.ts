import type { Line } from './line';
import type { Bounded } from './panel';

/** The variance per unit of ln k. */
export interface Density extends Bounded {
  readonly k: number;
  /** The modulus of the ripple's amplitude, which bounds all that the ripple adds further out. */
  readonly ripple: number;
}

/** The power law that stands for a line spectrum beyond `from`. */
export interface Tail {
  readonly from: number;
  readonly mass: number;
  /** The variance per unit of ln k falls as exp(−decay |ln k|). */
  readonly decay: number;
  readonly error: number;
  /** A further error at a lag above 0. */
  doubt?(lag: number): number;
}

/** Its mass is the only thing that matters of a tail steeper than this. */
const STEEPEST = 20;

/** The truth lies between a tail that keeps the present slope and one that has the final slope. */
export function extrapolate(line: Line, near: Density, far: Density, allowance: number): Tail {
  const upward = far.k > near.k;
  const [weak, finalDecay] = upward ? [line.above, line.above.decay] : [line.below, line.lowDecay];
  const q = far.k * line.reach;
  const size = Math.abs(far.value) + far.error;
  const expected = weak.mass(q);
  const unknown = { from: far.k, mass: 0, decay: 1, error: Infinity };
  if (size <= 2 * far.error) {
    // Lost in its errors, a spectrum has ended only if they are small and nothing says that it will rise.
    const hasEnded = size < allowance && !(upward && line.axes.broadens(q));
    return hasEnded ? { ...unknown, error: size / Math.min(1, finalDecay) + expected } : unknown;
  }
  const presentDecay = Math.log(near.value / far.value) / Math.abs(Math.log(far.k / near.k));
  if (!(presentDecay > 0 && far.value > 0)) return unknown;

  const length = (1 / presentDecay + 1 / finalDecay) / 2;
  const mass = far.value * length;
  const doubt = far.value * Math.abs(1 / presentDecay - 1 / finalDecay) + far.error * length;
  const hidden = expected > 10 * mass ? expected : weak.departure(q);
  return { from: far.k, mass, decay: Math.min(1 / length, STEEPEST), error: doubt + hidden + far.ripple };
}
