// A smooth sequence from few of its terms, with a measured error. The middle of each gap is predicted from the known terms
// around it and then computed. A gap is halved again until the miss is small enough, or nothing is left of it.
import { lagrange } from './lagrange';

const POINTS = 6;
/** A miss can be small by chance, so it counts as at least this share of the one before: a cubic's, for half the gap. */
const FASTEST_FALL = 1 / 16;

/** f(0) to f(count − 1), to an absolute tolerance. A term that was computed has an error of 0. */
export function interpolateSequence(f: (i: number) => number, count: number, tolerance: number) {
  const terms = new Map([...new Set([0, count - 1])].map((i) => [i, f(i)]));
  const errors = new Array<number>(count).fill(0);
  const interpolant = () => {
    const known = [...terms.keys()].sort((a, b) => a - b);
    const values = known.map((i) => terms.get(i) as number);
    const points = Math.min(POINTS, known.length);
    return (i: number) => {
      const first = known.findIndex((other) => other > i) - POINTS / 2;
      return lagrange(known, values, Math.max(0, Math.min(first, known.length - points)), points, i);
    };
  };

  let gaps = [{ from: 0, to: count - 1, missBefore: Infinity }];
  while (gaps.length > 0) {
    const predict = interpolant();
    gaps = gaps.flatMap(({ from, to, missBefore }) => {
      if (to - from < 2) return [];
      const middle = (from + to) >> 1;
      const value = f(middle);
      const miss = Math.abs(value - predict(middle));
      const error = Math.max(miss, FASTEST_FALL * missBefore);
      terms.set(middle, value);
      errors.fill(error, from + 1, to);
      if (error <= tolerance) return [];
      return [
        { from, to: middle, missBefore: miss },
        { from: middle, to, missBefore: miss },
      ];
    });
  }
  const predict = interpolant();
  return errors.map((error, i) =>
    terms.has(i) ? { value: terms.get(i) as number, error: 0 } : { value: predict(i), error },
  );
}
