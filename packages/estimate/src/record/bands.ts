/** Neighbouring bins of a periodogram, averaged with triangular weights that sum to 1. */
export interface Band {
  readonly firstBin: number;
  readonly weights: Float64Array;
  /** How many bins it stands for. Over all bands, every bin counts once. */
  readonly bins: number;
  /** Its centroid, in bins. */
  readonly centre: number;
}

/** The step from band to band, relative to frequency, once that exceeds one bin. */
const GROWTH = 0.05;
const OCTAVE_MIN_BINS = 3;

/** Bands over the bins from `first` to `last`. Triangles, unlike boxes, average a fast oscillation away. */
export function createBands(first: number, last: number): Band[] {
  const peaks = [first];
  for (let bin = first; bin < last; peaks.push(bin)) {
    bin = Math.min(last, bin + Math.max(1, Math.round(GROWTH * bin)));
  }
  return peaks.map((peak, b) => {
    const [left, right] = [peaks[b - 1] ?? peak - 1, peaks[b + 1] ?? peak + 1];
    const triangle = Float64Array.from({ length: right - left - 1 }, (_, i) =>
      Math.min((i + 1) / (peak - left), (right - left - 1 - i) / (right - peak)),
    );
    const bins = triangle.reduce((sum, weight) => sum + weight);
    const weights = triangle.map((weight) => weight / bins);
    const centre = weights.reduce((sum, weight, i) => sum + weight * (left + 1 + i), 0);
    return { firstBin: left + 1, weights, bins, centre };
  });
}

/** The bands' indices, in groups of an octave and at least a few bins. */
export function octaves(bands: readonly Band[]): number[][] {
  const groups: number[][] = [];
  let end = 0;
  for (const [b, { centre }] of bands.entries()) {
    if (centre >= end) {
      groups.push([]);
      end = Math.max(2 * centre, centre + OCTAVE_MIN_BINS);
    }
    groups[groups.length - 1].push(b);
  }
  return groups;
}
