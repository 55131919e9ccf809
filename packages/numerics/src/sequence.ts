// A smooth sequence from few of its terms, with a measured error. The middle of each gap is predicted from the known terms
// around it and then computed. A gap is halved again until the miss is small enough, or nothing is left of it.
import { lagrange } from './lagrange';

const POINTS = 6;
/** A miss can be small by chance, so it counts as at least this share of the one before: a cubic's, for half the gap. */
const FASTEST_FALL = 1 / 16;

/**
 * f(0) to f(count − 1), to an absolute tolerance. A term that was computed has an error of 0. `causes` are sequences,
 * known in full, that move f about as far as they move. Their own misses count too, so no narrow feature goes unseen.
 */
export function interpolateSequence(
  f: (i: number) => number,
  count: number,
  tolerance: number,
  causes: number[][] = [],
) {
  const known = [...new Set([0, count - 1])];
  const terms: number[] = [];
  for (const i of known) terms[i] = f(i);
  const results = new Array<{ value: number; error: number }>(count);
  const predict = (sequence: number[], i: number) => {
    const start = known.findLastIndex((other) => other <= i) + 1 - POINTS / 2;
    const nodes = known.slice(Math.max(0, Math.min(start, known.length - POINTS))).slice(0, POINTS);
    return lagrange(
      nodes,
      nodes.map((node) => sequence[node]),
      0,
      nodes.length,
      i,
    );
  };

  let gaps = [{ from: 0, to: count - 1, missBefore: Infinity }];
  while (gaps.length > 0) {
    const tried = gaps
      .filter(({ from, to }) => to - from > 1)
      .map((gap) => {
        const middle = (gap.from + gap.to) >> 1;
        terms[middle] = f(middle);
        return { ...gap, middle, miss: Math.abs(terms[middle] - predict(terms, middle)) };
      });
    known.push(...tried.map(({ middle }) => middle));
    known.sort((a, b) => a - b);
    gaps = tried.flatMap(({ from, middle, to, miss, missBefore }) => {
      let error = Math.max(miss, FASTEST_FALL * missBefore);
      for (const cause of causes) {
        for (let i = from + 1; i < to; i++) error = Math.max(error, Math.abs(cause[i] - predict(cause, i)));
      }
      // Now, since nodes that are added later nearby would change what was checked.
      for (let i = from + 1; i < to; i++) results[i] = { value: predict(terms, i), error };
      if (error <= tolerance) return [];
      return [
        { from, to: middle, missBefore: miss },
        { from: middle, to, missBefore: miss },
      ];
    });
  }
  for (const i of known) results[i] = { value: terms[i], error: 0 };
  return results;
}
