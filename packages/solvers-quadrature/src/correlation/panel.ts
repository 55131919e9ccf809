import {
  filonPanel,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
  placePanel,
  refine,
} from '@screen/quadrature/internal';
import { chirpBound, chirpPieces } from './chirp';
import { legendreSum, seriesMisfit } from './resolution';
import type { Sample } from './sample';

/** A value and its estimated absolute error. */
export interface Bounded {
  value: number;
  error: number;
}

/** A line spectrum on [from, to] as Legendre series, which have every cosine transform in closed form. */
export class Panel {
  /** The integral of the modulus of the error of its polynomials, over π. */
  readonly misfit: number;
  /** The same for the error of its samples. */
  readonly noise: number;
  /** The greatest modulus of the ripple's amplitude. */
  readonly ripple: number;
  private atZero: Bounded | undefined;
  private readonly smooth: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  /** `allowance` is the absolute error to aim for in a transform. */
  constructor(
    spectrum: (k: number) => Sample,
    readonly from: number,
    readonly to: number,
    private readonly allowance: number,
  ) {
    const width = to - from;
    const samples = Array.from(panelNodes, (node) => spectrum(from + (width * (1 + node)) / 2));
    const series = (part: keyof Sample) =>
      legendreCoefficients(
        samples.map((sample) => sample[part]),
        new Float64Array(PANEL_SIZE),
      );
    this.smooth = series('smooth');
    this.re = series('re');
    this.im = series('im');
    this.ripple = Math.max(...samples.map(({ re, im }) => Math.hypot(re, im)));
    this.noise = (width * series('error')[0]) / Math.PI;
    this.misfit =
      (width * (seriesMisfit(this.smooth) + seriesMisfit(this.re) + seriesMisfit(this.im))) / Math.PI;
  }

  /** Its part of the variance. */
  get variance(): Bounded {
    this.atZero ??= this.transform(0);
    return this.atZero;
  }

  /** ∫ S(k) cos(k lag) dk/π. The error is that of the ripple's quadrature alone. */
  transform(lag: number): Bounded {
    const { from, to, allowance } = this;
    const half = (to - from) / 2;
    const smooth = placePanel(filonPanel(this.smooth, lag * half), half, lag * (from + half)).re;
    const bound = this.ripple * chirpBound(from, to, lag / 2);
    if (bound <= allowance) return { value: smooth / Math.PI, error: bound / Math.PI };
    const amplitude = (k: number) => {
      const x = (k - from - half) / half;
      return { re: legendreSum(this.re, x), im: legendreSum(this.im, x) };
    };
    const pieces = [lag / 2, -lag / 2].flatMap((centre) => chirpPieces(amplitude, from, to, centre));
    const ripple = refine(pieces, () => allowance, 200);
    return { value: (smooth + ripple.re / 2) / Math.PI, error: ripple.error / (2 * Math.PI) };
  }
}
