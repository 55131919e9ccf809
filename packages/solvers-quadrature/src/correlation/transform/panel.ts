import type { Estimate } from '@screen/core';
import { legendreSum } from '@screen/numerics/internal';
import { filonPanel, panelNodes, placePanel, refine } from '@screen/quadrature/internal';
import { seriesMisfit, seriesOf } from '../resolution';
import type { Sample } from '../sample';
import { chirpBound, chirpPieces } from '../scan/chirp';

/** A line spectrum on [from, to] as Legendre series, which have every cosine transform in closed form. */
export class Panel {
  /** The integral of the modulus of the error of its polynomials, over π. */
  readonly misfit: number;
  /** The same for the error of its samples. */
  readonly noise: number;
  /** The greatest modulus of the oscillation's amplitude. */
  readonly oscillation: number;
  private atZero: Estimate | undefined;
  private readonly smooth: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  /** `maxError` is the absolute error to aim for in a transform. */
  constructor(
    spectrum: (k: number, node: number) => Sample,
    readonly from: number,
    readonly to: number,
    private readonly maxError: number,
  ) {
    const width = to - from;
    const samples = Array.from(panelNodes, (x, node) => spectrum(from + (width * (1 + x)) / 2, node));
    this.smooth = seriesOf(samples, 'smooth');
    this.re = seriesOf(samples, 're');
    this.im = seriesOf(samples, 'im');
    this.oscillation = Math.max(...samples.map(({ re, im }) => Math.hypot(re, im)));
    this.noise = (width * seriesOf(samples, 'error')[0]) / Math.PI;
    this.misfit =
      (width * (seriesMisfit(this.smooth) + seriesMisfit(this.re) + seriesMisfit(this.im))) / Math.PI;
  }

  /** Its part of the variance. */
  get variance(): Estimate {
    this.atZero ??= this.transform(0);
    return this.atZero;
  }

  /** ∫ S(k) cos(k lag + phase) dk/π. The error is that of the oscillation's quadrature alone. */
  transform(lag: number, phase = 0): Estimate {
    const { from, to, maxError } = this;
    const half = (to - from) / 2;
    const smooth = placePanel(filonPanel(this.smooth, lag * half), half, lag * (from + half) + phase).re;
    const bound = this.oscillation * chirpBound(from, to, lag / 2);
    if (bound <= maxError) return { value: smooth / Math.PI, error: bound / Math.PI };
    const pieces = [-1, 1].flatMap((sign) => {
      const [cos, sin] = [Math.cos(phase), sign * Math.sin(phase)];
      const amplitude = (k: number) => {
        const x = (k - from - half) / half;
        const [re, im] = [legendreSum(this.re, x), legendreSum(this.im, x)];
        return { re: re * cos - im * sin, im: re * sin + im * cos };
      };
      return chirpPieces(amplitude, from, to, (-sign * lag) / 2);
    });
    const oscillation = refine(pieces, () => maxError, 200);
    return { value: (smooth + oscillation.re / 2) / Math.PI, error: oscillation.error / (2 * Math.PI) };
  }
}
