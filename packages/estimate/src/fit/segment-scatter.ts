import { dot } from '@screen/numerics/internal';
import { overlapCovariance } from '../record/welch';

/** Cosines kept for each segment length in the record. Faster ones are mostly lost to the overlap. */
const COSINES_PER_SEGMENT = 1.5;
const MAX_COSINES = 40;

/**
 * The variance of a mean over overlapping segments, from the segments themselves: the mean square
 * of their slowest cosine components. It assumes nothing of the correlation between frequencies,
 * and the mean over its root has Student's distribution.
 */
export class SegmentScatter {
  /** How many independent segments the record is worth, were it Gaussian. */
  readonly independent: number;
  /** Each is scaled so that, for Gaussian noise, its component has the variance of the mean. */
  private readonly cosines: Float64Array[];

  constructor(starts: readonly number[], length: number) {
    const count = starts.length;
    const covariances = starts.map((start, m) => {
      const later = starts.slice(m, m + 8).filter((other) => other - start < length);
      return later.map((other) => overlapCovariance((other - start) / length));
    });
    const varianceOf = (weights: Float64Array) =>
      covariances.reduce(
        (sum, row, m) => row.reduce((s, c, d) => s + (d ? 2 : 1) * c * weights[m] * weights[m + d], sum),
        0,
      );
    const ofMean = varianceOf(new Float64Array(count).fill(1 / count));
    this.independent = 1 / ofMean;
    const degrees = Math.min(Math.round(COSINES_PER_SEGMENT * this.independent), MAX_COSINES, count - 1);
    this.cosines = Array.from({ length: degrees }, (_, k) => {
      const cosine = Float64Array.from(starts, (_, m) => Math.cos((Math.PI * (k + 1) * (m + 0.5)) / count));
      const scale = Math.sqrt(ofMean / varianceOf(cosine));
      return cosine.map((weight) => scale * weight);
    });
  }

  get degrees(): number {
    return this.cosines.length;
  }

  /** `series` has one value for each segment. */
  varianceOfMean(series: ArrayLike<number>): number {
    return this.cosines.reduce((sum, cosine) => sum + dot(cosine, series) ** 2, 0) / this.degrees;
  }
}
