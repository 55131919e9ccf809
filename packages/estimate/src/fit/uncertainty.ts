import { dot } from '@screen/numerics/internal';
import { gram, inverse, type Matrix, multiply } from '../numerics/linear';
import { studentQuantile } from '../numerics/student';
import type { SpectrumModel } from './model';
import type { Candidate } from './optimise';
import type { SegmentScatter } from './segment-scatter';

/** A spectrum to be fitted, with what its uncertainty is judged from. */
export interface Evidence {
  readonly periodograms: readonly Float64Array[];
  /** The number of independent bins in each band, were the record Gaussian. */
  readonly weights: Float64Array;
  readonly scatter: SegmentScatter;
}

const NORMAL_95 = 1.959964;

/**
 * The sampling error of a fit. The Whittle likelihood takes bins as independent, which in strong
 * scatter they are not: one focus brightens all frequencies at once. So each segment's pull on the
 * estimate is found, and the variance is taken from their scatter (a sandwich estimate).
 */
export class Uncertainty {
  /** For each axis, the derivative of the logarithm of the spectrum in each band. */
  readonly sensitivities: Float64Array[];
  /** For each segment, where it alone would move the estimate. */
  readonly influences: number[][];
  /** The covariance that independent bins would give. */
  readonly textbook: Matrix;
  private readonly student: number;

  constructor(
    model: SpectrumModel,
    { point, predicted }: Candidate,
    private readonly evidence: Evidence,
  ) {
    const { periodograms, weights, scatter } = evidence;
    this.sensitivities = model.sensitivities(point, predicted);
    const information = gram(this.sensitivities, weights);
    // Where the record says nothing, a variance far wider than any bounds stands for an infinite one.
    for (const [i, row] of information.entries()) row[i] += 1e-4 + 1e-12 * row[i];
    this.textbook = inverse(information);
    this.influences = periodograms.map((periodogram) => {
      const pull = periodogram.map((level, b) => weights[b] * (level / predicted[b] - 1));
      return multiply(
        this.textbook,
        this.sensitivities.map((column) => dot(column, pull)),
      );
    });
    this.student = studentQuantile(0.05, scatter.degrees);
  }

  /** The variances of a quantity with this gradient along the axes. */
  variances(gradient: readonly number[]): { sandwich: number; textbook: number } {
    return {
      sandwich: this.evidence.scatter.varianceOfMean(this.influences.map((shift) => dot(gradient, shift))),
      textbook: dot(gradient, multiply(this.textbook, gradient)),
    };
  }

  /** Half the 95 % interval on one axis, and the rise in cost that goes with it. */
  onAxis(axis: number): { half: number; rise: number } {
    const half = this.halfWidth(this.textbook.map((_, i) => Number(i === axis)));
    return { half, rise: half ** 2 / this.textbook[axis][axis] / 2 };
  }

  /** Half the 95 % interval, never less than independent bins would give. */
  halfWidth(gradient: readonly number[]): number {
    const { sandwich, textbook } = this.variances(gradient);
    return Math.max(this.student * Math.sqrt(sandwich), NORMAL_95 * Math.sqrt(textbook));
  }
}
