const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Where a function with one valley is least, to a relative `precision`, and its value there. */
export function minimum(
  f: (x: number) => number,
  low: number,
  high: number,
  precision: number,
): [number, number] {
  let [near, far] = [Math.log(low), Math.log(high)];
  let best = near + GOLDEN * (far - near);
  let least = f(Math.exp(best));
  while (Math.abs(far - near) > precision) {
    const trial = best + GOLDEN * (far - best);
    const value = f(Math.exp(trial));
    if (value < least) [near, best, least] = [best, trial, value];
    else [near, far] = [trial, near];
  }
  return [Math.exp(best), least];
}
