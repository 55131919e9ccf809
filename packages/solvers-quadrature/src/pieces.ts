import type { Piece } from '@screen/quadrature/internal';

/** A part of an integral that counts as 0 ± `bound`, until that error is too large and its `pieces` are computed. */
export function deferred(bound: number, pieces?: () => Piece[]): Piece {
  return { re: 0, im: 0, error: bound, split: pieces };
}

/** Applies `map` to the pieces, and later to all that they split into. */
export function mapPieces(pieces: Piece[], map: (piece: Piece) => Piece): Piece[] {
  return pieces.map((piece) => {
    const { re, im, error, split } = map(piece);
    return { re, im, error, split: split && (() => mapPieces(split(), map)) };
  });
}
