import { type Estimate, ScreenError } from '@screen/core';
import type { Profile } from './limit';

/** A limit declines a correlation length that it expects beyond e^±this, near the end of double precision. */
export const LAG_RANGE = 600;
const LAST_LAG = 700;

/** The lag at which a correlation first falls to `level`. */
export function correlationLength(correlation: Profile, level: number): Estimate {
  const excess = (lnLag: number) => {
    if (Math.abs(lnLag) <= LAST_LAG) return correlation(Math.exp(lnLag)).value - level;
    throw new ScreenError('the correlation length of this limit is beyond the range of double precision');
  };
  const root = refineRoot(excess, firstCrossing(excess, level));
  const value = Math.exp(root);
  const { value: atRoot, error } = correlation(value);
  const shift = error + Math.abs(atRoot - level);
  const slope = Math.abs(excess(root + 0.05) - excess(root - 0.05)) / 0.1;
  // The curve flattens towards 0 and 1, so the root is lost altogether once the error could reach either.
  const room = Math.min(level, 1 - level);
  const stretch = (1.5 * shift) / (slope * Math.sqrt(Math.max(0, 1 - shift / room)));
  return { value, error: value * Math.expm1(stretch) };
}

interface Bracket {
  left: number;
  right: number;
  atLeft: number;
  atRight: number;
}

/** Steps up from where the correlation is still near 1, in steps too short to skip a dip. */
function firstCrossing(excess: (x: number) => number, level: number): Bracket {
  let left = 0;
  let atLeft = excess(left);
  for (let step = 1; atLeft < (left > -30 ? 0.8 : 0.02) * (1 - level); step = Math.min(2 * step, 32)) {
    left -= step;
    atLeft = excess(left);
  }
  for (let step = 0.5; ; ) {
    const right = left + step;
    const atRight = excess(right);
    if (atRight <= 0) return { left, right, atLeft, atRight };
    step = atLeft - atRight < 0.06 * Math.min(level, 1 - level) ? Math.min(2 * step, 32) : 0.5;
    [left, atLeft] = [right, atRight];
  }
}

/** Regula falsi, with the Illinois rule. */
function refineRoot(excess: (x: number) => number, bracket: Bracket): number {
  let { left: kept, atLeft: atKept, right: latest, atRight: atLatest } = bracket;
  for (let i = 0; i < 40 && Math.abs(atLatest) > 1e-12; i++) {
    const next = latest - (atLatest * (latest - kept)) / (atLatest - atKept);
    const atNext = excess(next);
    if (atNext * atLatest < 0) [kept, atKept] = [latest, atLatest];
    else atKept /= 2;
    [latest, atLatest] = [next, atNext];
    if (Math.abs(latest - kept) < 1e-11) break;
  }
  return latest;
}
