/** One term of a trapezoid sum. */
export interface Point {
  readonly index: number;
  readonly term: number;
  /** The modulus of the integrand. */
  readonly height: number;
  readonly noise: number;
}

/** Each window is this much wider than the last. */
export const WIDER = 1.2;
/** The windows that are compared, by how much narrower they are, and the error for each unit of their spread. */
const RESOLVED = { ratios: [1, WIDER, WIDER * WIDER], safety: 3 };
/** Over a kink that the window blurs, the sums close in only as a low power of its width, and may wander. */
const BLURRED = { ratios: [1, 1.4, 2, 3], safety: 10 };
/** The share of a window that is level. None is best where the terms fall slowly, and much where they die. */
const LEVEL_SHARES = [0, 0.7];

/**
 * The sum under a window of `count` points around index 0, and around `mirror` unless that is 0. `unsettled`
 * is its error, judged by narrower windows, and `rim` the greatest height in the first window's outer half.
 */
export function settle(
  points: readonly Point[],
  mirror: number,
  count: number,
  sharpness: number,
  isBlurred: boolean,
) {
  const { ratios, safety } = isBlurred ? BLURRED : RESOLVED;
  const [first, second] = LEVEL_SHARES.map((level) => {
    const [widest, ...narrower] = ratios.map((ratio) =>
      windowed(points, mirror, window(Math.floor(count / ratio), level, sharpness)),
    );
    return {
      ...widest,
      unsettled: safety * Math.max(...narrower.map(({ value }) => Math.abs(value - widest.value))),
    };
  });
  let rim = 0;
  for (const { index, height } of points) if (2 * index > count && index < count) rim = Math.max(rim, height);
  return { ...(first.unsettled < second.unsettled ? first : second), rim };
}

/**
 * A fall from 1 to 0: the running sum of exp(β√(1 − u²)), which leaks almost as little as any function can
 * (Barnett, Magland and af Klinteberg, 2019).
 */
function window(count: number, level: number, sharpness: number): Float64Array {
  const heights = new Float64Array(count + 1);
  const start = Math.floor(level * count);
  for (let i = count - 1; i >= start; i--) {
    const u = (2 * (i - start) + 1) / (count - start) - 1;
    heights[i] = heights[i + 1] + Math.exp(sharpness * Math.sqrt(1 - u * u));
  }
  for (let i = count; i >= start; i--) heights[i] /= heights[start];
  return heights.fill(1, 0, start);
}

function windowed(points: readonly Point[], mirror: number, heights: Float64Array) {
  const at = (index: number) => (index < heights.length ? heights[index] : 0);
  let value = 0;
  let squares = 0;
  for (const { index, term, noise } of points) {
    const own = at(index);
    const weight = own + (mirror && at(Math.abs(index - mirror)) * (1 - own));
    value += weight * term;
    squares += (weight * noise) ** 2;
  }
  return { value, noise: 2 * Math.sqrt(squares) };
}
