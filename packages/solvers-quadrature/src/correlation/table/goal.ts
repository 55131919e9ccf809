import type { AveragingFilter } from '@screen/structure/internal';

/** What a table and a profile of it are made for. */
export interface Goal {
  /** The absolute error to aim for in the covariance. */
  readonly maxError: number;
  /** Roughly how much variance the table holds, which its relative errors multiply. */
  readonly variance: number;
  /** No longer lag will be asked for. */
  readonly longestLag: number;
  /** Whether R is to be found as S4² − ∫ S (1 − cos k lag), which needs little of S below k = 1/lag. */
  readonly fromS4: boolean;
  /** What I will be multiplied by. */
  readonly filter?: AveragingFilter;
}

/** How much an error of S at k counts towards the goal. */
export function weightAt({ fromS4, longestLag }: Goal, k: number): number {
  // The errors of many steps in k add up, so each has a share that falls as k.
  return fromS4 ? Math.max(1e-30, Math.min(1, k * longestLag) ** 1.5) : 1;
}
