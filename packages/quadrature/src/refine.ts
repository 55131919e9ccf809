import type { ComplexIntegral } from './filon';

/** A part of an integral. */
export interface Piece extends ComplexIntegral {
  /** The same part as more accurate pieces. Absent once that would not help. */
  split?: () => Piece[];
}

/**
 * Splits the worst pieces until their summed error is within `allowed(sum)`, or `maxPieces` exist.
 * It never throws for want of accuracy: the caller reads the error.
 */
export function refine(
  initial: Piece[],
  allowed: (sum: ComplexIntegral) => number,
  maxPieces = 2000,
): ComplexIntegral {
  for (let pieces = initial; ; ) {
    const sum = { re: 0, im: 0, error: 0 };
    let worst = 0;
    let reducible = 0;
    for (const { re, im, error, split } of pieces) {
      sum.re += re;
      sum.im += im;
      sum.error += error;
      if (split) {
        worst = Math.max(worst, error);
        reducible += error;
      }
    }
    const target = allowed(sum);
    if (!(sum.error > target && reducible >= sum.error / 16) || pieces.length >= maxPieces) return sum;
    const threshold = Math.min(worst, Math.max(worst / 16, target / 8));
    const next: Piece[] = [];
    for (const piece of pieces) {
      if (piece.split && piece.error >= threshold) next.push(...piece.split());
      else next.push(piece);
    }
    pieces = next;
  }
}
