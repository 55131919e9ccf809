import { settledSum } from '../../../multiple-scattering';

/** One term of a trapezoid sum. */
export interface Point {
  readonly index: number;
  readonly term: number;
  /** The modulus of the integrand. */
  readonly height: number;
  readonly noise: number;
}

/** Each taper is this much wider than the last. */
export const WIDER = 1.2;
/** The share of a taper that is level. Much is best where the terms die, and none where they fall slowly. */
const LEVEL_SHARES = [0.7, 0];
const RESOLVED = { shapes: LEVEL_SHARES, narrowings: [1, WIDER, WIDER * WIDER], safety: 3 };
/** Over a kink of I that the taper blurs, the sums close in only as a low power of its width, and may wander. */
const BLURRED = { shapes: LEVEL_SHARES, narrowings: [1, 1.4, 2, 3], safety: 10 };

/** The sum under a taper of `count` points around index 0, and around `peak` unless that is 0; and its rounding. */
export function taperedSum(
  points: readonly Point[],
  peak: number,
  count: number,
  sharpness: number,
  isBlurred: boolean,
) {
  return settledSum(isBlurred ? BLURRED : RESOLVED, (level, narrowing) => {
    const heights = taper(Math.floor(count / narrowing), level, sharpness);
    const at = (index: number) => (index < heights.length ? heights[index] : 0);
    let value = 0;
    let squares = 0;
    for (const { index, term, noise } of points) {
      const own = at(index);
      const weight = own + (peak && at(Math.abs(index - peak)) * (1 - own));
      value += weight * term;
      squares += (weight * noise) ** 2;
    }
    return { value, noise: 2 * Math.sqrt(squares) };
  });
}

/**
 * A fall from 1 to 0: the running sum of exp(β√(1 − u²)), which leaks almost as little as any function can
 * (Barnett, Magland and af Klinteberg, 2019).
 */
function taper(count: number, level: number, sharpness: number): Float64Array {
  const heights = new Float64Array(count + 1);
  const start = Math.floor(level * count);
  for (let i = count - 1; i >= start; i--) {
    const u = (2 * (i - start) + 1) / (count - start) - 1;
    heights[i] = heights[i + 1] + Math.exp(sharpness * Math.sqrt(1 - u * u));
  }
  for (let i = count; i >= start; i--) heights[i] /= heights[start];
  return heights.fill(1, 0, start);
}
