import type { BandFilter } from './band-filter';

/**
 * One endless band of a screen. It is drawn in fixed pieces and the latest are kept, because blocks overlap and
 * every carrier reads the same stretch. The pieces do not depend on the order of reading, so neither do the samples.
 */
export class Band {
  private readonly pieces = new Map<number, Float64Array>();
  private readonly pieceLength: number;
  private readonly kept: number;

  /** `key` names its noise, and `span` is how much of what was last read may be read again. */
  constructor(
    private readonly filter: BandFilter,
    private readonly key: readonly number[],
    span: number,
  ) {
    this.pieceLength = filter.pieceLength(span);
    this.kept = Math.ceil(span / this.pieceLength) + 1;
  }

  /** Fills `out` with the samples from `start` on. */
  read(start: number, out: Float64Array): void {
    const { pieceLength } = this;
    for (let done = 0; done < out.length; ) {
      const index = Math.floor((start + done) / pieceLength);
      const from = start + done - index * pieceLength;
      const part = this.piece(index).subarray(from, from + out.length - done);
      out.set(part, done);
      done += part.length;
    }
  }

  private piece(index: number): Float64Array {
    const { pieces } = this;
    let piece = pieces.get(index);
    if (piece) return piece;
    if (pieces.size === this.kept) {
      const [[oldest, spare]] = pieces;
      pieces.delete(oldest);
      piece = spare;
    }
    piece ??= new Float64Array(this.pieceLength);
    this.filter.draw(this.key, index * this.pieceLength, piece);
    pieces.set(index, piece);
    return piece;
  }
}
