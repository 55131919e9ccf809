import type { Profile, Reading } from './profile';

const STEP = 1.4;
const LONGEST_LAG = 1e100;
/** Doubles lose digits not far below. */
const SHORTEST_LAG = 1e-307;

/** The lag at which the covariance first falls to `level` times the variance. */
export function correlationLength(profile: Profile, level: number): Reading {
  const variance = profile.covariance(0);
  const excess = (x: number) => profile.covariance(Math.exp(x), level).value;
  // Up to this lag 1 − cos is at most fall/4 on all but 0.3 fall of the variance, so there is no crossing yet.
  const fall = 1 - level;
  const safeLag = Math.sqrt(fall / 2) / profile.wavenumberBelowLast(0.3 * fall * variance.value);
  let a = Math.log(Math.max(SHORTEST_LAG, safeLag));
  let [b, atA] = [a, excess(a)];
  let atB = atA;
  while (atB > 0 && b < Math.log(LONGEST_LAG)) {
    [a, atA] = [b, atB];
    b += Math.log(STEP);
    atB = excess(b);
  }
  const { error } = profile.covariance(Math.exp(b), level);
  // A correlation that is already below the level at the shortest lag has its length somewhere before.
  if (atA < -error) return { value: Math.exp(a), error: Math.exp(a), source: 0 };
  if (!(atA > 0 && atB <= 0)) return { value: Math.exp(b), error: Infinity, source: error };

  // The Illinois form of regula falsi.
  for (
    let i = 0;
    i < 60 && Math.abs(b - a) > 1e-13 && Math.abs(atB) > 1e-4 * Math.min(error, 1e-6 * variance.value);
    i++
  ) {
    const x = b - (atB * (b - a)) / (atB - atA);
    const value = excess(x);
    if (Math.sign(value) !== Math.sign(atB)) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [x, value];
  }
  const lag = Math.exp(b);
  const slope = Math.abs(excess(b + 1e-3) - excess(b - 1e-3)) / 2e-3;
  const source = profile.covariance(lag, level).error + Math.abs(atB);
  return { value: lag, error: lag * Math.expm1(source / slope), source };
}
